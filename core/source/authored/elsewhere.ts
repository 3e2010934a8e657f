// The notes of other worktrees. `git worktree remove` deletes ignored files without a word, so whoever reads a
// linked worktree's notes also leaves a copy of them in the common git dir.
import { basename, join } from 'node:path';
import { listFolder, readInside, tryStat } from '../../base/files/read.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import {
  identifyWorktree,
  listOtherWorktrees,
  MAIN_ID,
  recallWorktreeName,
  tolerateFaults,
  type Worktree,
} from '../../base/git/worktrees.ts';
import { PATHS } from '../../base/paths.ts';
import { listNoteFiles, readAuthoredFile } from './files.ts';

export interface OtherNotes {
  /** The name of the worktree's folder. */
  name: string;
  /** The worktree, or the folder of copies that stands in for a removed one. */
  root: string;
  removed: boolean;
  /** Decoded text by path from `root`. A tracked file that reads the same here is left out. */
  files: [path: string, text: string][];
}

/** Holds a folder for each worktree, laid out as the worktree is. */
export const keptNotesFolder = (repo: Repository): string => join(repo.sharedDir, 'notes-v1');

export const isSession = (path: string): boolean => path.startsWith(`${PATHS.sessions}/`);

function readNoteFiles(root: string): OtherNotes['files'] {
  return (tolerateFaults(() => listNoteFiles(root)) ?? []).flatMap((path): OtherNotes['files'] => {
    const text = tolerateFaults(() => readAuthoredFile(root, path));
    return text === undefined ? [] : [[path, text]];
  });
}

/** Another process may copy a later version meanwhile, so each write is followed by a look at the original. */
function keepCopy(root: string, folder: string, path: string, firstRead: string): void {
  let text: string | undefined = firstRead;
  while (text !== undefined && readInside(folder, path)?.toString() !== text) {
    writeAtomically(join(folder, path), text);
    text = readAuthoredFile(root, path);
  }
}

/**
 * A copy is never deleted with its original, since that is how the removal of a worktree begins. The main worktree
 * is never removed, but the daemons of the others learn of its notes from the copies.
 */
function keepCopies(live: readonly { worktree: Worktree; files: OtherNotes['files'] }[]): void {
  const main = live.find(({ worktree }) => worktree.gitDir === worktree.commonDir);
  const inMain = new Map(main?.files);
  for (const { worktree, files } of live) {
    const folder = join(keptNotesFolder(worktree), worktree.id);
    for (const [path, text] of files) {
      const isOwnWork = worktree === main?.worktree || isSession(path) || inMain.get(path) !== text;
      if (isOwnWork || tryStat(join(folder, path)))
        tolerateFaults(() => keepCopy(worktree.root, folder, path, text));
    }
  }
}

/** The sessions and notes of every other worktree, and of those that were removed. It brings the copies up to date. */
export function collectOtherNotes(repo: Repository): OtherNotes[] {
  const others = listOtherWorktrees(repo);
  const kept = listFolder(keptNotesFolder(repo), '.').filter((id) => id !== MAIN_ID);
  const isAlone = others.length === 0 && repo.gitDir === repo.commonDir;
  if (isAlone && kept.length === 0) return [];
  const live = [{ ...repo, id: identifyWorktree(repo) }, ...others].map((worktree) => ({
    worktree,
    files: readNoteFiles(worktree.root),
  }));
  if (!isAlone) keepCopies(live);
  const own = new Map(live[0]?.files);
  const present = live
    .slice(1)
    .map(({ worktree: { root }, files }) => ({ name: basename(root), root, removed: false, files }));
  const removed = kept
    .filter((id) => !live.some(({ worktree }) => worktree.id === id))
    .map((id) => {
      const root = join(keptNotesFolder(repo), id);
      return { name: recallWorktreeName(id), root, removed: true, files: readNoteFiles(root) };
    });
  return [...present, ...removed]
    .map((notes) => ({
      ...notes,
      files: notes.files.filter(([path, text]) => isSession(path) || own.get(path) !== text),
    }))
    .filter(({ files, removed }) => removed || files.length > 0);
}
