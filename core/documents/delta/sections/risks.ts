import type { Commit } from '../../../base/git/log.ts';
import { shortId } from '../../../base/text/hash.ts';
import { clip, code, plain, pointer } from '../../../base/text/markdown.ts';
import type { Analysis } from '../../../changes/analysis.ts';
import type { FileDelta } from '../../../changes/change.ts';
import { breakingChanges, decisions } from '../../../changes/messages.ts';
import { isMigration } from '../../../changes/settings.ts';
import type { Note } from '../../../knowledge/notes/note.ts';
import type { Line, Section } from '../../budget.ts';
import { renderNewNote } from './notes.ts';
import { bullet } from './phrases.ts';

export function decisionsSection({ symbols }: Analysis, commits: readonly Commit[]): Section {
  const renamed = new Set(symbols.flatMap(({ kind, after }) => (kind === 'renamed' && after?.name) || []));
  const lines = decisions(commits, renamed).map(({ commit, text }) => `- ${text} (${shortId(commit)})`);
  return { title: 'New Decisions', lines };
}

function listFaults(change: FileDelta): string[] {
  const { path, before, after } = change;
  if (before && !change.cosmetic && isMigration(change)) {
    return [
      `Migration ${code(path)} was ${after ? 'edited' : 'deleted'}; a database that already ran it will differ.`,
    ];
  }
  if (!after?.facts || (before && !before.facts)) return [];
  const { problem, remarks } = after.facts;
  if (problem?.line && !before?.facts?.problem) return [`${pointer(path, problem.line)} does not parse.`];
  const known = new Set(before?.facts?.remarks.map(({ text }) => text));
  return remarks
    .filter(({ kind, text }) => (kind === 'fixme' || kind === 'hack') && !known.has(text))
    .map(
      ({ kind, text, line }) =>
        `New ${kind.toUpperCase()} at ${pointer(path, line)}: ${clip(plain(text), 80)}`,
    );
}

export function risksSection(
  { notable, codebase }: Analysis,
  commits: readonly Commit[],
  raised: readonly Note[],
): Section {
  const lines: Line[] = [
    ...breakingChanges(commits).map(({ commit, text }) => `- Breaking: ${text} (${shortId(commit)})`),
    ...raised.map(renderNewNote),
    ...notable.flatMap((change) => listFaults(change).map((text) => bullet(codebase, text, [change.path]))),
  ];
  return { title: 'Risks / Blockers', weight: 2, lines };
}
