import { PATHS } from '../../base/paths.ts';
import { shortHash } from '../../base/text/hash.ts';
import { dirName, stemName } from '../../base/text/path.ts';

/** Each kind, with the heading that it is filed under. The most binding come first. */
export const HEADINGS = {
  decision: 'Decisions',
  invariant: 'Invariants',
  blocker: 'Blockers',
  risk: 'Risks',
  finding: 'Findings',
  question: 'Open Questions',
  task: 'Tasks',
} as const;

export type NoteKind = keyof typeof HEADINGS;

export const NOTE_KINDS = Object.keys(HEADINGS) as [NoteKind, ...NoteKind[]];

export interface NoteContent {
  kind: NoteKind;
  topic?: string;
  text: string;
}

export interface Note extends NoteContent {
  /** A hash of the note's words, so it survives edits elsewhere in the file. */
  id: string;
  /** Absent for a note of the shared context. */
  agent?: string;
  /** The other worktree that it comes from. `file` is then absolute. */
  worktree?: string;
  /** That worktree is gone, and `file` is the copy that was kept. */
  removed?: boolean;
  file: string;
  line: number;
  endLine: number;
  /** Someone has already accepted, dismissed or replaced it. */
  settled?: boolean;
}

const KIND_WORDS: readonly [NoteKind, RegExp][] = [
  ['question', /\b(questions?|unknowns|undecided)\b|\b(open|pending) decisions?\b|\bdecisions? needed\b/],
  ['decision', /\b(decisions?|decided|choices)\b/],
  ['blocker', /\b(blockers?|blocked|blocking)\b/],
  ['invariant', /\b(invariants?|constraints?|conventions?|rules?)\b/],
  ['risk', /\b(risks?|gotchas?|pitfalls?|warnings?|caveats?|concerns?|known issues?)\b/],
  ['finding', /\b(findings?|discover(y|ies|ed)|learn(ed|ings?)|lessons?|insights?|propos(als?|ed))\b/],
  ['task', /\b(tasks?|to-?dos?|next (steps?|session)|follow-?ups?|action items?)\b/],
];
const FINISHED = /\b(completed?|done|finished|resolved|rejected|superseded|archived?|template)\b/;

/** What a heading or label says its contents are; `past` for finished or abandoned work. */
export function kindNamedBy(title: string): NoteKind | 'past' | undefined {
  const lower = title.toLowerCase();
  const kind = KIND_WORDS.find(([, words]) => words.test(lower))?.[0];
  return FINISHED.test(lower) && (kind || plainWords(lower).length <= 3) ? 'past' : kind;
}

/** Lower-case words, without markup or punctuation. */
export function plainWords(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+(?:\+\+|#)?/gu) ?? [];
}

export function noteId({ topic = '', text }: NoteContent): string {
  return shortHash(plainWords(`${topic} ${text}`).join(' ') || text).slice(0, 7);
}

export const spellNote = ({ topic, text }: NoteContent): string => (topic ? `${topic}: ${text}` : text);

/** The module in whose notes it stands, in whichever worktree. */
export function findNoteModule({ file }: Note): string | undefined {
  const path = file.replaceAll('\\', '/');
  return `/${dirName(path)}`.endsWith(`/${PATHS.notes}`) ? stemName(path) : undefined;
}

/** `api`, `api@fix-login` or `CONTEXT.md@fix-login, removed`. */
export function nameAuthor(note: Note): string {
  const author = note.agent ?? `${findNoteModule(note) ?? 'CONTEXT'}.md`;
  return note.worktree ? `${author}@${note.worktree}${note.removed ? ', removed' : ''}` : author;
}

export function renderBullet({ kind, topic, text }: NoteContent): string {
  return `- ${kind === 'task' ? '[ ] ' : ''}${topic ? `**${topic}**: ` : ''}${text}`;
}
