import { clip } from '../../base/text/markdown.ts';
import { redactProse } from '../../base/text/secrets.ts';
import { withoutControls } from '../controls.ts';
import type { FoundSymbol } from './index/catalog.ts';
import type { Search } from './search.ts';
import { highest, type Signal } from './signals/signal.ts';

const MAX_REASONS = 4;
const WEAK_EVIDENCE = 0.2;
const MAX_QUOTE_LENGTH = 120;
/** Redacting takes longer than the line's length, and minified code tells a reader nothing. */
const MAX_LINE_LENGTH = 1000;

export type WeighedSignal = [signal: Signal, weight: number];

/** The line with the most of the query's words: in the best symbol if that has any, and else in the file. */
export function quoteBestLine(search: Search, file: number, symbol: FoundSymbol | undefined): string[] {
  const scores = search.getLineScores(file);
  const start = (symbol?.line ?? 1) - 1;
  const [inSymbol] = highest(scores.subarray(start, symbol?.endLine), 1);
  const at = inSymbol === undefined ? highest(scores, 1)[0] : start + inSymbol;
  if (at === undefined) return [];
  const text =
    search
      .loadTexts([file])
      .join()
      .split('\n', at + 1)[at] ?? '';
  if (text.length > MAX_LINE_LENGTH) return [];
  return [`line ${at + 1}: ${clip(withoutControls(redactProse(text)).trim(), MAX_QUOTE_LENGTH)}`];
}

/** By how much each adds to the score. Weak evidence is given only where there is no other. */
export function listReasons(file: number, signals: readonly WeighedSignal[]): string[] {
  const weighGain = ([{ scores }, weight]: WeighedSignal): number => weight * (scores[file] as number);
  const reasons = signals
    .filter(weighGain)
    .sort((a, b) => weighGain(b) - weighGain(a))
    .map(([{ scores, reason }]) => ({
      text: reason?.(file),
      isWeak: (scores[file] as number) < WEAK_EVIDENCE,
    }))
    .filter(({ text }) => text)
    .flatMap(({ text = '', isWeak }, at) => (isWeak && at > 0 ? [] : text));
  return [...new Set(reasons)].slice(0, MAX_REASONS);
}
