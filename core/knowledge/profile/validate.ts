import { isRecord } from '../../base/text/json-value.ts';
import { describeIssue } from '../../source/authored/validate.ts';
import { type Field, getNotes, type JsonPath, objectShape, walkFields } from './fields.ts';
import { type Defect, isError } from './findings.ts';
import { isRemark } from './recognize.ts';
import { countGroups } from './regex.ts';
import { PROFILE_VERSION, type Profile, profileSchema } from './schema.ts';

const invalid = (at: JsonPath, says: string): Defect => ({ code: 'profile-invalid', at, says });
const unused = (at: JsonPath, says: string): Defect => ({ code: 'profile-unused', at, says });
const squash = (name: string): string => name.toLowerCase().replace(/[-_]|s$/g, '');

function misnamed({ at, schema, value }: Field): Defect[] {
  const slips = new Map(Object.entries(getNotes(schema).slips ?? {}));
  const shape = objectShape(schema);
  if (!shape) {
    const right = typeof value === 'string' && slips.get(value);
    return right ? [invalid(at, `must be "${right}", not "${value}"`)] : [];
  }
  if (!isRecord(value)) return [];
  const unknown = Object.keys(value).filter((key) => !Object.hasOwn(shape, key) && !isRemark(key));
  return unknown.map((key) => {
    const right = slips.get(key);
    if (right && !(right in value)) return invalid([...at, key], `should be named "${right}"`);
    const near = right ?? Object.keys(shape).find((name) => squash(name) === squash(key));
    return unused([...at, key], `is not a known key${near ? `; the field is "${near}"` : ''}`);
  });
}

function connectorFindings({ graphConnectors }: Profile): Defect[] {
  const { apiEndpoints: api, implicitConnections: rules = [] } = graphConnectors ?? {};
  const isOneSided = api && api.enabled !== false && !(api.frontend && api.backend);
  const sides = rules.flatMap((rule, index) =>
    (['source', 'target'] as const).flatMap((side) => {
      const at = ['graphConnectors', 'implicitConnections', index, side];
      const { contentPattern, keyGroup = 1 } = rule[side];
      if (contentPattern === undefined) return [unused(at, 'has no contentPattern, so it makes no edges')];
      if (keyGroup <= countGroups(contentPattern)) return [];
      return [invalid([...at, 'keyGroup'], `is ${keyGroup}, but contentPattern has no such (group)`)];
    }),
  );
  const needsBoth = 'needs both frontend and backend, so it makes no edges';
  return [...(isOneSided ? [unused(['graphConnectors', 'apiEndpoints'], needsBoth)] : []), ...sides];
}

/** Finds the faults that show in the file alone, without the repository. */
export function validateProfile(value: unknown): Defect[] {
  const version = isRecord(value) && value.schemaVersion;
  if (typeof version === 'number' && version > PROFILE_VERSION)
    return [invalid(['schemaVersion'], `is ${version}, newer than this ctxd reads; upgrade ctxd`)];
  const names = [...walkFields(profileSchema(), value)].flatMap(misnamed);
  const result = profileSchema().safeParse(value, { error: describeIssue });
  if (result.success) return names.some(isError) ? names : [...names, ...connectorFindings(result.data)];
  const told = new Set(names.map(({ at }) => at.join('\0')));
  const issues = result.error.issues.filter(({ path }) => !told.has(path.join('\0')));
  return [...names, ...issues.map(({ path, message }) => invalid(path as JsonPath, message))];
}
