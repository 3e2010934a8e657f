// What resolving imports takes from package files, so that a new script or dependency resolves nothing again.
import { MAX_JSON_DEPTH, parseJsonObject } from '../../base/text/json.ts';
import { recordOf } from '../../base/text/json-value.ts';
import { readToml } from '../../base/text/toml.ts';

const NPM_FIELDS = [
  'name',
  'workspaces',
  'exports',
  'imports',
  'source',
  'types',
  'typings',
  'module',
  'main',
] as const;
const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];
// Where setuptools, Poetry, maturin, PDM and pytest are told that packages live.
const ROOT_KEYS = 'where|from|python-source|package[-_]dir|pythonpath';
const ROOT_KEY = new RegExp(`^(?:${ROOT_KEYS})$`);
const ROOT_SETTING = new RegExp(String.raw`\b(?:${ROOT_KEYS})["']?[ \t]{0,9}=\s{0,20}([^\n]{1,200})`, 'g');

export type NpmLayout = Partial<Record<(typeof NPM_FIELDS)[number], unknown>>;

export function npmLayout(text: string): NpmLayout | undefined {
  const manifest = parseJsonObject(text);
  return manifest && Object.fromEntries(NPM_FIELDS.map((field) => [field, manifest[field]]));
}

/** The first field that names a dependency gives its range. */
export function npmRanges(text: string): Map<string, string> {
  const manifest = parseJsonObject(text) ?? {};
  const listed = DEPENDENCY_FIELDS.toReversed().flatMap((field) => Object.entries(recordOf(manifest[field])));
  return new Map(listed.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}

/** The words of each directive of a go.mod or go.work, with blocks unfolded. */
function directivesOf(text: string): string[][] {
  const directives: string[][] = [];
  let block: string | undefined;
  for (const line of text.split('\n')) {
    const words = (line.split('//')[0]?.match(/"[^"]*"|=>|[()]|[^\s()]+/g) ?? []).map((word) =>
      word.replaceAll('"', ''),
    );
    if (words.at(-1) === '(') block = words[0];
    else if (words[0] === ')') block = undefined;
    else if (words.length > 0) directives.push(block ? [block, ...words] : words);
  }
  return directives;
}

/** The directives that put module paths in folders. */
export function goLayout(text: string): string[][] {
  const isLocal = (words: string[]): boolean => words[words.indexOf('=>') + 1]?.startsWith('.') ?? false;
  return directivesOf(text).filter(
    (words) => words[0] === 'module' || words[0] === 'use' || (words[0] === 'replace' && isLocal(words)),
  );
}

export function goRequired(text: string): Map<string, string> {
  return new Map(
    directivesOf(text).flatMap(([verb, module = '']) => (verb === 'require' ? [[module, verb]] : [])),
  );
}

function findRootSettings(value: unknown, isRoot = false, depth = 0): string[] {
  if (typeof value === 'string') return isRoot ? [value] : [];
  const entries = value && depth < MAX_JSON_DEPTH ? Object.entries(value) : [];
  return entries.flatMap(([key, inner]) => findRootSettings(inner, isRoot || ROOT_KEY.test(key), depth + 1));
}

export function pythonRoots(text: string, path: string): string[] {
  const settings = path.endsWith('.toml')
    ? findRootSettings(readToml(text))
    : Array.from(text.matchAll(ROOT_SETTING), ([, value = '']) => value);
  return settings.flatMap((value) => value.match(/[\w./-]+/g) ?? []);
}
