import { PATHS } from '../base/paths.ts';
import { query } from '../base/query/query.ts';
import { clip, plain, pointer } from '../base/text/markdown.ts';
import { asSentence } from '../base/text/words.ts';
import type { Codebase } from '../graph/types.ts';
import { getFlows } from '../knowledge/application/flows.ts';
import { getModels } from '../knowledge/application/models.ts';
import { getRoutes } from '../knowledge/application/routes.ts';
import { listApproved } from '../knowledge/notes/review.ts';
import { getConventions } from '../source/project/conventions.ts';
import { getProject } from '../source/project/project.ts';
import type { Convention } from '../source/project/test-habits.ts';
import { FRAME, type Frame } from '../source/snapshot/types.ts';
import { acceptedSection, quoteNote, rankAccepted, renderAccepted } from './accepted.ts';
import { getApplicationLines, renderFlow } from './application.ts';
import { type Line, lineCites, lineText, renderDocument, type Section } from './budget.ts';
import type { Document } from './document.ts';
import { renderFileMap } from './file-map.ts';
import { generatedSection, getGeneratedLines, getProjectRuleLines, MAX_RULES, MORE_RULES } from './guides.ts';
import { getLibraryLines } from './library.ts';
import { isInvariant, noteLine, readFileNotes } from './notes.ts';
import { architectureLines } from './overview/architecture.ts';
import { profileConventionLines, profileIntro } from './profile.ts';
import type { Prose } from './prose/current.ts';
import { projectLines, renderCaveat } from './prose/lines.ts';
import { howToLines, workLines } from './work.ts';

const FLOWS = 2;

/** A runtime and its version: "Node >=20.1, ES modules". */
const RUNTIME = /^(Node|Python|Go|PHP|\.NET)(?: SDK)? [^\d\s]* ?(\d[\d.]*\d|\d)/;

/** A package's description may start in lower case. A name keeps its spelling. */
const capitalize = (text: string, name: string): string =>
  text.replace(/^[a-z]+(?=,? (?!is |provides ))/, (word) =>
    name.toLowerCase().includes(word) && word.length > 2
      ? word
      : word.charAt(0).toUpperCase() + word.slice(1),
  );

/** Without the versions that the line of needs gives, or the indentation where a formatter sees to it. */
function dropRedundant(conventions: readonly Convention[], work: readonly Line[]): Convention[] {
  const needs = work.map(lineText).find((text) => text.startsWith('- Needs:')) ?? '';
  const isFormatted = conventions.some(({ text }) => text.startsWith('Formatted by '));
  return conventions.filter(({ text }) => {
    if (text.startsWith('Indent with ')) return !isFormatted;
    const [, runtime, version = ''] = RUNTIME.exec(text) ?? [];
    return !runtime || !needs.split(';').some((need) => need.includes(runtime) && need.includes(version));
  });
}

/** The project's note, and what people approved into the shared context. */
function authoredLines(frame: Frame): { invariants: Line[]; accepted: Line[]; other: Line[] } {
  const notes = readFileNotes(frame, PATHS.projectNote);
  const approved = listApproved(frame.authored.files);
  return {
    invariants: [
      ...notes.filter(isInvariant).map((note) => noteLine(frame.tree, note)),
      ...approved.filter(({ kind }) => kind === 'invariant').map((note) => `- ${quoteNote(note)}`),
    ],
    accepted: rankAccepted(approved.filter(({ kind }) => kind !== 'invariant')).map(renderAccepted),
    other: notes.filter((note) => !isInvariant(note)).map((note) => noteLine(frame.tree, note, true)),
  };
}

type Parts = Record<
  'modules' | 'flows' | 'files' | 'actors' | 'rules' | 'generated' | 'facts' | 'recipes',
  Line[]
> & { isServed: boolean };

const render = query(
  FRAME,
  'boot',
  (
    frame,
    _,
    { modules, flows, files, actors, rules, generated, facts, recipes, isServed }: Parts,
  ): Document => {
    const { name, description } = getProject(frame);
    const notes = authoredLines(frame);
    const work = workLines(frame);
    const conventions = dropRedundant(getConventions(frame), work).map(({ text, source }) => ({
      text: `- ${plain(text)} (${pointer(source)})`,
      cites: [source],
    }));
    const about = description && {
      text: plain(asSentence(capitalize(clip(description.text, 300), name))),
      cites: [description.source],
    };
    const inNotes = (cut: number): string => `… and ${cut} more in ${PATHS.projectNote}.`;
    const sections: Section[] = [
      {
        title: 'Architecture',
        lines: [...notes.other, ...actors, ...modules],
        weight: notes.other.length + actors.length > 0 ? 4 : 1,
        more: () => `… and more in ${PATHS.index} and the notes.`,
      },
      {
        title: 'Invariants',
        lines: [...notes.invariants, ...rules],
        weight: 6,
        more: rules.length > 0 ? undefined : inNotes,
      },
      acceptedSection(notes.accepted),
      {
        title: 'Rules',
        lines: getProjectRuleLines(frame),
        weight: 2.5,
        limit: MAX_RULES,
        more: () => MORE_RULES,
      },
      generatedSection(generated),
      { title: `${isServed ? 'Routes, Data' : 'Entry Points, Types'} and Settings`, lines: facts, weight: 5 },
      { title: 'Where a New One Goes', lines: [...recipes, ...howToLines(frame)], weight: 2.5 },
      { title: 'Key Flows', lines: flows, weight: 0.5 },
      { title: 'File Map', lines: files },
      { title: 'Conventions', lines: [...profileConventionLines(frame), ...conventions] },
      {
        title: 'How to Work Here',
        lines: work,
        weight: 6,
        more: () => '… and more: `ctxd list commands`.',
      },
    ];
    return renderDocument({
      path: PATHS.boot,
      title: `BOOT_CONTEXT | ${plain(name)}`,
      intro: [...(profileIntro(frame) ?? (about ? [about] : [])), ...renderCaveat(actors, rules)],
      sections,
      budget: frame.config.budgets.boot,
    });
  },
);

/** It holds no line number or count, so that it changes only when what it says does. */
export function bootDocument(codebase: Codebase, prose?: Prose): Document {
  const modules = architectureLines(codebase);
  const flows = getFlows(codebase).slice(0, FLOWS).map(renderFlow);
  const { facts, recipes } = getApplicationLines(codebase);
  const library = getLibraryLines(codebase);
  const isServed = getRoutes(codebase).length + getModels(codebase).length > 0;
  const placed = [...getModels(codebase).map(({ path }) => path), ...library.flatMap(lineCites)];
  const files = renderFileMap(codebase, new Set(placed));
  const [actors, rules] = [projectLines(prose, 'actor'), projectLines(prose, 'invariant')];
  return render(codebase.frame, '', {
    modules,
    flows,
    files,
    actors,
    rules,
    generated: getGeneratedLines(codebase),
    facts: isServed ? [...facts, ...library] : [...library, ...facts],
    recipes,
    isServed,
  });
}
