// What people accepted into the shared context, for BOOT and for the docs of the modules that it concerns.
import { PATHS } from '../base/paths.ts';
import { query } from '../base/query/query.ts';
import { clip, plain } from '../base/text/markdown.ts';
import { baseName, isInside } from '../base/text/path.ts';
import type { ModuleView } from '../graph/types.ts';
import { moduleQuery } from '../graph/views.ts';
import { type Note, type NoteKind, spellNote } from '../knowledge/notes/note.ts';
import { listApproved } from '../knowledge/notes/review.ts';
import { findSubjects, namesFile } from '../knowledge/notes/subjects.ts';
import type { Tree } from '../source/snapshot/tree.ts';
import { FRAME } from '../source/snapshot/types.ts';
import type { Section } from './budget.ts';

const KINDS: readonly NoteKind[] = [
  'blocker',
  'decision',
  'invariant',
  'risk',
  'finding',
  'question',
  'task',
];

export const quoteNote = (note: Note): string => plain(clip(spellNote(note), 300));

export const renderAccepted = (note: Note): string => `- ${quoteNote(note)} (${note.kind})`;

/** The newest of each kind comes before the second of any, so that many decisions cannot hide every finding. */
export function rankAccepted(approved: readonly Note[]): Note[] {
  return KINDS.flatMap((kind) =>
    approved
      .filter((note) => note.kind === kind)
      .reverse()
      .map((note, turn) => ({ note, turn })),
  )
    .sort((a, b) => a.turn - b.turn)
    .map(({ note }) => note);
}

export const acceptedSection = (lines: Section['lines']): Section => ({
  title: 'Notes: Decisions and Findings',
  lines,
  weight: 4,
  more: (cut) => `… and ${cut} more in ${PATHS.sharedContext}.`,
});

/** The end of a path counts only where one file has it: `index.ts` may be anybody's. */
function resolveMention(tree: Tree, mention: string): string[] {
  if (tree.has(mention) || tree.hasFolder(mention)) return [mention];
  const files = tree.named(baseName(mention)).filter((path) => namesFile(mention, path));
  return files.length === 1 ? files : [];
}

const getAccepted = query(FRAME, 'acceptedSubjects', ({ authored, tree }) =>
  rankAccepted(listApproved(authored.files)).map((note) => {
    const { paths, modules, symbols } = findSubjects(note);
    const found = paths.flatMap((mention) => resolveMention(tree, mention));
    return { line: renderAccepted(note), paths: found, modules, symbols };
  }),
);

/** The accepted notes that name a module, a file or folder of it, or a symbol that its source declares. */
export const getAcceptedLines = moduleQuery(
  'acceptedNotes',
  ({ frame, spec, files }: ModuleView): string[] => {
    const notes = getAccepted(frame);
    if (notes.length === 0) return [];
    const declared = new Set(
      files.flatMap(({ role, facts }) =>
        role === 'source' ? (facts?.symbols ?? []).map(({ name }) => name) : [],
      ),
    );
    return notes
      .filter(
        ({ paths, modules, symbols }) =>
          modules.includes(spec.name.toLowerCase()) ||
          symbols.some((name) => declared.has(name)) ||
          paths.some((mention) => files.some(({ path }) => path === mention || isInside(mention, path))),
      )
      .map(({ line }) => line);
  },
);
