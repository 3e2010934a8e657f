// The imports that run as a file loads.
import { carryConsulting } from '../../base/carry.ts';
import { memoize } from '../../base/memo.ts';
import { shortHash } from '../../base/text/hash.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { folderOf, isInside } from '../../base/text/path.ts';
import type { Codebase, ModuleView, RepoFile } from '../../graph/types.ts';
import type { Link } from '../../syntax/facts/types.ts';
import { isTypeIn, typesStampOf, typesSubjectOf } from './type-names.ts';

/** These run a file as they import it, so in a cycle one file sees another half loaded. */
const RUN_ON_IMPORT = new Set(['javascript', 'python', 'ruby']);

type Consult = (subject: string) => void;

/** TypeScript drops an import that names only types, whether or not it says `type`. */
function isErased(codebase: Codebase, file: RepoFile, { names }: Link, consult?: Consult): boolean {
  if (file.language?.name !== 'TypeScript' || names.length === 0) return false;
  return names.every(({ name }) => {
    const declarer = codebase.files.get(file.uses.find(({ symbol }) => symbol === name)?.path ?? '');
    if (declarer) consult?.(typesSubjectOf(declarer));
    return declarer && isTypeIn(codebase, declarer, name);
  });
}

/**
 * Python's `import pkg` loads `pkg` alone, whatever the file later reaches through it, and from inside
 * `pkg` it loads nothing: the package has already begun.
 */
function onlyBindsName({ path, facts }: RepoFile, { to, line }: Link): boolean {
  if (!path.endsWith('.py')) return false;
  const modules =
    facts?.imports.filter((other) => other.line === line && other.form?.endsWith('module')) ?? [];
  if (modules.length === 0) return false;
  if (to.endsWith('/__init__.py') && isInside(folderOf(to), path)) return true;
  const dotted = `.${to.replace(/(?:\/__init__)?\.pyi?$/, '').replaceAll('/', '.')}`;
  return !modules.some(({ specifier }) => dotted.endsWith(`.${specifier}`));
}

const isEager = ({ typeOnly, lazy, structural, kind = 'import' }: Link): boolean =>
  !(typeOnly || lazy || structural) && kind === 'import';

const eagerLinksOf = memoize((file: RepoFile): Link[] =>
  file.role === 'source' && RUN_ON_IMPORT.has(file.language?.family ?? '')
    ? file.links.filter((link) => isEager(link) && !onlyBindsName(file, link))
    : [],
);

export const loadTimeLinks = (codebase: Codebase, file: RepoFile, consult?: Consult): Link[] =>
  eagerLinksOf(file).filter((link) => !isErased(codebase, file, link, consult));

export interface LoadGraph {
  /** For each file that loads any: its path, then theirs in order. */
  loads: string[][];
  hash: string;
}

export function loadGraphOf(codebase: Codebase, view: ModuleView): LoadGraph {
  const stampOf = (subject: string): string => typesStampOf(codebase, subject);
  return carryConsulting(view, 'loadGraph', stampOf, (consult) => {
    const loads = view.files
      .map((file) => [file.path, ...sortedUnique(loadTimeLinks(codebase, file, consult).map(({ to }) => to))])
      .filter(({ length }) => length > 1);
    return { loads, hash: shortHash(JSON.stringify(loads)) };
  });
}
