import { basename } from 'node:path';
import { CtxdError, errorCode } from '../../base/errors.ts';
import { isAncestor, mergeBase } from '../../base/git/history.ts';
import { readSavedFiles } from '../../base/git/saved.ts';
import { netChanges } from '../../base/git/straight.ts';
import { diffTrees, type TreeChange } from '../../base/git/trees.ts';
import { listOtherWorktrees, readBranch, type Worktree } from '../../base/git/worktrees.ts';
import { code, plain } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import type { Analysis } from '../../changes/analysis.ts';
import type { SymbolChange } from '../../changes/change.ts';
import { findBase } from '../../changes/check-base.ts';
import { fileChanges } from '../../changes/files.ts';
import type { Finding } from '../../changes/findings/finding.ts';
import { diffSymbols } from '../../changes/symbols/diff.ts';
import type { TreeState } from '../../knowledge/tree-state.ts';

const MAX_NAMED = 3;

const DEEDS: Record<SymbolChange['kind'], string> = {
  added: 'adds it too',
  removed: 'removes it',
  renamed: 'renames it',
  moved: 'moves it',
  unexported: 'makes it private',
  signature: 'changes its signature',
  body: 'changes its body',
};

/** A symbol by the path and name that it had, which both sides know it by. */
const identify = ({ file, origin, name, oldName }: SymbolChange): string =>
  `${(origin ?? file).before?.path ?? file.path}\0${oldName ?? name}`;

/** The same change on both sides, as after a cherry-pick or a squashed merge, is nothing to settle. */
const isSameOutcome = (a: SymbolChange, b: SymbolChange): boolean =>
  a.file.after?.blob === b.file.after?.blob ||
  (a.kind === b.kind &&
    (a.kind === 'removed' ||
      (a.after?.body !== undefined &&
        a.after.body === b.after?.body &&
        a.after.signature === b.after.signature)));

async function compare(state: TreeState, changes: readonly TreeChange[]): Promise<Map<string, SymbolChange>> {
  const symbols = diffSymbols(state.repo, await fileChanges(state.codebase, changes, state.facts), true);
  return new Map(symbols.map((change) => [identify(change), change]));
}

/** A branch's own work starts where it left this one or the default branch, whichever is later. */
async function findOwnStart(
  other: Worktree,
  commit: string,
  branch: string | undefined,
  fork: string,
): Promise<string> {
  const base = await findBase(other, { commit, branch, treeId: '' });
  const isOnTrunk = base.ref === undefined || base.ref.endsWith('@{upstream}');
  return !isOnTrunk && (await isAncestor(other, fork, base.commit)) ? base.commit : fork;
}

interface Overlap {
  ours: SymbolChange;
  /** The worktree, and what it does to the symbol. */
  words: string;
}

async function findOverlaps(
  state: TreeState,
  ours: readonly SymbolChange[],
  other: Worktree,
): Promise<Overlap[]> {
  const { repo, position } = state;
  const paths = new Set(ours.flatMap(({ file, origin }) => [file.path, (origin ?? file).before?.path]));
  const isShared = ({ path }: TreeChange): boolean => paths.has(path);
  const { commit, changes: uncommitted } = await readSavedFiles(other);
  const fork = commit && (await mergeBase(repo, position.commit, commit));
  if (!commit || !fork) return [];
  const listSince = async (from: string, to: string, saved: readonly TreeChange[]): Promise<TreeChange[]> =>
    netChanges([{ changes: saved }, { changes: await diffTrees(repo, from, to) }]).filter(isShared);
  if (commit === fork && !uncommitted.some(isShared)) return [];
  const branch = readBranch(other);
  const theirFiles = await listSince(await findOwnStart(other, commit, branch, fork), commit, uncommitted);
  if (theirFiles.length === 0) return [];
  const theirs = await compare(state, theirFiles);
  if (!ours.some((change) => theirs.has(identify(change)))) return [];
  // What this branch did before the other one left it is theirs too, and no overlap.
  const sinceFork = await compare(state, await listSince(fork, position.commit, state.changes));
  const committed = await compare(state, await listSince(fork, commit, []));
  return ours.flatMap((change) => {
    const key = identify(change);
    const theirChange = theirs.get(key);
    if (
      !theirChange ||
      !sinceFork.has(key) ||
      (change.implied && theirChange.implied) ||
      isSameOutcome(change, theirChange)
    )
      return [];
    const where = committed.has(key) ? `on ${branch ? plain(branch) : 'a detached HEAD'}` : 'uncommitted';
    return { ours: change, words: `${plain(basename(other.root))} ${DEEDS[theirChange.kind]} (${where})` };
  });
}

/** The changed symbols that another worktree changes too, on its branch or in its saved files. */
export async function findOverlappingWork(state: TreeState, { symbols }: Analysis): Promise<Finding[]> {
  const overlaps: Overlap[] = [];
  for (const other of symbols.length > 0 ? listOtherWorktrees(state.repo) : []) {
    try {
      overlaps.push(...(await findOverlaps(state, symbols, other)));
    } catch (error) {
      // A worktree that is being removed, or that git refuses to read, must not fail the check of this one.
      if (!(error instanceof CtxdError || errorCode(error))) throw error;
    }
  }
  return [...groupBy(overlaps, ({ ours }) => ours)].map(([{ name, file, after }, found]) => {
    const named = found.slice(0, MAX_NAMED).map(({ words }) => `the worktree ${words}`);
    const rest = found.length > MAX_NAMED ? `, and ${found.length - MAX_NAMED} more` : '';
    return {
      code: 'changed-elsewhere',
      severity: 'note',
      file: file.path,
      line: after?.line,
      message: `${code(name)} is changed elsewhere too: ${named.join('; ')}${rest}.`,
      cause: { path: file.path, symbol: name },
    };
  });
}
