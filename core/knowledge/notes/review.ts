import { PATHS } from '../../base/paths.ts';
import { type Conflict, conflictsAmong } from './conflicts.ts';
import type { Note } from './note.ts';
import { parseNotes } from './parse.ts';

export interface Review {
  /** What `.claude/CONTEXT.md` holds. */
  approved: Note[];
  /** Agents' notes that are not approved yet, in file order. Notes with the same words share an id. */
  proposals: Note[];
  conflicts: Conflict[];
}

export const sessionPath = (agent: string): string => `${PATHS.sessions}/${agent}/SESSION.md`;

/** Compares the agents' notes with each other and with the shared context. */
export function reviewNotes(authoredFiles: ReadonlyMap<string, string>): Review {
  const open = (file: string, agent?: string): Note[] =>
    parseNotes(authoredFiles.get(file) ?? '', file, agent).filter((note) => !note.settled);
  const approved = open(PATHS.sharedContext);
  const known = new Set(approved.map((note) => note.id));
  const proposals = [...authoredFiles.keys()]
    .filter((path) => path.startsWith(`${PATHS.sessions}/`))
    .flatMap((path) => open(path, path.split('/').at(-2)))
    .filter((note) => !known.has(note.id));
  return { approved, proposals, conflicts: conflictsAmong([...approved, ...proposals]) };
}
