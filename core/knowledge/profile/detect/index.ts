import { isRecord } from '../../../base/text/json-value.ts';
import { objectShape } from '../fields.ts';
import { PROFILE_VERSION, type Profile, type ProfileModule, profileSchema } from '../schema.ts';
import { detectApiEndpoints } from './api-endpoints.ts';
import { detectContextGroups } from './context-groups.ts';
import { detectEndToEnd } from './end-to-end.ts';
import { detectComponents, detectDesignSystem, detectStyling } from './front-end.ts';
import { detectInfrastructure } from './infrastructure.ts';
import { detectFramework, detectProject } from './project.ts';
import { detectReferenceDocs } from './reference-docs.ts';
import { detectApi, detectDatabases, detectMessaging } from './services.ts';
import type { Detector, Survey } from './survey.ts';
import { detectTesting } from './testing.ts';

const DETECTORS: readonly Detector[] = [
  detectProject,
  detectFramework,
  detectContextGroups,
  detectDesignSystem,
  detectStyling,
  detectComponents,
  detectTesting,
  detectEndToEnd,
  detectDatabases,
  detectMessaging,
  detectApi,
  detectInfrastructure,
  detectReferenceDocs,
  detectApiEndpoints,
];

/** Drops empty values at every depth; undefined when nothing is left. */
function withoutEmpty(value: unknown): unknown {
  if (Array.isArray(value)) return value.length > 0 ? value.map(withoutEmpty) : undefined;
  if (!isRecord(value)) return value === '' ? undefined : value;
  const entries = Object.entries(value)
    .map(([key, child]) => [key, withoutEmpty(child)])
    .filter(([, child]) => child !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Every field that there is evidence for, in the schema's order. Other required fields are left empty. */
export function detectProfile(survey: Survey, modules: readonly ProfileModule[]): Profile {
  const found: Record<string, unknown> = Object.assign(
    { modules },
    ...DETECTORS.map((detector) => detector(survey)),
  );
  const { framework, designSystem, ...rest } = withoutEmpty(found) as Partial<Profile>;
  const whole: Profile = {
    ...rest,
    schemaVersion: PROFILE_VERSION,
    framework: { name: '', ...framework },
    designSystem: { docsPath: '', ...designSystem, appMappings: designSystem?.appMappings ?? [] },
  };
  const order = Object.keys(objectShape(profileSchema()) ?? {}).filter((key) => key in whole);
  return Object.fromEntries(order.map((key) => [key, whole[key]])) as Profile;
}
