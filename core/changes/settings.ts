// Changes to files that no parser reads: package files, configuration and migrations.
import { isDeepStrictEqual } from 'node:util';
import { LRUCache } from 'lru-cache';
import type { Repository } from '../base/git/repository.ts';
import { parseJsonObject } from '../base/text/json.ts';
import { isRecord } from '../base/text/json-value.ts';
import { baseName, extName } from '../base/text/path.ts';
import { readToml } from '../base/text/toml.ts';
import { readYamlDocuments } from '../base/text/yaml.ts';
import { isMigrationPath } from '../knowledge/application/migrations.ts';
import { readPackages } from '../source/packages/index.ts';
import { requirements } from '../source/packages/python.ts';
import { createTree } from '../source/snapshot/tree.ts';
import type { FileDelta } from './change.ts';
import { readTexts } from './texts.ts';

export interface DependencyChange {
  name: string;
  before?: string;
  after?: string;
  dev: boolean;
}

export interface SettingsChange {
  dependencies: DependencyChange[];
  /** The other settings that differ, by name only: a value may be a credential. */
  keys: string[];
  cosmetic: boolean;
}

const MAX_FILES = 60;
const KEY_DEPTH = 2;
const DEPENDENCY_KEY = /dependenc|^require(-dev)?$/i;
const LOCK_FILE = /\.lockb?$|-lock\.(json|yaml)$|^(go\.sum|npm-shrinkwrap\.json)$/;

const comparisons = new LRUCache<string, SettingsChange>({ max: 4 * MAX_FILES });

export const isLockFile = (path: string): boolean => LOCK_FILE.test(baseName(path));

export const isMigration = ({ path, role }: FileDelta): boolean =>
  (role === 'source' || role === 'config') && isMigrationPath(path);

function readDependencies(path: string, text: string): Map<string, { version: string; dev: boolean }> {
  const tree = createTree([path], { getBlob: () => undefined, text: () => text });
  const found = /^(requirements|constraints).*\.txt$/.test(baseName(path))
    ? { dependencies: requirements(text.split('\n')), devDependencies: {} }
    : readPackages(tree, () => undefined)[0];
  const entries = (table: Record<string, string> | undefined, dev: boolean) =>
    Object.entries(table ?? {}).map(([name, version]) => [name, { version, dev }] as const);
  return new Map([...entries(found?.devDependencies, true), ...entries(found?.dependencies, false)]);
}

function dependencyChanges(path: string, before: string, after: string): DependencyChange[] {
  const old = readDependencies(path, before);
  const now = readDependencies(path, after);
  return [...new Set([...now.keys(), ...old.keys()])]
    .map((name) => ({
      name,
      before: old.get(name)?.version,
      after: now.get(name)?.version,
      dev: (now.get(name) ?? old.get(name))?.dev ?? false,
    }))
    .filter((change) => change.before !== change.after);
}

function parseValues(path: string, text: string): unknown {
  const extension = extName(path);
  if (extension === '.toml') return readToml(text);
  if (/(^|\/|\.)env(\.\w+)?$|\.properties$/.test(path)) {
    return Object.fromEntries(
      Array.from(text.matchAll(/^([\w.-]+) ?=(.*)/gm), ([, key, value]) => [key, value]),
    );
  }
  if (extension !== '.yml' && extension !== '.yaml') return parseJsonObject(text);
  const documents = readYamlDocuments(text);
  return documents.length === 1 ? documents[0] : undefined;
}

function differingKeys(before: unknown, after: unknown, depth: number): string[][] {
  if (isDeepStrictEqual(before, after)) return [];
  if (depth === 0 || !isRecord(before) || !isRecord(after)) return [[]];
  return [...new Set([...Object.keys(after), ...Object.keys(before)])].flatMap((key) =>
    differingKeys(before[key], after[key], depth - 1).map((rest) => [key, ...rest]),
  );
}

/** Indentation is meaning in too many formats to ignore, but in these it is not. */
function withoutLayout(path: string, text: string): string {
  const isFreeForm = /\.(css|scss|less|sql|xml|html|csproj|proto|graphql|vue|svelte)$/.test(path);
  const lines = text.split('\n').map((line) => (isFreeForm ? line.trim() : line.trimEnd()));
  return lines.filter(Boolean).join('\n');
}

function compare(path: string, before: string, after: string): SettingsChange {
  const [old, now] = [before, after].map((text) => parseValues(path, text));
  const isStructured = isRecord(old) && isRecord(now) && Object.keys(now).length > 0;
  const keys = isStructured ? differingKeys(old, now, KEY_DEPTH) : [];
  const dependencies = dependencyChanges(path, before, after);
  const others = keys.filter(
    (key) => dependencies.length === 0 || !key.some((part) => DEPENDENCY_KEY.test(part)),
  );
  const cosmetic = isStructured
    ? keys.length === 0
    : withoutLayout(path, before) === withoutLayout(path, after);
  return { dependencies, keys: others.map((key) => key.join('.')), cosmetic };
}

/** Compares the text of edited files that have no facts, the shallowest first. */
export function settingsChanges(
  repo: Repository,
  changes: readonly FileDelta[],
): Map<FileDelta, SettingsChange> {
  const changeKey = ({ path, before, after }: FileDelta): string => `${before?.blob} ${after?.blob} ${path}`;
  const edited = changes
    .filter(
      ({ role, after, cosmetic }) => !cosmetic && (role === 'config' || (role === 'source' && !after?.facts)),
    )
    .filter(({ before, after }) => before?.blob && after?.blob)
    .sort((a, b) => a.path.split('/').length - b.path.split('/').length)
    .slice(0, MAX_FILES);
  const unknown = edited.filter((change) => !comparisons.get(changeKey(change)));
  const texts = readTexts(
    repo,
    unknown.flatMap(({ before, after }) => [before?.blob, after?.blob]),
  );
  for (const change of unknown) {
    const [before, after] = [change.before, change.after].map((version) => texts.get(version?.blob ?? ''));
    if (before !== undefined && after !== undefined)
      comparisons.set(changeKey(change), compare(change.path, before, after));
  }
  return new Map(
    edited.flatMap((change) => {
      const found = comparisons.get(changeKey(change));
      return found ? [[change, found] as const] : [];
    }),
  );
}
