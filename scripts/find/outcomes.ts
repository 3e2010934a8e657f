import { LEADING_FILES } from '../../core/answers/search/model.ts';
import type { RankedSymbol } from '../../core/answers/search/rank.ts';
import { isCallable, MAX_TYPE_LINES } from '../../core/answers/search/signals/symbols.ts';
import { groupBy } from '../../core/base/text/order.ts';
import type { Task } from './tasks.ts';

export interface Outcome {
  repo: string;
  /** The files that the real change touched. */
  wanted: readonly string[];
  /** The files listed, best first. */
  paths: readonly string[];
  /** For each symbol listed, whether it is right. */
  symbols: readonly boolean[];
  confident: boolean;
}

/** It holds a line that the real change touched, and is a function or short. */
export function isRightSymbol({ lines }: Task, symbol: RankedSymbol): boolean {
  const { path, line, endLine } = symbol;
  const isSpecific = isCallable(symbol) || endLine - line < MAX_TYPE_LINES;
  return isSpecific && (lines?.[path] ?? []).some((touched) => line <= touched && touched <= endLine);
}

export const hasRightFile = ({ wanted, paths }: Pick<Outcome, 'wanted' | 'paths'>, cut: number): boolean =>
  paths.slice(0, cut).some((path) => wanted.includes(path));

function formatShare(outcomes: readonly Outcome[], passes: (outcome: Outcome) => boolean): string {
  const { length } = outcomes.filter(passes);
  return outcomes.length > 0
    ? `${((100 * length) / outcomes.length).toFixed(1)}% (${length}/${outcomes.length})`
    : '';
}

const isLed = (outcome: Outcome): boolean => hasRightFile(outcome, LEADING_FILES);

const COLUMNS: Record<string, (outcomes: readonly Outcome[]) => string> = {
  'File first': (all) => formatShare(all, (own) => hasRightFile(own, 1)),
  'In five': (all) => formatShare(all, (own) => hasRightFile(own, 5)),
  'All of several in five': (all) =>
    formatShare(
      all.filter(({ wanted }) => wanted.length > 1),
      ({ wanted, paths }) => wanted.every((path) => paths.slice(0, 5).includes(path)),
    ),
  'Symbol first': (all) => formatShare(all, ({ symbols }) => symbols[0] === true),
  'Symbol in ten': (all) => formatShare(all, ({ symbols }) => symbols.slice(0, 10).includes(true)),
  Confident: (all) => formatShare(all, ({ confident }) => confident),
  'In three, if so': (all) =>
    formatShare(
      all.filter(({ confident }) => confident),
      isLed,
    ),
  'If not': (all) =>
    formatShare(
      all.filter(({ confident }) => !confident),
      isLed,
    ),
};

/** A row for each project, and one for all. */
export function renderOutcomes(title: string, outcomes: readonly Outcome[]): string {
  const groups: [string, readonly Outcome[]][] = [
    ...groupBy(outcomes, ({ repo }) => repo),
    ['All', outcomes],
  ];
  const header = [title, ...Object.keys(COLUMNS)];
  const rows = groups.map(([name, own]) => [name, ...Object.values(COLUMNS).map((measure) => measure(own))]);
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}
