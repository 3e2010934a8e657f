import { moduleDocPath, PATHS } from '../../base/paths.ts';
import { cell, plain } from '../../base/text/markdown.ts';
import { byText, groupBy } from '../../base/text/order.ts';
import { commonFolder, dirName } from '../../base/text/path.ts';
import { lineCost } from '../budget.ts';
import { clipList, folderPointer, listed } from '../phrases.ts';
import { byImportance, fitSummary, groupByFolder, type ModuleGroup, type ModuleOutline } from './outline.ts';

export const TABLE_HEAD = '| Module | Folder | Purpose |\n|---|---|---|';

export const GROUPED = '| (grouped) |';

/** A list may stop anywhere, and the authors' sentence may not. */
const MIN_SENTENCE = 130;
const SUMMARY_LENGTHS = [150, 90];
/** No row costs less, so more modules than this allows need not be rendered to learn that they do not fit. */
const CHEAPEST_ROW = 20;
/** A table of no more modules is short enough with a row for each. */
const FEW_MODULES = 12;
const USUAL_ROW = 70;
const FOLDED_LENGTH = 80;
const MAX_FOLDED = 20;
const SLIGHT = 'A file or two each';

interface Row {
  key: string;
  text: string;
}

const link = (name: string): string =>
  `[${name}](${moduleDocPath(name).slice(dirName(PATHS.index).length + 1)})`;

function moduleRow(outline: ModuleOutline, length: number): Row {
  const { name, folder } = outline;
  return {
    key: name,
    text: `| ${link(name)} | ${cell(folderPointer(folder))} | ${cell(plain(fitSummary(outline, outline.isDescribed || outline.summary.startsWith('Includes') ? Math.max(length, MIN_SENTENCE) : length)))} |`,
  };
}

const totalCost = (rows: readonly Row[]): number => rows.reduce((sum, { text }) => sum + lineCost(text), 0);

/** Neighbours' names start alike, which is said once: `app-{jobs, mail}`. */
function abridgeNames({ members }: ModuleGroup, shown: number): string {
  const names = members.map(({ name }) => name);
  const folder = commonFolder(names.map((name) => name.replaceAll('-', '/')));
  const stem = names.length > 1 && folder ? `${folder.replaceAll('/', '-')}-` : '';
  const ends = listed(
    names.map((name) => name.slice(stem.length)),
    shown,
  );
  return stem ? `${stem}{${ends}}` : ends;
}

function groupRow(outlines: readonly ModuleOutline[], budget: number): Row[] {
  const groups = groupByFolder(outlines, Math.max(1, Math.floor(budget / 25))).sort((a, b) =>
    byText(a.folder, b.folder),
  );
  for (let shown = 64; groups.length > 0; shown >>= 1) {
    const text = `${GROUPED} | ${groups.map((group) => abridgeNames(group, shown)).join('; ')} |`;
    if (shown === 1 || lineCost(text) <= budget) return [{ key: '~', text }];
  }
  return [];
}

/** The most important modules keep a row of their own, and the rest share one. */
function groupedRows(outlines: readonly ModuleOutline[], budget: number): Row[] {
  const ordered = byImportance(outlines);
  const rows: Row[] = [];
  // In batches, so that one module's growth seldom moves the line between rows and groups.
  for (let spent = 0, batch = budget > 1000 ? 5 : 2; rows.length < ordered.length; ) {
    const next = ordered.slice(rows.length, rows.length + batch).map((outline) => moduleRow(outline, 90));
    spent += totalCost(next);
    const forNames = Math.min(0.35 * budget, 4 * (ordered.length - rows.length));
    if (spent > budget - forNames) break;
    rows.push(...next);
  }
  return [...rows, ...groupRow(ordered.slice(rows.length), budget - totalCost(rows))];
}

function fitRows(outlines: readonly ModuleOutline[], budget: number): string[] {
  for (const length of outlines.length * CHEAPEST_ROW <= budget ? SUMMARY_LENGTHS : []) {
    const rows = outlines.map((outline) => moduleRow(outline, length));
    if (totalCost(rows) <= budget) return rows.map(({ text }) => text);
  }
  return groupedRows(outlines, budget)
    .sort((a, b) => byText(a.key, b.key))
    .map(({ text }) => text);
}

/** The modules that few would open, by kind. Some slight ones are among them where there are many modules. */
function groupFolded(outlines: readonly ModuleOutline[], room: number): Map<string, ModuleOutline[]> {
  const isIdle = ({ isSlight, foldedAs, users, packages = [] }: ModuleOutline): boolean =>
    isSlight && !foldedAs && users.length + packages.length === 0;
  const slight = outlines.length > FEW_MODULES ? outlines.filter(isIdle).slice(0, room) : [];
  return groupBy([...slight, ...outlines.filter(({ foldedAs }) => foldedAs)], ({ foldedAs = SLIGHT }) =>
    foldedAs.replace(/:.*/, ''),
  );
}

/** The files of a slight module. Of any other, the kind has said what it holds, so only its place is news. */
function describeFolded({ name, folder, summary, foldedAs }: ModuleOutline): string {
  if (foldedAs === 'Top-level files' || foldedAs === 'CI') return '';
  const items = foldedAs ? undefined : /^[^.:]+: (.*?)\.?$/.exec(summary)?.[1];
  if (items)
    return ` (${cell(plain(clipList(`Items: ${items.replace(/[()]/g, '')}`, FOLDED_LENGTH).replace('Items: ', '')))})`;
  return folder && folder !== name ? ` (${cell(folderPointer(folder))})` : '';
}

/** Rows by name, so that a module's row never moves. Where several modules are folded, they share the last. */
export function tableRows(outlines: readonly ModuleOutline[], budget: number): string[] {
  const room = Math.min(MAX_FOLDED, Math.floor(budget / 80));
  const kinds = groupFolded(outlines, room);
  const folded = new Set([...kinds.values()].flat());
  if (folded.size < 2 || folded.size === outlines.length) return fitRows(outlines, budget);
  const shown = Math.max(1, Math.ceil(room / kinds.size));
  const renderRow = (describe: (outline: ModuleOutline) => string): string => {
    const lists = Array.from(kinds, ([kind, same]) => {
      const links = same.map((outline) => link(outline.name) + describe(outline));
      return `${kind}: ${listed(links, kind === SLIGHT ? room : shown)}`;
    });
    return `| (folded) | | ${lists.join('; ')} |`;
  };
  const others = outlines.filter((outline) => !folded.has(outline));
  const detailed = renderRow(describeFolded);
  // The rows of the product come first.
  const hasRoom = others.length * USUAL_ROW + lineCost(detailed) <= budget;
  const row = hasRoom ? detailed : renderRow(() => '');
  return [...fitRows(others, budget - lineCost(row)), row];
}
