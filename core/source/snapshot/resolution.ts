// What resolving imports takes from package files, so that a new script or dependency resolves nothing again.
import { parseJsonObject } from '../../base/text/json.ts';
import { recordOf } from '../../base/text/json-value.ts';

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
const ROOT_SETTING =
  /\b(?:where|from|python-source|package[-_]dir|pythonpath)["']?[ \t]{0,9}=\s{0,20}([^\n]{1,200})/g;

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

export function pythonRoots(text: string): string[] {
  return [...text.matchAll(ROOT_SETTING)].flatMap(([, value]) => value?.match(/[\w./-]+/g) ?? []);
}
