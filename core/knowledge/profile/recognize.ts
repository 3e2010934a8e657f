import { isRecord } from '../../base/text/json-value.ts';
import { elementSchema, getNotes, objectShape, type Schema, unwrapSchema } from './fields.ts';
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

/** Any tool's settings have these fields, so they are no evidence for or against a profile. */
const COMMON_FIELDS = ['name', 'description'];

/** A vote for each field of a section: 1 if the format has it, -1 if not. A section of another type is one -1. */
function votesOn(section: Schema | undefined, value: unknown): number[] {
  if (!section) return [-1];
  const schema = elementSchema(unwrapSchema(section)) ?? unwrapSchema(section);
  const shape = objectShape(schema);
  if (!shape) return [];
  const items = [value].flat();
  if (!items.every(isRecord)) return [-1];
  const own = { ...shape, ...getNotes(schema).slips };
  return [...new Set(items.flatMap(Object.keys))]
    .filter((field) => !isRemark(field) && !(COMMON_FIELDS.includes(field) && Object.hasOwn(own, field)))
    .map((field) => (Object.hasOwn(own, field) ? 1 : -1));
}

/** Whether a value is meant as a profile, however faulty. Other tools use this file name too. */
export function isProfileLike(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const holds = ([section, fields]: [string, string[]]): boolean =>
    [value[section]].flat().some((item) => isRecord(item) && fields.some((field) => field in item));
  if (OWN_SECTIONS.some((name) => name in value) || Object.entries(OWN_FIELDS).some(holds)) return true;
  const sections = new Map(Object.entries(objectShape(profileSchema()) ?? {}));
  const keys = Object.keys(value).filter((key) => !isRemark(key));
  const known = keys.filter((key) => sections.has(key));
  const marks = [
    typeof value.schemaVersion === 'number',
    ...[value.framework, value.designSystem].map(isRecord),
  ].filter(Boolean).length;
  const signs = marks + Number(isRecord(value.project));
  if (known.length === keys.length ? signs < 1 : signs < 2 || known.length * 2 <= keys.length) return false;
  // Sections named `project` or `api` are common, so what they hold decides.
  const votes = keys.flatMap((key) => votesOn(sections.get(key), value[key]));
  return !votes.includes(-1) || votes.reduce((sum, vote) => sum + vote, marks) > 0;
}
