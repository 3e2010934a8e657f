import type { Repository } from '../../base/git/repository.ts';
import type { Unread } from '../../base/git/saved.ts';
import { groupBy, ranked, sortedUnique } from '../../base/text/order.ts';
import { type Companion, findCompanions } from '../../changes/companions.ts';
import { selectTests } from '../../changes/tests/nearest.ts';
import { withConnections } from '../../graph/connections.ts';
import { filesReaching } from '../../graph/reach.ts';
import type { Codebase } from '../../graph/types.ts';
import { loadCodebase } from '../../knowledge/loader.ts';
import { type TreeState, withTreeState } from '../../knowledge/tree-state.ts';
import { buildNearestCommand } from '../symbols/tests.ts';
import { selectUnreadCode } from '../symbols/unread.ts';
import { type ImpactRequest, type ImpactSubject, resolveSubject } from './subject.ts';

export interface Impact {
  /** The files asked about. */
  paths: string[];
  /** The symbols asked about. Of their files, only what leads to them is followed. */
  symbols: ImpactSubject['symbols'];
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
  unread: Unread[];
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
  return rankUsers(codebase, users);
}

const rankUsers = ({ files }: Codebase, users: Impact['direct']): Impact['direct'] =>
  ranked(
    users,
    ({ path }) => Number(files.get(path)?.role === 'source'),
    ({ path }) => path,
  );

async function assess(state: TreeState, request: ImpactRequest): Promise<Impact> {
  const { repo, codebase } = state;
  const { frame } = codebase;
  const subject = await resolveSubject(state, request);
  const { symbols } = subject;
  const {
    users,
    tests: traced,
    unread,
  } = symbols.length > 0
    ? await (await import('./symbols.ts')).findSymbolUsers(state, symbols)
    : { users: [], tests: [], unread: selectUnreadCode(state.unread) };
  const paths = sortedUnique([...subject.paths, ...symbols.map(({ path }) => path)]);
  const former = await formerEdges(repo, subject);
  const ofFiles = findUsers(codebase, paths, [...edgesTo(codebase, subject.paths), ...former]);
  const isNew = ({ path }: { path: string }): boolean =>
    !paths.includes(path) && !ofFiles.some((user) => user.path === path);
  const direct = rankUsers(codebase, [...ofFiles, ...users.filter(isNew)]);
  const orphaned = findUsers(codebase, paths, former);
  const starts = [...new Set([...subject.paths, ...[...orphaned, ...users].map(({ path }) => path)])];
  const connected = withConnections(codebase, []);
  const reached = [...filesReaching(connected, starts)];
  const dependents = [...new Set([...direct, ...reached].map(({ path }) => path))];
  const { tests, testCommand } = selectTests(connected, starts, reached);
  const isTraced = traced.length > 0 && subject.paths.length === 0;
  const history = await findCompanions(repo, subject.since, paths, frame.tree.has);
  return {
    paths,
    symbols,
    dependents,
    direct,
    tests: [...new Set([...traced, ...tests])],
    testCommand: isTraced ? buildNearestCommand(codebase, traced) : testCommand,
    modules: [...new Set([...paths, ...dependents].flatMap(frame.map.findOwners))],
    changesWith: history.map(({ path }) => path),
    history,
    skipped: subject.skipped,
    unread,
  };
}

/** What a change to some files or symbols can reach. */
export const assessImpact = (repo: Repository, request: ImpactRequest): Promise<Impact> =>
  withTreeState(repo, { rev: request.rev }, (state) => assess(state, request));
