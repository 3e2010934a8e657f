import picomatch from 'picomatch';
import type { Tree } from '../../../source/snapshot/tree.ts';
import type { Import } from '../../facts/types.ts';

/** The folder that a specifier means. */
type FindFolder = (specifier: string) => string | undefined;

const MAX_WILDCARDS = 6;

/** A pattern with few wildcards, none of them repeated as a group, cannot take long to match. */
const isCheap = (pattern: string): boolean =>
  (pattern.match(/[*+]+/g)?.length ?? 0) <= MAX_WILDCARDS && !/\)[*+{]|[*+]\(.*[*+]/.test(pattern);

function listBelow(tree: Tree, folder: string, depth: number): string[] {
  const deeper = depth > 1 ? tree.listFolders(folder).filter((inner) => !inner.endsWith('node_modules')) : [];
  return [...tree.listFiles(folder), ...deeper.flatMap((inner) => listBelow(tree, inner, depth - 1))];
}

function matchFiles(
  tree: Tree,
  pattern: string,
  findFolder: FindFolder,
  accepts = (_path: string): boolean => true,
): string[] {
  const cut = pattern.lastIndexOf('/', pattern.search(/[*?[{(]|$/));
  const folder = cut === -1 ? undefined : findFolder(pattern.slice(0, cut + 1));
  const rest = pattern.slice(cut + 1);
  if (folder === undefined || !rest || !isCheap(rest)) return [];
  // A bundler supplies the extension that a template leaves out.
  const isMatch = picomatch([rest, `${rest}.{js,jsx,ts,tsx,vue}`]);
  const depth = rest.includes('**') ? Number.POSITIVE_INFINITY : rest.split('/').length;
  return listBelow(tree, folder, depth).filter((path) => {
    const relative = path.slice(folder ? folder.length + 1 : 0);
    return isMatch(relative) && accepts(`./${relative}`);
  });
}

function compileFilter(source: string): RegExp | undefined {
  try {
    return isCheap(source) ? new RegExp(source) : undefined;
  } catch {
    return undefined;
  }
}

/** The files that an import of the form `glob` or `context` loads. */
export function expandGlob(tree: Tree, { specifier, form }: Import, findFolder: FindFolder): string[] {
  const patterns = specifier.split('\n');
  if (form === 'context') {
    const filter = compileFilter(patterns[1] ?? '');
    return matchFiles(tree, patterns[0] ?? '', findFolder, (path) => filter?.test(path) ?? true);
  }
  const negated = patterns.flatMap((pattern) => (pattern.startsWith('!') ? pattern.slice(1) : []));
  const excluded = new Set(negated.flatMap((pattern) => matchFiles(tree, pattern, findFolder)));
  const isExcludedAnywhere = picomatch(
    negated.filter((pattern) => pattern.startsWith('**') && isCheap(pattern)),
  );
  const matched = patterns.flatMap((pattern) =>
    pattern.startsWith('!') ? [] : matchFiles(tree, pattern, findFolder),
  );
  return [...new Set(matched)].filter((path) => !excluded.has(path) && !isExcludedAnywhere(path));
}
