// The imports that run as a file loads.
import { carryConsulting } from '../../base/carry.ts';
import { memoize } from '../../base/memo.ts';
import { shortHash } from '../../base/text/hash.ts';
import { sortedUnique } from '../../base/text/order.ts';
import type { Codebase, ModuleView, RepoFile } from '../../graph/types.ts';
import type { Link } from '../../syntax/facts/types.ts';
import { isTypeIn, typesStampOf, typesSubjectOf } from './type-names.ts';

type Consult = (subject: string) => void;

function isErased(codebase: Codebase, file: RepoFile, { names }: Link, consult?: Consult): boolean {
  if (!file.language?.erasesTypeImports || names.length === 0) return false;
  return names.every(({ name }) => {
    const declarer = codebase.files.get(file.uses.find(({ symbol }) => symbol === name)?.path ?? '');
    if (declarer) consult?.(typesSubjectOf(declarer));
    return declarer && isTypeIn(codebase, declarer, name);
  });
}

const isEager = ({ typeOnly, lazy, structural, kind = 'import' }: Link): boolean =>
  !(typeOnly || lazy || structural) && kind === 'import';

const eagerLinksOf = memoize((file: RepoFile): Link[] =>
  file.role === 'source' && file.language?.runsOnImport
    ? file.links.filter(
        (link) => isEager(link) && !file.language?.onlyBindsName?.(file.path, file.facts, link),
      )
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
