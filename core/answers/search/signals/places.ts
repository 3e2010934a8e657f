import { groupBy } from '../../../base/text/order.ts';
import { baseName } from '../../../base/text/path.ts';
import type { Search } from '../search.ts';
import type { Locator } from '../traces.ts';
import { findPassage, type PointingSignal } from './signal.ts';

const MAX_NAMESAKES = 5;
/** Each further symbol that the text points at counts a little less. */
const SYMBOL_DECAY = 0.2;
const INSTALLED = /^(site-packages|dist-packages|node_modules|gems|registry|rustc|python[\d.]+)$/i;
const COMPILED = /\.[cm]?js$/;

const dropExtension = (path: string): string => baseName(path).replace(/(?<=.)\.\w+$/, '');

function sharedTail(parts: readonly string[], path: string): number {
  const folders = path.split('/').slice(0, -1);
  let shared = 1;
  while (shared <= folders.length && folders.at(-shared) === parts.at(-shared - 1)) shared++;
  return shared;
}

/** The files whose paths end most like the place. A module name may go on with a symbol's. */
function matchFiles(
  { parts, isFile }: Locator,
  paths: readonly string[],
  byStem: Map<string, number[]>,
): number[] {
  const name = parts.at(-1) ?? '';
  const isNamed = (path: string): boolean =>
    !isFile || baseName(path) === name || (COMPILED.test(name) && /\.[cm]?tsx?$/.test(path));
  for (let end = parts.length; end > 0 && end >= parts.length - (isFile ? 0 : 2); end--) {
    const own = parts.slice(0, end);
    const named = byStem.get(isFile ? dropExtension(name) : (own.at(-1) ?? '')) ?? [];
    const tails = groupBy(
      named.filter((file) => isNamed(paths[file] ?? '')),
      (file) => sharedTail(own, paths[file] ?? ''),
    );
    const longest = Math.max(0, ...tails.keys());
    // A file name alone is weak evidence, and none if the rest of the path is another package's.
    const needsFolder = isFile
      ? parts.slice(0, -1).some((part) => INSTALLED.test(part))
      : !/^[A-Z]/.test(name) || parts.length < 3;
    const best = tails.get(longest) ?? [];
    if (longest > (needsFolder ? 1 : 0)) return best.length > MAX_NAMESAKES ? [] : best;
  }
  return [];
}

function asSignal(
  search: Search,
  found: readonly [Locator, number[]][],
  label: string,
  decay: number,
): PointingSignal {
  const scores = new Float64Array(search.files.size);
  const passages = new Float64Array(search.files.ownerOf.length);
  const lines = new Map<number, number | undefined>();
  let pointed = 0;
  for (const [place, files] of found) {
    const score = 1 / (1 + decay * lines.size) / files.length;
    for (const file of files) {
      const passage = findPassage(search, file, place);
      if (passage !== undefined) passages[passage] ||= 1 / (1 + SYMBOL_DECAY * pointed++) / files.length;
      if (lines.has(file)) continue;
      scores[file] = score;
      lines.set(file, place.line);
    }
  }
  return {
    scores,
    passages,
    reason: (file) => `${label}${lines.get(file) ? ` at line ${lines.get(file)}` : ''}`,
  };
}

export function placeSignals(search: Search): Record<'trace' | 'named' | 'imported', PointingSignal> {
  const { paths } = search.catalog;
  const byStem = groupBy(paths.keys(), (file) => dropExtension(paths[file] ?? ''));
  const found = search.query.places
    .map((place): [Locator, number[]] => [place, matchFiles(place, paths, byStem)])
    .filter(([, files]) => files.length > 0);
  const frames = found.filter(([{ depth }]) => depth !== undefined);
  const mentions = found.filter(([{ depth }]) => depth === undefined);
  const ofKind = (isFile: boolean): typeof found => mentions.filter(([place]) => place.isFile === isFile);
  return {
    trace: asSignal(search, frames, 'is in the stack trace', 0.5),
    named: asSignal(search, ofKind(true), 'is named in the text', 0.25),
    imported: asSignal(search, ofKind(false), 'its module is named in the text', 0.25),
  };
}
