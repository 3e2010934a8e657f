// A package file names what the build writes, and git holds only what it is built from.
import { isRecord } from '../../base/text/json-value.ts';
import { dirName, inFolder, joinPath } from '../../base/text/path.ts';
import type { Entry, PackageFile } from './reader.ts';

const OUTPUT_FOLDER =
  /^(dist|build|lib|out|output|esm?|cjs|mjs|commonjs|umd|types|typings|dts|es\d+|esm\d+)\//;
const SCRIPT_EXTENSION = /(\.d)?\.([cm]?[jt]sx?|vue|svelte)$/;
const SOURCE_ROOTS = ['src/', 'source/', 'lib/', ''];
const ENDINGS = [
  '.ts',
  '.tsx',
  '.mts',
  '.cts',
  '.js',
  '.jsx',
  '.mjs',
  '.cjs',
  '/index.ts',
  '/index.tsx',
  '/index.js',
];
const MAX_NESTING = 8;

/** The paths in a field, through subpaths, conditions and fallback lists. */
export function flattenTargets(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  const inner = Array.isArray(value) ? value : isRecord(value) ? Object.values(value) : [];
  return depth < MAX_NESTING ? inner.flatMap((item) => flattenTargets(item, depth + 1)) : [];
}

/** Where the source of a target may be, without its extension: `dist/cjs/a.js` may be `src/a`. */
function guessStems(target: string): string[] {
  let rest = target.replace(SCRIPT_EXTENSION, '').replace(/\.(min|esm|cjs|umd)$/, '');
  const stems = SOURCE_ROOTS.map((root) => root + rest);
  while (OUTPUT_FOLDER.test(rest)) {
    rest = rest.slice(rest.indexOf('/') + 1);
    for (const root of SOURCE_ROOTS) stems.push(root + rest);
  }
  return stems;
}

/** The scripts that a stem with a `*` stands for. */
function expand({ tree }: PackageFile, stem: string): string[] {
  const [before = '', after = ''] = stem.split('*', 2);
  const under = (folder: string): string[] => [
    ...tree.listFiles(folder),
    ...tree.listFolders(folder).flatMap(under),
  ];
  return under(dirName(before)).filter(
    (path) =>
      SCRIPT_EXTENSION.test(path) &&
      path.startsWith(before) &&
      path.replace(SCRIPT_EXTENSION, '').endsWith(after) &&
      !/\.(test|spec)\.|\/(__)?tests?(__)?\//.test(path.slice(before.length - 1)),
  );
}

function toSources(source: PackageFile, typed: string): string[] {
  const { tree, folder } = source;
  const target = joinPath('', typed);
  if (!target || /\.(json|css|md|wasm|node)$/.test(target)) return [];
  const itself = inFolder(folder, target);
  const isTracked = tree.has(itself);
  const isBuilt = /^(dist|build|out)\//.test(target);
  if (isTracked && !isBuilt) return [itself];
  // `types/*` means the tracked `types/`, even beside a `src/types/`.
  const matches =
    !isBuilt && /\/.*\*/.test(target) ? expand(source, itself.replace(SCRIPT_EXTENSION, '')) : [];
  if (matches.length > 0) return matches;
  for (const stem of guessStems(target).map((relative) => inFolder(folder, relative))) {
    if (stem.includes('*')) {
      const found = expand(source, stem);
      if (found.length > 0) return found;
    } else if (tree.hasFolder(dirName(stem)) && !(isTracked && itself.startsWith(stem))) {
      const ending = ENDINGS.find((candidate) => tree.has(stem + candidate));
      if (ending) return [stem + ending];
    }
  }
  return isTracked ? [itself] : [];
}

export function sourceEntries(source: PackageFile, kind: Entry['kind'], targets: readonly string[]): Entry[] {
  return [...new Set(targets)].flatMap((target) => toSources(source, target).map((path) => ({ path, kind })));
}
