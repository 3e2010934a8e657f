// The imports that run as a file loads.

import { memoize } from '../base/memo.ts';
import { query } from '../base/query/query.ts';
import { sortedUnique } from '../base/text/order.ts';
import type { Link } from '../syntax/facts/types.ts';
import { declaresType } from './type-names.ts';
import { CODEBASE, type Codebase, type RepoFile } from './types.ts';

/** By name, the first file that a use of it leads to. A barrel has thousands of links and of uses. */
const getDeclarers = memoize(
  ({ uses }: RepoFile) => new Map(uses.toReversed().map(({ symbol, path }) => [symbol, path])),
);

function isErased(codebase: Codebase, file: RepoFile, { names }: Link): boolean {
  if (!file.language?.erasesTypeImports || names.length === 0) return false;
  return names.every(({ name }) => {
    const declarer = getDeclarers(file).get(name);
    return declarer !== undefined && declaresType(codebase, declarer, name);
  });
}

const isEager = ({ typeOnly, lazy, structural, kind = 'import' }: Link): boolean =>
  !(typeOnly || lazy || structural) && kind === 'import';

const getEagerLinks = memoize((file: RepoFile): Link[] =>
  file.role === 'source' && file.language?.runsOnImport
    ? file.links.filter(
        (link) => isEager(link) && !file.language?.onlyBindsName?.(file.path, file.facts, link),
      )
    : [],
);

export const loadTimeLinks = (codebase: Codebase, file: RepoFile): Link[] =>
  getEagerLinks(file).filter((link) => !isErased(codebase, file, link));

/** For each file of a module that loads any: its path, then theirs in order. */
export const buildLoadGraph = query(CODEBASE, 'loadGraph', (codebase, module) =>
  codebase
    .findFiles(module)
    .map((file) => [file.path, ...sortedUnique(loadTimeLinks(codebase, file).map(({ to }) => to))])
    .filter(({ length }) => length > 1),
);
