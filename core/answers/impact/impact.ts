import type { Repository } from '../../base/git/repository.ts';
import { groupBy, ranked, sortedUnique } from '../../base/text/order.ts';
import { type Companion, findCompanions } from '../../changes/companions.ts';
import { selectTests } from '../../changes/tests.ts';
import { withConnections } from '../../graph/connections.ts';
import { filesReaching } from '../../graph/reach.ts';
import type { Codebase } from '../../graph/types.ts';
import { loadCodebase } from '../../knowledge/loader.ts';
import { type ImpactRequest, type ImpactSubject, resolveSubject } from './subject.ts';

export interface Impact {
  /** The files asked about. */
  paths: string[];
  /** Every file that depends on them, nearest first. */
  dependents: string[];
  /** The dependents with no file between, each with the symbols that it uses and the kinds of its edges. */
  direct: { path: string; symbols: string[]; kinds: string[] }[];
  /** Nearest first. */
  tests: string[];
  /** Runs the nearest tests. */
  testCommand?: string;
  /** Those that own the files, then those of their dependents, nearest first. */
  modules: string[];
  changesWith: string[];
  /** The evidence for `changesWith`. */
  history: Companion[];
  /** The given paths that are not in the graph. */
  skipped: ImpactSubject['skipped'];
}

type Edge = ReturnType<ReturnType<typeof withConnections>['getDependents']>[number];

const edgesTo = (codebase: Codebase, paths: readonly string[]): Edge[] =>
  paths.flatMap(withConnections(codebase, paths).getDependents);

/** A removed file has no edges left, so its users come from the graph as it was. */
async function formerEdges(repo: Repository, { removed }: ImpactSubject): Promise<Edge[]> {
  const edges: Edge[][] = [];
  for (const [commit, paths] of removed)
    edges.push(edgesTo(await loadCodebase(repo, { kind: 'rev', commit }), paths));
  return edges.flat();
}

function findUsers(codebase: Codebase, paths: readonly string[], edges: readonly Edge[]): Impact['direct'] {
  const given = new Set(paths);
  const outside = edges.filter(
    ({ path, link }) => !given.has(path) && codebase.files.has(path) && !link?.structural,
  );
  const users = Array.from(
    groupBy(outside, ({ path }) => path),
    ([path, own]) => ({
      path,
      symbols: sortedUnique(own.flatMap((edge) => [...edge.symbols, ...edge.reexports])),
      kinds: sortedUnique(own.map(({ link }) => link?.kind ?? 'import')),
    }),
  );
  return ranked(
    users,
    ({ path }) => Number(codebase.files.get(path)?.role === 'source'),
    ({ path }) => path,
  );
}

/** What a change to some files of HEAD can reach. */
export async function assessImpact(repo: Repository, request: ImpactRequest): Promise<Impact> {
  const codebase = await loadCodebase(repo, { kind: 'worktree' });
  const { frame } = codebase;
  const subject = await resolveSubject(repo, codebase, request);
  const { paths } = subject;
  const former = await formerEdges(repo, subject);
  const direct = findUsers(codebase, paths, [...edgesTo(codebase, paths), ...former]);
  const orphaned = findUsers(codebase, paths, former);
  const starts = [...new Set([...paths, ...orphaned.map(({ path }) => path)])];
  const connected = withConnections(codebase, []);
  const reached = [...filesReaching(connected, starts)];
  const dependents = [...new Set([...direct, ...reached].map(({ path }) => path))];
  const history = await findCompanions(repo, subject.since, paths, frame.tree.has);
  return {
    paths,
    dependents,
    direct,
    ...selectTests(connected, starts, reached),
    modules: [...new Set([...paths, ...dependents].flatMap(frame.map.findOwners))],
    changesWith: history.map(({ path }) => path),
    history,
    skipped: subject.skipped,
  };
}
