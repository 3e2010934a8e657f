import { join } from 'node:path';
import { PATHS } from '../../base/paths.ts';
import { isSession, type OtherNotes } from '../../source/authored/elsewhere.ts';
import { isNoteFile } from '../../source/authored/files.ts';
import { type Conflict, conflictsAmong } from './conflicts.ts';
import type { Note } from './note.ts';
import { parseNotes } from './parse.ts';

export interface Review {
  /** What `.claude/CONTEXT.md` holds. */
  approved: Note[];
  /** Agents' notes that are not approved yet, in file order. Notes with the same words share an id. */
  proposals: Note[];
  /** What other worktrees have in their shared context or their modules' notes, and this one has not. */
  unmerged: Note[];
  conflicts: Conflict[];
}

export const sessionPath = (agent: string): string => `${PATHS.sessions}/${agent}/SESSION.md`;

const parseFile = ([path, text]: readonly [string, string]): Note[] =>
  parseNotes(text, path, isSession(path) ? path.split('/').at(-2) : undefined);

/** Another worktree's notes have absolute paths. */
export function parseOtherNotes({ name, root, removed, files }: OtherNotes): Note[] {
  const origin = { worktree: name, ...(removed && { removed }) };
  return files.flatMap(parseFile).map((note) => ({ ...note, file: join(root, note.file), ...origin }));
}

export function listApproved(authoredFiles: ReadonlyMap<string, string>): Note[] {
  const text = authoredFiles.get(PATHS.sharedContext) ?? '';
  return parseNotes(text, PATHS.sharedContext).filter(({ settled }) => !settled);
}

/**
 * Compares the agents' notes with each other and with the shared context. `elsewhere` holds the notes of other
 * worktrees, and `wasDropped` says whether this branch once had one of them.
 */
export function reviewNotes(
  authoredFiles: ReadonlyMap<string, string>,
  elsewhere: readonly Note[] = [],
  wasDropped: (note: Note) => boolean = () => false,
): Review {
  const own = [...authoredFiles].filter(([path]) => isNoteFile(path)).flatMap(parseFile);
  const approved = own.filter(({ file, settled }) => file === PATHS.sharedContext && !settled);
  const filed = new Set(own.flatMap(({ id, agent }) => (agent ? [] : id)));
  const news = elsewhere.filter(({ id, agent, settled }) => !agent && !settled && !filed.has(id));
  const unmerged = news.filter((note) => !wasDropped(note));
  const known = new Set([...approved, ...unmerged].map(({ id }) => id));
  const proposals = [...own, ...elsewhere].filter(
    ({ id, agent, settled }) => agent && !settled && !known.has(id),
  );
  const conflicts = conflictsAmong([...approved, ...unmerged, ...proposals]);
  return { approved, proposals, unmerged, conflicts };
}
