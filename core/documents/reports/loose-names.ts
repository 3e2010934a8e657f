import { liveQuery, query } from '../../base/query/query.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { CODEBASE, type RepoFile } from '../../graph/types.ts';
import { moduleNames } from '../../graph/views.ts';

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

/** Whether a file that ctxd could not fully read or resolve may be using a name. */
export const isLooseName = query(CODEBASE, 'isLooseName', (codebase, name) => collectAll(codebase).has(name));
