export { addNote, type NewNote } from '../knowledge/notes/add.ts';
export { NOTE_KINDS, type Note, nameAuthor, spellNote } from '../knowledge/notes/note.ts';
export { type Review, reviewNotes } from '../knowledge/notes/review.ts';
export { acceptNote, dismissNote } from '../knowledge/notes/settle.ts';
export { surveyNotes } from '../knowledge/notes/survey.ts';
