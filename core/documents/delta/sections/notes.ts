import type { Repository } from '../../../base/git/repository.ts';
import { memoize } from '../../../base/memo.ts';
import { clip, plain } from '../../../base/text/markdown.ts';
import type { Conflict } from '../../../knowledge/notes/conflicts.ts';
import { NOTE_KINDS, type Note, nameAuthor } from '../../../knowledge/notes/note.ts';
import type { Review } from '../../../knowledge/notes/review.ts';
import { surveyNotes } from '../../../knowledge/notes/survey.ts';
import type { Authored } from '../../../source/authored/read.ts';
import { lazily, type Section } from '../../budget.ts';
import { some } from './phrases.ts';

const quote = (text: string, maxLength: number): string => clip(plain(text), maxLength);
const quoteAuthor = (note: Note): string => quote(nameAuthor(note), 60);
const more = (cut: number): string => `… and ${cut} more: \`ctxd notes list\`.`;

export function renderNewNote(note: Note): string {
  const topic = note.topic ? `${quote(note.topic, 40)}: ` : '';
  return `- ${topic}${quote(note.text, 120)} (${note.kind} ${note.id}, ${quoteAuthor(note)})`;
}

function conflictLine({ topic, notes }: Conflict): string {
  return `- ${quote(topic, 40)}: ${some(notes, 3, (note) => `${quoteAuthor(note)} says "${quote(note.text, 60)}"`)}`;
}

/** An `Authored` is replaced when a note changes in any worktree. */
const getMemory = memoize((_: Authored): { review?: Review; commit?: string } => ({}));

/** Blockers and risks go to the section of that name, and a disputed decision is told once, as a conflict. */
export function buildNoteSections(
  repo: Repository,
  authored: Authored,
  commit: string,
): { raised: Note[]; sections: Section[] } {
  const memory = getMemory(authored);
  // Whether another worktree's note is news depends on this branch's history too.
  if (!memory.review || (memory.commit !== commit && authored.elsewhere.length > 0))
    memory.review = surveyNotes(repo, authored);
  memory.commit = commit;
  const { proposals, unmerged, conflicts } = memory.review;
  const disputed = new Set(conflicts.flatMap(({ notes }) => notes.map(({ id }) => id)));
  // The later a note stands in its file, the newer it is.
  const open = [...new Map([...unmerged, ...proposals].map((note) => [note.id, note])).values()]
    .filter(({ id }) => !disputed.has(id))
    .sort((a, b) => NOTE_KINDS.indexOf(a.kind) - NOTE_KINDS.indexOf(b.kind) || b.line - a.line);
  const isRaised = ({ kind }: Note): boolean => kind === 'blocker' || kind === 'risk';
  return {
    raised: open.filter(isRaised),
    sections: [
      {
        title: 'Proposed Additions',
        lines: lazily(
          open.filter((note) => !isRaised(note)),
          renderNewNote,
        ),
        more,
      },
      { title: 'Conflicts Detected', lines: lazily(conflicts, conflictLine), weight: 2, more },
    ],
  };
}
