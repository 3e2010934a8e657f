// Which commit changed which symbol.
import type { Commit } from '../base/git/log.ts';
import { append } from '../base/text/order.ts';
import type { FactStore } from '../syntax/facts/store.ts';
import type { FileFacts } from '../syntax/facts/types.ts';
import { qualifiedName } from '../syntax/languages/qualified-name.ts';
import type { Analysis } from './analysis.ts';
import type { FileDelta, SymbolChange } from './change.ts';
import { weighCommit } from './messages.ts';

/** Tracing takes the facts of each version, so it is done for the first files and their latest commits. */
const MAX_FILES = 12;
const MAX_COMMITS = 8;

export interface Reasons {
  /** The commit that best explains the change to a symbol, among those that made it. */
  findCommit(change: SymbolChange): Commit | undefined;
  /** Those that touched a file, the most telling first. */
  listCommits(delta: FileDelta): Commit[];
}

interface Edit {
  commit: Commit;
  before?: FileFacts;
  after?: FileFacts;
}

function isMadeBy({ kind, name }: SymbolChange, { before, after }: Edit): boolean {
  const [old, now] = [before, after].map((facts) =>
    (facts?.symbols ?? [])
      .filter((symbol) => qualifiedName(symbol) === name)
      .map(
        ({ body, signature, exported }) =>
          ({ body, signature, unexported: exported })[kind as string] ?? 'present',
      )
      .join('\n'),
  );
  return old !== now;
}

export async function traceReasons(
  { notable }: Analysis,
  commits: readonly Commit[],
  store: FactStore,
): Promise<Reasons> {
  const byPath = new Map<string, Commit[]>();
  for (const commit of commits) for (const { path } of commit.changes) append(byPath, path, commit);
  // Of equals the oldest comes first: it starts the work, and the later ones touch it up.
  const sortTelling = (some: readonly Commit[]): Commit[] =>
    some.toReversed().sort((a, b) => weighCommit(b) - weighCommit(a));
  const steps = notable
    .slice(0, MAX_FILES)
    .filter(({ path, after }) => after?.facts && (byPath.get(path)?.length ?? 0) > 1)
    .flatMap(({ path }) =>
      (byPath.get(path) ?? [])
        .slice(0, MAX_COMMITS)
        .map((commit) => ({ commit, ...commit.changes.find((change) => change.path === path), path })),
    );
  const versions = steps.flatMap(({ path, oldBlob, blob }) =>
    [oldBlob, blob].flatMap((id) => (id ? { path, blob: id } : [])),
  );
  const loaded = await store.loadFacts(versions, { lazily: true });
  const facts = new Map(versions.map(({ blob }, at) => [blob, loaded[at]]));
  const edits = new Map<string, Edit[]>();
  for (const { path, commit, oldBlob = '', blob = '' } of steps)
    append(edits, path, { commit, before: facts.get(oldBlob), after: facts.get(blob) });
  return {
    listCommits: ({ path }) => sortTelling(byPath.get(path) ?? []),
    findCommit(change) {
      const touching = byPath.get(change.file.path) ?? [];
      if (touching.length === 1) return touching[0];
      const making = edits.get(change.file.path)?.filter((edit) => isMadeBy(change, edit)) ?? [];
      return sortTelling(making.map(({ commit }) => commit))[0];
    },
  };
}
