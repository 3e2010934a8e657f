import { liveQuery, query } from '../../base/query/query.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { CODEBASE, type RepoFile } from '../../graph/types.ts';
import { moduleNames } from '../../graph/views.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';

/** Only an import can use it. */
export const mayBeUnused = (symbol: CodeSymbol): boolean =>
  symbol.exported &&
  !symbol.parent &&
  !symbol.usedLocally &&
  !symbol.decorators?.length &&
  symbol.kind !== 'module' &&
  symbol.name !== 'default' &&
  !symbol.exportedAs?.includes('default');

/** The names that a file takes from an import which led nowhere, or mentions in text that was not parsed. */
function listLooseNames({ facts, links }: RepoFile): string[] {
  if (!facts) return [];
  const linked = new Set(links.map(({ line }) => line));
  const imported = facts.imports.flatMap(({ line, names }) =>
    linked.has(line) ? [] : names.map(({ name }) => name),
  );
  const mentioned = facts.problem ? (facts.references ?? []) : [];
  return [...imported, ...mentioned].flatMap((name) => name.split('.'));
}

const listInModule = query(CODEBASE, 'looseNames', ({ findFiles }, module) =>
  sortedUnique(findFiles(module).flatMap(listLooseNames)),
);

const collectAll = liveQuery(
  CODEBASE,
  'allLooseNames',
  (codebase) => new Set(moduleNames(codebase).flatMap((module) => listInModule(codebase, module))),
);

/** As one text, since a checkpoint holds every module's. */
const joinExportedNames = query(CODEBASE, 'exportedNames', ({ findFiles }, module) =>
  sortedUnique(
    findFiles(module)
      .flatMap(({ facts }) => facts?.symbols ?? [])
      .filter(mayBeUnused)
      .flatMap(({ name, exportedAs = [name] }) => exportedAs),
  ).join('\n'),
);

/**
 * Those of a module's exported names that a file which ctxd could not fully read or resolve may be using.
 * A query for each name would take hundreds of megabytes in a large repository.
 */
export const listLooseExports = query(CODEBASE, 'looseExports', (codebase, module) => {
  const loose = collectAll(codebase);
  return joinExportedNames(codebase, module)
    .split('\n')
    .filter((name) => loose.has(name));
});
