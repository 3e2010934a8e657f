import { PATHS } from '../../base/paths.ts';
import { clip, plain } from '../../base/text/markdown.ts';
import { analyse } from '../../changes/analysis.ts';
import { withBaseTree } from '../../changes/base-tree.ts';
import { getVisibility } from '../../changes/files.ts';
import { findBreaks } from '../../changes/findings/breaks.ts';
import { type History, type HistoryQuery, readHistory } from '../../changes/history.ts';
import { withoutReverted } from '../../changes/messages.ts';
import { traceReasons } from '../../changes/reasons.ts';
import type { Codebase } from '../../graph/types.ts';
import { getProject } from '../../source/project/project.ts';
import type { FactStore } from '../../syntax/facts/store.ts';
import { renderDocument } from '../budget.ts';
import type { Document } from '../document.ts';
import type { Prose } from '../prose/current.ts';
import { deltaLines, renderCaveat, wovenInto } from '../prose/lines.ts';
import { actionsSection } from './sections/actions.ts';
import { baselineSection } from './sections/baseline.ts';
import { changesSection } from './sections/changes.ts';
import { implicationsSection } from './sections/implications.ts';
import { buildNoteSections } from './sections/notes.ts';
import { decisionsSection, risksSection } from './sections/risks.ts';

export interface DeltaInput extends HistoryQuery {
  codebase: Codebase;
  facts: FactStore;
  prose?: Prose;
  /** From `readHistory`, for a caller that started it while the codebase was loading. */
  history?: Promise<History>;
}

export interface Delta {
  document: Document;
  baseline: { commit: string; dirty: boolean; branch?: string };
}

/** A refresh looks up the users of this many changed symbols; `ctxd check` has no limit. */
const MAX_JUDGED = 40;
const LATEST_DATE_MS = 8.64e15;

/** The commit's time and not the clock's, so that a refresh with nothing new gives the same bytes. */
function renderTitle({ frame }: Codebase, seconds: number): string {
  const time = new Date(Math.min(seconds * 1000 || 0, LATEST_DATE_MS)).toISOString().replace('.000', '');
  return `DELTA_CONTEXT | ${clip(plain(getProject(frame).name), 50)} | ${time}`;
}

export async function deltaDocument(input: DeltaInput): Promise<Delta> {
  const { repo, codebase, commit, branch } = input;
  const { authored } = codebase.frame;
  const history = await (input.history ?? readHistory(input));
  const uncommitted = history.uncommitted.filter(getVisibility(authored));
  const analysis = await analyse(repo, codebase, history.diff, input.facts);
  const commits = withoutReverted(history.commits);
  const reasons = await traceReasons(analysis, commits, input.facts);
  const breaks = await withBaseTree(repo, history.baseline, (base) => findBreaks(analysis, base, MAX_JUDGED));
  const notes = buildNoteSections(repo, authored, commit);
  const told = input.prose?.delta(analysis) ?? [];
  const [behaviour, implied] = [deltaLines(told, 'behaviour'), deltaLines(told, 'implication')];
  const document = renderDocument({
    path: PATHS.delta,
    title: renderTitle(codebase, history.time),
    intro: renderCaveat(behaviour, implied),
    budget: authored.config.budgets.delta,
    sections: [
      baselineSection({ ...history, uncommitted }, commit, branch),
      wovenInto(changesSection(analysis, reasons, commits.length), behaviour),
      wovenInto(implicationsSection(analysis), implied),
      decisionsSection(analysis, commits),
      risksSection(analysis, commits, notes.raised),
      ...notes.sections,
      actionsSection(analysis, breaks),
    ],
  });
  return { document, baseline: { commit: history.baseline, dirty: uncommitted.length > 0, branch } };
}
