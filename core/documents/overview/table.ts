import { moduleDocPath, PATHS } from '../../base/paths.ts';
import { cell, plain } from '../../base/text/markdown.ts';
import { byText, groupBy } from '../../base/text/order.ts';
import { dirName } from '../../base/text/path.ts';
import { lineCost } from '../budget.ts';
import { folderPointer, listed } from '../phrases.ts';
import { byImportance, fitSummary, groupByFolder, type ModuleGroup, type ModuleOutline } from './outline.ts';

export const TABLE_HEAD = '| Module | Folder | Purpose |\n|---|---|---|';

const SUMMARY_LENGTHS = [150, 90];
/** No row costs less, so more modules than this allows need not be rendered to learn that they do not fit. */
const CHEAPEST_ROW = 20;
/** A table of no more modules is short enough with a row for each. */
const FEW_MODULES = 12;
const MAX_SLIGHT = 20;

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
    text: `| ${link(name)} | ${cell(folderPointer(folder))} | ${cell(plain(fitSummary(outline, length)))} |`,
  };
}

function groupRow({ folder, members }: ModuleGroup, shown: number): Row {
  const names = listed(
    members.map(({ name }) => name),
    shown,
  );
  return { key: `~${folder}`, text: `| (grouped) | ${cell(folderPointer(folder))} | ${names} |` };
}

const totalCost = (rows: readonly Row[]): number => rows.reduce((sum, { text }) => sum + lineCost(text), 0);

function groupRows(outlines: readonly ModuleOutline[], budget: number): Row[] {
  const groups = groupByFolder(outlines, Math.max(1, Math.floor(budget / 45)));
  for (let shown = 64; ; shown >>= 1) {
    const rows = groups.map((group) => groupRow(group, shown));
    if (shown === 1 || totalCost(rows) <= budget) return rows;
  }
}

/** The most important modules keep a row of their own, and the rest share one with their neighbours. */
function groupedRows(outlines: readonly ModuleOutline[], budget: number): Row[] {
  const ordered = byImportance(outlines);
  const rows: Row[] = [];
  // In tens, so that one module's growth seldom moves the line between rows and groups.
  for (let spent = 0, batch = budget > 1000 ? 10 : 2; rows.length < ordered.length; ) {
    const next = ordered.slice(rows.length, rows.length + batch).map((outline) => moduleRow(outline, 90));
    spent += totalCost(next);
    const forNames = Math.min(0.35 * budget, 6 * (ordered.length - rows.length));
    if (spent > budget - forNames) break;
    rows.push(...next);
  }
  return [...rows, ...groupRows(ordered.slice(rows.length), budget - totalCost(rows))];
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

/** Where several modules are folded, they share the last row. */
function foldRows(outlines: readonly ModuleOutline[], budget: number): string[] {
  const folded = outlines.filter(({ foldedAs }) => foldedAs);
  if (folded.length < 2) return fitRows(outlines, budget);
  const kinds = groupBy(folded, ({ foldedAs = '' }) => foldedAs.replace(/:.*/, ''));
  const shown = Math.ceil(Math.min(10, budget / 300) / kinds.size);
  const lists = Array.from(
    kinds,
    ([kind, same]) =>
      `${kind}: ${listed(
        same.map(({ name }) => link(name)),
        shown,
      )}`,
  );
  const row = `| (folded) | | ${lists.join('; ')} |`;
  return [
    ...fitRows(
      outlines.filter(({ foldedAs }) => !foldedAs),
      budget - lineCost(row),
    ),
    row,
  ];
}

/** Rows by name, so that a module's row never moves. Slight modules that no other uses share one. */
export function tableRows(outlines: readonly ModuleOutline[], budget: number): string[] {
  const slight = outlines
    .filter(({ isSlight, users, foldedAs }) => isSlight && users.length === 0 && !foldedAs)
    .slice(0, Math.min(MAX_SLIGHT, Math.floor(budget / 80)));
  if (outlines.length <= FEW_MODULES || slight.length < 2) return foldRows(outlines, budget);
  const places = slight.map(({ name, folder }) => `${link(name)} in ${cell(folderPointer(folder))}`);
  const row = `| (small) | | A file or two each: ${places.join(', ')} |`;
  const others = outlines.filter((outline) => !slight.includes(outline));
  return [...foldRows(others, budget - lineCost(row)), row];
}
