// BOOT's lines on the main modules.
import { PATHS } from '../../base/paths.ts';
import { plain } from '../../base/text/markdown.ts';
import { groupBy, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName } from '../../base/text/path.ts';
import { getUsers } from '../../graph/rank/coupling.ts';
import { packageFolder } from '../../graph/rank/entries.ts';
import type { Codebase, ModuleView } from '../../graph/types.ts';
import { moduleQuery } from '../../graph/views.ts';
import { isBulk } from '../../source/modules/bulk.ts';
import { isPlumbing, isTooling } from '../../source/modules/roles.ts';
import type { Line } from '../budget.ts';
import { findFoldedKind } from '../module-folded.ts';
import { folderPointer } from '../phrases.ts';
import { outlineModule } from './holdings.ts';
import { fitSummary, type ModuleOutline } from './outline.ts';

const MAIN_MODULES = 8;
const OTHER_MODULES = 10;
const PER_PACKAGE = 5;
/** With fewer modules of substance, the slight ones are the architecture. */
const MIN_SUBSTANTIAL = 3;
const MAX_SUMMARY = 130;

/** Size and use, both in coarse steps, so that everyday edits leave the order alone. */
const getWeight = moduleQuery('weight', (view: ModuleView): number => {
  const sources = view.files.filter(
    ({ role, path, language }) =>
      role === 'source' && !isTooling(path) && !isBulk(path) && language?.unread !== 'document',
  );
  const lines = sources.reduce((sum, { facts }) => sum + (facts?.lines ?? 0), 0);
  if (view.spec.role !== 'source' || lines === 0 || findFoldedKind(view)) return 0;
  const isMinor = isPlumbing(view.spec.folder) || /^config(\/|$)/.test(view.spec.folder);
  return Math.max(1, step(lines) + step(getUsers(view).length) - (isMinor ? 3 : 0));
});

const findHome = ({ frame, spec }: ModuleView): string => packageFolder(frame, `${spec.folder}/`);

/** The weightiest, but one large package leaves room for the others. */
function pickMainModules({ modules }: Codebase): ModuleView[] {
  const all = ranked(modules.filter(getWeight), getWeight, ({ spec }) => spec.name);
  const crowding = new Set([...groupBy(all, findHome).values()].flatMap((parts) => parts.slice(PER_PACKAGE)));
  const isMajor = (view: ModuleView): boolean =>
    !crowding.has(view) && getWeight(view) >= getWeight(all[0] as ModuleView) * 0.6;
  return [...all.filter(isMajor), ...all.filter((view) => !isMajor(view))];
}

function moduleLine({ spec: { name, folder }, frame }: ModuleView, outline: ModuleOutline): Line {
  const place = folder && frame.tree.hasFolder(folder) ? ` (${folderPointer(folder)})` : '';
  return `- **${name}**${place}: ${plain(fitSummary(outline, MAX_SUMMARY))}`;
}

/** By their folders, which say more than their names: `pkg/cmd/` (run/, auth/), `git/`. */
function othersLine(outlines: readonly ModuleOutline[]): Line[] {
  const folders = [...new Set(outlines.map(({ folder }) => folder))].filter(Boolean);
  const groups = groupBy(folders.slice(0, OTHER_MODULES), dirName);
  const places = [...groups].flatMap(([parent, own]) =>
    parent && own.length > 1
      ? `${folderPointer(parent)} (${own.map((folder) => plain(`${baseName(folder)}/`)).join(', ')})`
      : own.filter((folder) => (groups.get(folder)?.length ?? 0) < 2).map(folderPointer),
  );
  return places.length > 0 ? [`- More code in ${places.join(', ')} (all in ${PATHS.index})`] : [];
}

export function architectureLines(codebase: Codebase): Line[] {
  // Each outline is a query, so only those that may be shown are asked for.
  const all = pickMainModules(codebase)
    .slice(0, 2 * (MAIN_MODULES + OTHER_MODULES))
    .map((view) => ({ view, outline: outlineModule(codebase, view.spec.name) }));
  const substantial = all.filter(({ outline }) => !outline.isSlight);
  const main = (substantial.length >= MIN_SUBSTANTIAL ? substantial : all).slice(0, MAIN_MODULES);
  return [
    ...main.map(({ view, outline }) => moduleLine(view, outline)),
    ...othersLine(all.filter((module) => !main.includes(module)).map(({ outline }) => outline)),
  ];
}
