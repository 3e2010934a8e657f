import { memoize } from '../../../base/memo.ts';
import { clip, plain } from '../../../base/text/markdown.ts';
import type { Conflict } from '../../../knowledge/notes/conflicts.ts';
import { NOTE_KINDS, type Note } from '../../../knowledge/notes/note.ts';
import { reviewNotes } from '../../../knowledge/notes/review.ts';
import type { Authored } from '../../../source/authored/read.ts';
import { lazily, type Section } from '../../budget.ts';
import { some } from './phrases.ts';

const quote = (text: string, maxLength: number): string => clip(plain(text), maxLength);
const nameAuthor = ({ agent }: Note): string => (agent ? quote(agent, 30) : 'CONTEXT.md');
const more = (cut: number): string => `… and ${cut} more: \`ctxd notes list\`.`;

export function renderNewNote(note: Note): string {
  const topic = note.topic ? `${quote(note.topic, 40)}: ` : '';
  return `- ${topic}${quote(note.text, 120)} (${note.kind} ${note.id}, ${nameAuthor(note)})`;
}

function conflictLine({ topic, notes }: Conflict): string {
  return `- ${quote(topic, 40)}: ${some(notes, 3, (note) => `${nameAuthor(note)} says "${quote(note.text, 60)}"`)}`;
}

/** Blockers and risks go to the section of that name, and a disputed decision is told once, as a conflict. */
export const getNoteSections = memoize((authored: Authored): { raised: Note[]; sections: Section[] } => {
  const { proposals, conflicts } = reviewNotes(authored.files);
  const disputed = new Set(conflicts.flatMap(({ notes }) => notes.map(({ id }) => id)));
  // The later a note stands in its file, the newer it is.
  const open = [...new Map(proposals.map((note) => [note.id, note])).values()]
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
});
