export { addNote, type NewNote } from '../knowledge/notes/add.ts';
export { NOTE_KINDS, type Note } from '../knowledge/notes/note.ts';
export { type Review, reviewNotes } from '../knowledge/notes/review.ts';
export { acceptNote, dismissNote } from '../knowledge/notes/settle.ts';
