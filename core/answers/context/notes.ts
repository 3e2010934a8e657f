import { readStartInside, readTextInside } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { once } from '../../base/memo.ts';
import { PATHS } from '../../base/paths.ts';
import { matchWord } from '../../base/text/compose.ts';
import { readBlocks } from '../../base/text/markdown-blocks.ts';
import { isInside } from '../../base/text/path.ts';
import { redactProse } from '../../base/text/secrets.ts';
import { rankAccepted } from '../../documents/accepted.ts';
import { type Note, nameAuthor, plainWords, spellNote } from '../../knowledge/notes/note.ts';
import { findSubjects, namesFile } from '../../knowledge/notes/subjects.ts';
import { surveyNotes } from '../../knowledge/notes/survey.ts';
import type { Part } from './part.ts';
import type { Target } from './targets.ts';

const MAX_SEARCHED_BYTES = 1024 * 1024;

const wording = (text: string): string => plainWords(text).join(' ');

/** Notes are woven into the docs, so this holds only those that the docs had no room for. */
export function notesPart(repo: Repository, name: string, source: string, docs: readonly Part[]): Part[] {
  const shown = wording(docs.map(({ text }) => text).join('\n'));
  const lines = readBlocks(readTextInside(repo.root, source) ?? '')
    .filter(({ type }) => type !== 'heading')
    .map((block) => redactProse(block.type === 'row' ? block.cells.join(' — ') : block.text))
    .filter((text) => !shown.includes(wording(text.replace(/^\[[ xX]\]/, ''))))
    .map((text) => `- ${text}`);
  return lines.length > 0 ? [{ kind: 'notes', source, text: `# Notes: ${name}\n\n${lines.join('\n')}` }] : [];
}

/** A file's own text says which symbols concern it, whether it declares them or uses them. */
function matchTarget(repo: Repository, { path, type, modules }: Target): (note: Note) => boolean {
  const readText = once(
    () => (type === 'file' && readStartInside(repo.root, path, MAX_SEARCHED_BYTES)?.toString()) || '',
  );
  return (note) => {
    const subjects = findSubjects(note);
    return (
      modules.some((name) => subjects.modules.includes(name.toLowerCase())) ||
      subjects.paths.some(
        (mention) => namesFile(mention, path) || (path !== '' && isInside(path, mention)),
      ) ||
      subjects.symbols.some((name) => matchWord(name).test(readText()))
    );
  };
}

function describeStanding(note: Note): string {
  if (note.agent) return `proposed by ${nameAuthor(note)}, not accepted`;
  return note.worktree ? `in ${nameAuthor(note)}, not merged` : 'accepted';
}

/** The notes of every worktree that name these paths, but for those that the other parts give whole. */
export function mentionsPart(repo: Repository, targets: readonly Target[], others: readonly Part[]): Part[] {
  if (targets.length === 0) return [];
  const { approved, unmerged, proposals, conflicts } = surveyNotes(repo);
  const shown = wording(others.map(({ text }) => text).join('\n'));
  const matchers = targets.map((target) => matchTarget(repo, target));
  const disputed = new Set(conflicts.flatMap(({ notes }) => notes.map(({ id }) => id)));
  const notes = [approved, unmerged, proposals]
    .flatMap(rankAccepted)
    .filter((note) => matchers.some((matches) => matches(note)))
    .filter((note) => disputed.has(note.id) || !shown.includes(wording(spellNote(note))));
  const lines = [...new Map(notes.map((note) => [note.id, note])).values()].map((note) => {
    const dispute = disputed.has(note.id) ? '; another note decides otherwise' : '';
    return `- ${redactProse(spellNote(note))} (${note.kind}, ${describeStanding(note)}${dispute})`;
  });
  if (lines.length === 0) return [];
  const source = notes[0]?.file ?? PATHS.sharedContext;
  return [{ kind: 'notes', source, text: `# Notes on these paths\n\n${lines.join('\n')}` }];
}
