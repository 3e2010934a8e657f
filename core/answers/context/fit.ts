import { memoize } from '../../base/memo.ts';
import { countTokens } from '../../base/text/tokens.ts';
import type { Part } from './part.ts';
import { shorten } from './shorten.ts';

export interface FittedPart extends Part {
  shortened: boolean;
}

/** Below this, a doc is little more than its title. */
const SMALLEST_SHARE = 120;
/** A large folder's many modules must not crowd out BOOT and DELTA. */
const MODULES_BEFORE_BOOT = 2;
const NAMED_WHEN_LEFT_OUT = 4;

// What people wrote and what was asked for outrank what every agent gets anyway.
const WEIGHTS: Record<Part['kind'], number> = {
  rules: 4,
  notes: 4,
  file: 3,
  insight: 3,
  module: 2,
  feature: 2,
  index: 2,
  boot: 1.5,
  delta: 1,
};

const measure = memoize(({ text }: Part): number => countTokens(text) + 1);
const sum = (parts: readonly Part[], measure: (part: Part) => number): number =>
  parts.reduce((total, part) => total + measure(part), 0);
const weighPart = ({ kind }: Part): number => WEIGHTS[kind];

export function leftOutLine(sources: readonly string[]): string {
  const rest = sources.length - NAMED_WHEN_LEFT_OUT;
  const named = sources.slice(0, NAMED_WHEN_LEFT_OUT).join(', ');
  return sources.length > 0 ? `Left out for space: ${named}${rest > 0 ? ` and ${rest} more` : ''}.` : '';
}

/** Shares the room by weight. What a small part does not need goes to the larger ones. */
function share(parts: readonly Part[], budget: number): Map<Part, string> | undefined {
  const waiting = parts.toSorted((a, b) => measure(a) / weighPart(a) - measure(b) / weighPart(b));
  const texts = new Map<Part, string>();
  let room = budget;
  for (const [index, part] of waiting.entries()) {
    const own = Math.floor((room * weighPart(part)) / sum(waiting.slice(index), weighPart));
    const fits = measure(part) <= own;
    if (!fits && own < SMALLEST_SHARE && parts.length > 1) return undefined;
    const text = fits ? part.text : shorten(part, own - 2);
    if (countTokens(text) + 1 > own) return undefined;
    texts.set(part, text);
    room -= countTokens(text) + 1;
  }
  return texts;
}

/** Shortens parts to fit, and where even that is not enough leaves out those that matter least. */
export function fitParts(parts: readonly Part[], budget: number): { parts: FittedPart[]; leftOut: string[] } {
  const extra = new Set(parts.filter(({ kind }) => kind === 'module').slice(MODULES_BEFORE_BOOT));
  const rankPart = (part: Part): number => (extra.has(part) ? 0 : weighPart(part));
  const kept = parts.toSorted((a, b) => rankPart(b) - rankPart(a));
  for (; ; kept.pop()) {
    const leftOut = parts.filter((part) => !kept.includes(part)).map(({ source }) => source);
    const texts = share(kept, budget - countTokens(leftOutLine(leftOut)));
    if (!texts) continue;
    const fitted = parts.flatMap((part) => {
      const text = texts.get(part);
      return text === undefined ? [] : [{ ...part, text, shortened: text !== part.text }];
    });
    return { parts: fitted, leftOut };
  }
}
