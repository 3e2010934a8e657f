// From the function where a symptom shows to those that it calls. Resolving references would parse files, so
// here a call is a name before a parenthesis, and means what its file or one that it imports declares.
import type { Search } from '../search.ts';
import { FIELD } from '../terms.ts';
import { dropOwner, getSymbol, highest, type PointingSignal, scale } from './signal.ts';

const SEEDS = 8;
/** A longer symbol is a class, which calls something of everything. */
const MAX_LINES = 400;
/** A name that more symbols have, none of them at hand, leads nowhere. */
const MAX_NAMESAKES = 3;
const CALL = /(?<![\w$])([A-Za-z_$][\w$]*)!?\(/g;
const COMMENT_OR_EXAMPLE = /^\s*(>>>|\/\/|#|\*)/;

/** Passages, each with its share of the best one's score. */
export type Seeds = [passage: number, share: number][];

export function pickSeeds(scores: Float64Array): Seeds {
  const best = highest(scores, SEEDS);
  return best.map((passage) => [
    passage,
    (scores[passage] as number) / (scores[best[0] as number] as number),
  ]);
}

function resolveCall({ files, catalog }: Search, file: number, name: string): number[] {
  const getOwner = (passage: number): number => files.ownerOf[passage] as number;
  const declared = files.lookUp(FIELD.definition + name).passages;
  const all = declared.filter((passage) => catalog.roles[getOwner(passage)] === 'source');
  const own = all.filter((passage) => getOwner(passage) === file);
  if (own.length > 0) return own;
  const imported = all.filter((passage) => catalog.uses[file]?.includes(getOwner(passage)));
  return imported.length > 0 || all.length > MAX_NAMESAKES ? imported : all;
}

/** For each name that the passage calls, the passages that it may mean. */
function listCallees(search: Search, passage: number): number[][] {
  const symbol = getSymbol(search, passage);
  if (!symbol || symbol.endLine - symbol.line > MAX_LINES) return [];
  const file = search.files.ownerOf[passage] as number;
  const lines = search
    .loadTexts([file])
    .join()
    .split('\n', symbol.endLine)
    .slice(symbol.line - 1);
  const body = lines.filter((line) => !COMMENT_OR_EXAMPLE.test(line)).join('\n');
  const names = new Set(Array.from(body.matchAll(CALL), ([, name]) => name as string));
  names.delete(dropOwner(symbol.name));
  return Array.from(names, (name) => resolveCall(search, file, name)).filter(({ length }) => length > 0);
}

/** Each seed passes its share on to what it calls. A file gains only from calls that come from other files. */
export function callSignal(search: Search, seeds: Seeds): PointingSignal {
  const { ownerOf, size } = search.files;
  const scores = new Float64Array(size);
  const passages = new Float64Array(ownerOf.length);
  const calls = new Map<number, [caller: number, callee: number]>();
  for (const [seed, share] of seeds) {
    const callees = listCallees(search, seed);
    for (const meant of callees) {
      const gain = share ** 2 / meant.length / Math.sqrt(callees.length);
      for (const passage of meant) {
        const file = ownerOf[passage] as number;
        (passages[passage] as number) += gain;
        if (file === ownerOf[seed]) continue;
        (scores[file] as number) += gain;
        if (!calls.has(file)) calls.set(file, [seed, passage]);
      }
    }
  }
  const reason = (file: number): string | undefined => {
    const [caller, callee] = calls.get(file)?.map((passage) => getSymbol(search, passage)?.name) ?? [];
    return caller && `${caller}, which matches, seems to call its ${callee}`;
  };
  return { scores: scale(search, scores), passages, reason };
}
