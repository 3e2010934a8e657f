// A scan cannot tell what a person wrote from what an earlier scan did, so it treats all as curated.
import { isDeepStrictEqual } from 'node:util';
import { compose } from '../../../base/text/compose.ts';
import { jsonPathText } from '../../../base/text/json.ts';
import { isRecord } from '../../../base/text/json-value.ts';
import type { JsonPath } from '../fields.ts';

/** A change to the profile. An index one past the end of a list appends to it. */
export interface ProfileEdit {
  at: JsonPath;
  value: unknown;
}

/** A value that was kept although the scan found another. */
export interface Disagreement {
  path: string;
  kept: string;
  found: string;
}

export interface MergeRules {
  /** The value is a path or a regex that matches nothing. */
  isDead(at: JsonPath): boolean;
  /** The curated list has an entry, under whatever name, for the same files as this one. */
  isCovered(list: string, item: Record<string, unknown>): boolean;
}

type Json = Record<string, unknown>;

const STACK_LIST = /project\.(languages|packageManagers)|testing\.frameworks|styling\.fileExtensions/;
/** Lists of facts, which grow. Any other list is somebody's choice, and an added item would change it. */
const GROWING = compose()`^(${STACK_LIST}|databases\.\w+|integrationTestVerify\.testProjects)$`;
/** Lists whose entries are told apart by their names. */
const NAMED = new Set([
  'modules',
  'contextGroups',
  'referenceDocs',
  'designSystem.appMappings',
  'graphConnectors.implicitConnections',
]);
/** Maps whose keys are anybody's choice. They grow only while they hold nothing but what a scan finds. */
const LABELLED = /^(testing\.(commands|filePatterns)|e2eTesting\.runCommands|styling\.appMap)$/;
/** The field that says what an object is about. Where it differs, the rest that was found does not belong there. */
const SUBJECTS: Record<string, string> = {
  styling: 'technology',
  componentSystem: 'type',
  e2eTesting: 'framework',
  messaging: 'broker',
  'infrastructure.cicd': 'tool',
  'graphConnectors.apiEndpoints.frontend': 'framework',
  'graphConnectors.apiEndpoints.backend': 'framework',
};

const normalize = (text: string): string =>
  text
    .toLowerCase()
    .replace('c#', 'csharp')
    .replace(/[^\p{L}\p{N}]/gu, '');

function listStrings(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(listStrings);
  return isRecord(value) ? Object.entries(value).flatMap(([key, child]) => [key, ...listStrings(child)]) : [];
}

/** "xUnit 2.9" mentions xunit, and "javascript" does not mention java. */
function mentions(curated: unknown, found: string): boolean {
  return listStrings(curated).some((text) =>
    [text, ...text.split(/[\s,/+()]+/)].some((word) => normalize(word) === normalize(found)),
  );
}

const identifyItem = (item: unknown): unknown => isRecord(item) && (item.name ?? item.filename);

class Merger {
  readonly edits: ProfileEdit[] = [];
  readonly disagreements: Disagreement[] = [];
  private readonly rules: MergeRules;

  constructor(rules: MergeRules) {
    this.rules = rules;
  }

  merge(curated: unknown, found: unknown, at: JsonPath): void {
    if (curated === undefined) this.edits.push({ at, value: found });
    else if (isRecord(curated) && isRecord(found)) this.mergeObject(curated, found, at);
    else if (Array.isArray(curated) && Array.isArray(found)) this.mergeList(curated, found, at);
    else if (typeof curated === 'string' && typeof found === 'string') this.mergeText(curated, found, at);
  }

  private mergeText(kept: string, found: string, at: JsonPath): void {
    if (found && kept !== found && (kept === '' || this.rules.isDead(at)))
      this.edits.push({ at, value: found });
  }

  private disagrees(curated: Json, found: Json, path: string): boolean {
    const field = SUBJECTS[path] ?? '';
    const [kept, other] = [curated[field], found[field]];
    if (!kept || typeof kept !== 'string' || typeof other !== 'string') return false;
    if (mentions(kept, other) || mentions(other, kept)) return false;
    this.disagreements.push({ path: `${path}.${field}`, kept, found: other });
    return true;
  }

  private mergeObject(curated: Json, found: Json, at: JsonPath): void {
    const path = jsonPathText(at);
    if (this.disagrees(curated, found, path)) return;
    const isFound = ([key, value]: [string, unknown]): boolean =>
      Object.values(found).includes(value) || (key in found && this.rules.isDead([...at, key]));
    const isClosed = LABELLED.test(path) && !Object.entries(curated).every(isFound);
    for (const [key, value] of Object.entries(found)) {
      const own = Object.hasOwn(curated, key) ? curated[key] : undefined;
      if (LABELLED.test(path) && (Object.values(curated).includes(value) || (isClosed && own === undefined)))
        continue;
      // The section is free-form, so a database may be named anywhere in it.
      const fresh =
        path === 'databases' && Array.isArray(value)
          ? value.filter((name) => !mentions(curated, name))
          : value;
      if (fresh === value || (fresh as unknown[]).length > 0) this.merge(own, fresh, [...at, key]);
    }
  }

  private mergeList(curated: readonly unknown[], found: readonly unknown[], at: JsonPath): void {
    const path = jsonPathText(at);
    const isRenewable = curated.length > 0 && curated.every((_, index) => this.rules.isDead([...at, index]));
    if (isRenewable && found.length > 0 && !isDeepStrictEqual(curated, found)) {
      this.edits.push({ at, value: found });
      return;
    }
    const added = NAMED.has(path)
      ? this.mergeEntries(curated, found as Json[], at)
      : found.filter((item) =>
          GROWING.test(path) ? !mentions(curated, String(item)) : curated.length === 0,
        );
    for (const [index, value] of added.entries())
      this.edits.push({ at: [...at, curated.length + index], value });
  }

  /** Gives the entries to add. One that is there already only has its places and docs brought up to date. */
  private mergeEntries(curated: readonly unknown[], found: readonly Json[], at: JsonPath): Json[] {
    return found.flatMap((item) => {
      const index = curated.findIndex((own) => identifyItem(own) === identifyItem(item));
      const isCovered = this.rules.isCovered(jsonPathText(at), item);
      if (index === -1) return isCovered ? [] : [item];
      const places = Object.entries(item).filter(([key]) => /^pathRegex|Doc$/.test(key));
      const before = this.edits.length;
      const isSame = (curated[index] as Json).pathRegex === item.pathRegex;
      this.merge(curated[index], Object.fromEntries(places), [...at, index]);
      const isNamesake = at[0] === 'modules' && !isCovered && !isSame && this.edits.length === before;
      return isNamesake ? [{ ...item, name: freeName(curated, String(item.name)) }] : [];
    });
  }
}

function freeName(entries: readonly unknown[], name: string): string {
  let count = 2;
  while (entries.some((entry) => identifyItem(entry) === `${name}-${count}`)) count++;
  return `${name}-${count}`;
}

/** What to change in a profile: fill in what is absent or empty, and mend what points nowhere. */
export function mergeProfile(
  curated: Json,
  found: Json,
  rules: MergeRules,
): { edits: ProfileEdit[]; disagreements: Disagreement[] } {
  const merger = new Merger(rules);
  merger.merge(curated, found, []);
  return { edits: merger.edits, disagreements: merger.disagreements };
}
