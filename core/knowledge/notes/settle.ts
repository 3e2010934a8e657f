import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { readAuthoredFiles } from '../../source/authored/files.ts';
import { conflictsAmong } from './conflicts.ts';
import { editNotesFile, withNotesLock } from './edit.ts';
import { appendToLine, insertNote } from './insert.ts';
import type { Note } from './note.ts';
import { type Review, reviewNotes } from './review.ts';

/** Every copy of one proposal, by its id or the start of it. */
function findProposal({ proposals }: Review, id: string): [Note, ...Note[]] {
  const [first, ...others] = proposals.filter((note) => id && note.id.startsWith(id));
  if (!first) throw new CtxdError(`No open proposal has the id "${id}".`, 'See `ctxd notes list`.');
  if (others.every((note) => note.id === first.id)) return [first, ...others];
  throw new CtxdError(`Several proposals start with "${id}".`, 'Give the whole id from `ctxd notes list`.');
}

function mark(repo: Repository, notes: readonly Note[], marker: string): void {
  for (const { file, endLine } of notes) {
    editNotesFile(repo, file, (bytes = Buffer.alloc(0)) => appendToLine(bytes, endLine, ` ${marker}`));
  }
}

/**
 * Files a proposal in the shared context. The agent's line stays and is marked, so that rewording the
 * accepted copy does not bring the proposal back.
 */
export function acceptNote(repo: Repository, id: string, options: { replace?: boolean } = {}): Promise<Note> {
  return withNotesLock(repo, () => {
    const review = reviewNotes(readAuthoredFiles(repo.root));
    const copies = findProposal(review, id);
    const [note] = copies;
    const overruled = review.approved.filter((approved) => conflictsAmong([approved, note]).length > 0);
    if (overruled[0] && !options.replace) {
      throw new CtxdError(
        `${PATHS.sharedContext}:${overruled[0].line}: already decides this differently: ${overruled[0].text}`,
        `Add --replace to mark that as superseded, or run \`ctxd notes dismiss ${note.id}\`.`,
      );
    }
    editNotesFile(repo, PATHS.sharedContext, (bytes = Buffer.alloc(0)) => {
      const marked = overruled.reduce((all, old) => appendToLine(all, old.endLine, ' (superseded)'), bytes);
      return insertNote(marked, note, 'Shared context');
    });
    mark(repo, copies, '<!-- accepted -->');
    return note;
  });
}

/** Closes a proposal without accepting it. */
export function dismissNote(repo: Repository, id: string): Promise<Note> {
  return withNotesLock(repo, () => {
    const copies = findProposal(reviewNotes(readAuthoredFiles(repo.root)), id);
    mark(repo, copies, '<!-- dismissed -->');
    return copies[0];
  });
}
