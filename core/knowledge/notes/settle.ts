import { basename, dirname, join } from 'node:path';
import { CtxdError } from '../../base/errors.ts';
import { startBackup } from '../../base/files/backup.ts';
import { makeFolder, move } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { once } from '../../base/memo.ts';
import { moduleNotePath, PATHS } from '../../base/paths.ts';
import { collectOtherNotes } from '../../source/authored/elsewhere.ts';
import { conflictsAmong } from './conflicts.ts';
import { editNotesFile, withNotesLock } from './edit.ts';
import { appendToLine, insertNote } from './insert.ts';
import { findNoteModule, type Note } from './note.ts';
import { parseOtherNotes, type Review } from './review.ts';
import { listCommittedIds, surveyNotes } from './survey.ts';

/** Every copy of one proposal, by its id or the start of it. What a removed worktree left unmerged is one too. */
function findProposal({ proposals, unmerged }: Review, id: string): [Note, ...Note[]] {
  const [first, ...others] = [...proposals, ...unmerged].filter((note) => id && note.id.startsWith(id));
  if (!first) throw new CtxdError(`No open proposal has the id "${id}".`, 'See `ctxd notes list`.');
  if (others.some((note) => note.id !== first.id))
    throw new CtxdError(`Several proposals start with "${id}".`, 'Give the whole id from `ctxd notes list`.');
  const filed = [first, ...others].find(({ agent, removed }) => !agent && !removed);
  if (!filed) return [first, ...others];
  throw new CtxdError(
    `${filed.id} is no proposal: the worktree ${filed.worktree} has it in ${filed.file}.`,
    'Commit it there and merge that branch, or edit that file.',
  );
}

/**
 * Every refresh reads a removed worktree's copies, so they go to the backups once they hold nothing open. Those
 * with a note that is being settled wait for the next time, since the answer points at them.
 */
function retireCopies(repo: Repository, settling: readonly Note[]): void {
  const committed = once(() => listCommittedIds(repo));
  const isClosed = ({ id, settled }: Note): boolean => settled || committed().has(id);
  for (const notes of collectOtherNotes(repo)) {
    if (settling.some(({ file }) => file.startsWith(notes.root))) continue;
    if (!notes.removed || !parseOtherNotes(notes).every(isClosed)) continue;
    const target = join(startBackup(repo).folder, basename(notes.root));
    makeFolder(dirname(target));
    move(notes.root, target);
  }
}

function close(repo: Repository, copies: readonly Note[], marker: string): void {
  retireCopies(repo, copies);
  for (const { file, endLine } of copies) {
    editNotesFile(repo, file, (bytes = Buffer.alloc(0)) => appendToLine(bytes, endLine, ` ${marker}`));
  }
}

function addToSharedContext(repo: Repository, note: Note, approved: readonly Note[], replace = false): void {
  const overruled = approved.filter((other) => conflictsAmong([other, note]).length > 0);
  if (overruled[0] && !replace) {
    throw new CtxdError(
      `${PATHS.sharedContext}:${overruled[0].line}: already decides this differently: ${overruled[0].text}`,
      `Add --replace to mark that as superseded, or run \`ctxd notes dismiss ${note.id}\`.`,
    );
  }
  editNotesFile(repo, PATHS.sharedContext, (bytes = Buffer.alloc(0)) => {
    const marked = overruled.reduce((all, old) => appendToLine(all, old.endLine, ' (superseded)'), bytes);
    return insertNote(marked, note, 'Shared context');
  });
}

/**
 * Files a proposal in the shared context; `into` says where. The agent's line stays and is marked, so that
 * rewording the accepted copy does not bring the proposal back.
 */
export function acceptNote(
  repo: Repository,
  id: string,
  options: { replace?: boolean } = {},
): Promise<Note & { into: string }> {
  return withNotesLock(repo, () => {
    const review = surveyNotes(repo);
    const copies = findProposal(review, id);
    const [note] = copies;
    const module = findNoteModule(note);
    const into = module === undefined ? PATHS.sharedContext : moduleNotePath(module);
    if (module === undefined) addToSharedContext(repo, note, review.approved, options.replace);
    else editNotesFile(repo, into, (bytes) => insertNote(bytes, note, `Notes: ${module}`));
    close(repo, copies, '<!-- accepted -->');
    return { ...note, into };
  });
}

/** Closes a proposal without accepting it. */
export function dismissNote(repo: Repository, id: string): Promise<Note> {
  return withNotesLock(repo, () => {
    const copies = findProposal(surveyNotes(repo), id);
    close(repo, copies, '<!-- dismissed -->');
    return copies[0];
  });
}
