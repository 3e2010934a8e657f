import { isRecord } from '../text/json-value.ts';
import { shapeOf } from './fields.ts';
import { profileSchema } from './schema.ts';

/** Names that another tool's settings are unlikely to share. */
const OWN_SECTIONS = [
  'contextGroups',
  'graphConnectors',
  'referenceDocs',
  'e2eTesting',
  'componentSystem',
  'componentFinder',
  'integrationTestVerify',
  'workflowPatterns',
];
const OWN_FIELDS = {
  designSystem: ['appMappings', 'docsPath'],
  framework: ['searchPatternKeywords', 'backendPatternsDoc', 'frontendPatternsDoc'],
  modules: ['pathRegex'],
  backendServices: ['serviceMap', 'patterns'],
  frontendApps: ['appMap', 'patterns'],
};

/** `$schema`, and keys such as `_description` that stand in for comments. */
export const isRemark = (key: string): boolean => key.startsWith('_') || key === '$schema';

/** Whether a value is meant as a profile, however faulty. Other tools use this file name too. */
export function isProfileLike(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const holds = ([section, fields]: [string, string[]]): boolean =>
    [value[section]].flat().some((item) => isRecord(item) && fields.some((field) => field in item));
  if (OWN_SECTIONS.some((name) => name in value) || Object.entries(OWN_FIELDS).some(holds)) return true;
  const keys = Object.keys(value).filter((key) => !isRemark(key));
  const known = keys.filter((key) => Object.hasOwn(shapeOf(profileSchema()) ?? {}, key));
  const signs = [
    typeof value.schemaVersion === 'number',
    ...[value.project, value.framework, value.designSystem].map(isRecord),
  ].filter(Boolean).length;
  return known.length === keys.length ? signs >= 1 : signs >= 2 && known.length * 2 > keys.length;
}
