import type { Repository } from '../base/git/repository.ts';
import type { SavedFiles, Unread } from '../base/git/saved.ts';
import type { TreeChange } from '../base/git/trees.ts';
import type { FactStore } from '../syntax/facts/store.ts';
import type { FileFacts } from '../syntax/facts/types.ts';
import { findLanguage } from '../syntax/languages/index.ts';

/** More broken files than this are not being typed, and each costs several parses. */
const MAX_STAND_INS = 50;

type Problem = FileFacts['problem'];

export interface Overlay {
  /** What to lay over HEAD: the saved changes, with a stand-in for each file that does not parse. */
  changes: readonly TreeChange[];
  unread: Unread[];
}

async function findProblems(
  store: FactStore,
  changes: readonly TreeChange[],
  side: 'blob' | 'oldBlob',
): Promise<Map<string, Problem>> {
  const files = changes.flatMap(({ path, [side]: blob }) =>
    blob && findLanguage(path) ? { path, blob } : [],
  );
  const facts = await store.loadFacts(files, { lazily: true });
  return new Map(files.map(({ path }, at) => [path, facts[at]?.problem]));
}

/** Lets each half-typed or conflicted file keep its last good facts. */
export async function planOverlay(repo: Repository, store: FactStore, saved: SavedFiles): Promise<Overlay> {
  const problems = await findProblems(store, saved.changes, 'blob');
  // Only a syntax error has a line.
  const faulty = saved.changes.filter(({ path }) => problems.get(path)?.line !== undefined);
  if (faulty.length === 0) return saved;
  // Where the committed version fails too, the fault may be the parser's, and no edit is to blame.
  const earlier = await findProblems(store, faulty, 'oldBlob');
  const broken = faulty
    .filter(({ path }) => !earlier.get(path) || saved.conflicted.includes(path))
    .map(({ path, blob = '', oldBlob }) => ({ path, blob, oldBlob, line: problems.get(path)?.line }));
  const { findStandIns } = await import('../syntax/facts/stand-ins.ts');
  const standIns = await findStandIns(repo, store, broken.slice(0, MAX_STAND_INS));

  const explain = (path: string): string => {
    const isConflicted = saved.conflicted.includes(path);
    const fault = isConflicted ? 'has a merge conflict' : 'does not parse';
    if (!standIns.has(path)) return `${fault}, so it was read only in part`;
    return `${fault}, so ${isConflicted ? 'our side of it was read' : 'the unfinished edit was left out'}`;
  };
  return {
    changes: saved.changes.map((change) => ({ ...change, blob: standIns.get(change.path) ?? change.blob })),
    unread: [...broken.map(({ path, line }) => ({ path, line, reason: explain(path) })), ...saved.unread],
  };
}
