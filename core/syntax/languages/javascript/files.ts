import { extName, inFolder } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';

const IMPLIED = [
  '.ts',
  '.tsx',
  '.d.ts',
  '.js',
  '.jsx',
  '.mts',
  '.mjs',
  '.cts',
  '.cjs',
  '.json',
  '.vue',
  '.svelte',
];
const SOURCES_OF: Record<string, readonly string[]> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.ts', '.jsx', '.d.ts'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
  '.cjs': ['.cts', '.cjs', '.d.cts'],
  '.ts': ['.ts', '.tsx', '.d.ts'],
};

export function findMap<T, R>(items: Iterable<T>, attempt: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const result = attempt(item);
    if (result !== undefined) return result;
  }
  return undefined;
}

function withExtension(tree: Tree, stem: string, extensions: readonly string[]): string | undefined {
  const extension = extensions.find((candidate) => tree.has(stem + candidate));
  return extension && stem + extension;
}

/** The file that a path means, where `a.js` may be compiled from `a.ts` and an extension may be left out. */
export function findFile(tree: Tree, path: string): string | undefined {
  const extension = extName(path);
  const source = withExtension(
    tree,
    path.slice(0, path.length - extension.length),
    SOURCES_OF[extension] ?? [],
  );
  if (source) return source;
  return extension && tree.has(path)
    ? path
    : (withExtension(tree, path, IMPLIED) ?? (tree.has(path) ? path : undefined));
}

export function findIndex(tree: Tree, folder: string): string | undefined {
  return withExtension(tree, inFolder(folder, 'index'), IMPLIED);
}

const RUNS_AS: Record<string, readonly string[]> = {
  ts: ['.js', '.jsx', '.mjs', '.cjs'],
  mts: ['.mjs'],
  cts: ['.cjs'],
};

/** The script that a declaration file describes. */
export function findImplementation(tree: Tree, path: string): string | undefined {
  const [, stem, extension = ''] = /^(.*)\.d\.([cm]?ts)$/.exec(path) ?? [];
  return stem === undefined ? undefined : withExtension(tree, stem, RUNS_AS[extension] ?? []);
}

const PLATFORMS = ['ios', 'android', 'native', 'web', 'macos', 'windows'];

/** `a.ios.ts` and the like, of which a bundler picks one for `./a`. */
export function listPlatformFiles(tree: Tree, stem: string): string[] {
  return PLATFORMS.flatMap(
    (platform) => withExtension(tree, `${stem}.${platform}`, ['.ts', '.tsx', '.js', '.jsx']) ?? [],
  );
}

/** Looks a specifier up among keys that may hold one `*`. An exact key wins, then the longest prefix. */
export function matchPattern<T>(
  table: Record<string, T>,
  specifier: string,
): { value: T; star: string } | undefined {
  if (Object.hasOwn(table, specifier)) return { value: table[specifier] as T, star: '' };
  let best: { value: T; star: string; rank: number } | undefined;
  for (const key in table) {
    const at = key.indexOf('*');
    if (at === -1 || specifier.length < key.length - 1) continue;
    if (!specifier.startsWith(key.slice(0, at)) || !specifier.endsWith(key.slice(at + 1))) continue;
    const rank = at + key.length / 1000;
    const star = specifier.slice(at, specifier.length - (key.length - at - 1));
    if (!best || rank > best.rank) best = { value: table[key] as T, star, rank };
  }
  return best;
}
