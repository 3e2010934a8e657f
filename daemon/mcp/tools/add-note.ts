import * as z from 'zod/mini';
import { addNote, NOTE_KINDS } from '../../../core/api/notes.ts';
import { PATHS } from '../../../core/api/paths.ts';
import { catchUp } from '../../../core/api/refresh.ts';
import { defineTool, described } from '../tool.ts';

export const addNoteTool = defineTool({
  name: 'add_note',
  title: 'Record a note',
  description:
    'Records something that the next agent should know and that the code does not show: a decision and its ' +
    'reason, an invariant, a pitfall. Without "module" it is a proposal, which appears in DELTA_CONTEXT ' +
    `until a person accepts it. With "module" it goes into the tracked ${PATHS.notes}/<module>.md and that ` +
    "module's doc. Do not record progress or what you just did.",
  input: z.strictObject({
    text: described(
      z.string(),
      'One or two sentences that stand on their own. Name the files or symbols concerned: it is then shown to whoever works on them.',
    ),
    kind: described(z.optional(z.enum(NOTE_KINDS)), 'What sort of note it is.'),
    topic: described(
      z.optional(z.string()),
      'What a decision is about, in a word or two. Decisions on one topic that differ show as a conflict.',
    ),
    module: described(z.optional(z.string()), 'The name of a module, or "project" for the whole project.'),
    agent: described(z.optional(z.string()), 'Your id, where several agents work side by side.'),
  }),
  readOnly: false,
  async run(repo, note) {
    if (note.module !== undefined) await catchUp(repo);
    return addNote(repo, { ...note, agent: note.agent ?? process.env.CTXD_AGENT });
  },
});
