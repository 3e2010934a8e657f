// The files as a conversation last saw them. What differs at its next prompt or resume is somebody else's work.
import { readStateFile, writeAtomically } from '../../../core/api/files.ts';
import { diffTrees, type Repository, type SavedFiles } from '../../../core/api/git.ts';
import type { Conversation } from './conversation.ts';

interface Look extends Pick<SavedFiles, 'commit' | 'changes'> {
  version: 1;
}

export function recordLook({ lookPath }: Conversation, { commit, changes }: SavedFiles): void {
  writeAtomically(lookPath, JSON.stringify({ version: 1, commit, changes } satisfies Look));
}

/** The paths whose content is not what the conversation last saw, committed or not. None if it never looked. */
export async function listUnseenChanges(
  repo: Repository,
  { lookPath }: Conversation,
  now: SavedFiles,
): Promise<string[]> {
  const then = readStateFile<Look>(lookPath, 1);
  if (!then?.commit || !now.commit) return [];
  const committed = await diffTrees(repo, then.commit, now.commit);
  // Later entries win, so each map goes from what the other side implies to what its own side states.
  const before = new Map([
    ...[...now.changes, ...committed].map(({ path, oldBlob }) => [path, oldBlob] as const),
    ...then.changes.map(({ path, blob }) => [path, blob] as const),
  ]);
  const after = new Map([
    ...then.changes.map(({ path, oldBlob }) => [path, oldBlob] as const),
    ...[...committed, ...now.changes].map(({ path, blob }) => [path, blob] as const),
  ]);
  return [...before.keys()].filter((path) => before.get(path) !== after.get(path)).sort();
}
