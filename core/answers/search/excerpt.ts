import { lineCost } from '../../documents/budget.ts';
import { numberLine } from '../symbols/symbol-page.ts';
import type { LineScorer } from './lines.ts';

export interface SourceLine {
  line: number;
  text: string;
}

const GAP = '…';
/** So many of the best lines each get their surroundings. */
const FOCAL_LINES = 3;
/** A line this far from a match is worth half as much. */
const REACH = 4;

export const renderExcerpt = (lines: readonly SourceLine[]): string[] =>
  lines.flatMap((own, at) => [
    ...(at > 0 && lines[at - 1]?.line !== own.line - 1 ? [GAP] : []),
    numberLine(own),
  ]);

/** All of the lines if they fit in `room` tokens; otherwise the line `head`, and those around the best matches. */
export function cutExcerpt(
  lines: readonly SourceLine[],
  head: number,
  room: number,
  scoreLines: LineScorer,
): SourceLine[] {
  const costs = lines.map((own) => lineCost(numberLine(own)));
  if (costs.reduce((sum, cost) => sum + cost, 0) <= room) return [...lines];
  const scores = scoreLines(lines.map(({ text }) => text).join('\n'));
  const focal = lines
    .map(({ line }, at) => ({ line, score: (scores[at] as number) + Number.EPSILON }))
    .sort((a, b) => b.score - a.score)
    .slice(0, FOCAL_LINES);
  const worths = lines.map(({ line }) =>
    line === head
      ? Number.MAX_VALUE
      : Math.max(...focal.map((match) => match.score / (REACH + Math.abs(match.line - line)))),
  );
  const kept = new Set<number>();
  let left = room - FOCAL_LINES * lineCost(GAP);
  for (const at of [...lines.keys()].sort((a, b) => (worths[b] as number) - (worths[a] as number))) {
    left -= costs[at] as number;
    if (left < 0) break;
    kept.add(at);
  }
  return lines.filter((_, at) => kept.has(at));
}
