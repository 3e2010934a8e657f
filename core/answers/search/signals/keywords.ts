// A query of a few words, as one would type into grep, means the thing that is called by just those.
import type { Search } from '../search.ts';
import { FIELD, toTerms } from '../terms.ts';
import { dropOwner, getSymbol, type PointingSignal } from './signal.ts';

const MAX_WORDS = 4;
/** Words that so many names have single out none. */
const MAX_NAMESAKES = 50;

/** The symbols whose names are the query's words, in any order and form: `generateSlug` for "slug generator". */
function findNamesakes(search: Search): number[] {
  const terms = [...search.query.terms.keys()];
  if (terms.length < 2 || terms.length > MAX_WORDS) return [];
  const [first = [], ...others] = terms.map((term) => search.files.lookUp(FIELD.symbol + term).passages);
  const sets = others.map((passages) => new Set(passages));
  const holders = first.filter((passage) => sets.every((set) => set.has(passage)));
  if (holders.length > MAX_NAMESAKES) return [];
  // A name's last term is the whole of it.
  const countWords = (passage: number): number =>
    toTerms(dropOwner(getSymbol(search, passage)?.name ?? '')).length - 1;
  return holders.filter((passage) => countWords(passage) === terms.length);
}

/** The file whose path, or its end, is all of the query; or those that declare a name made of its words. */
export function keywordSignal(search: Search): PointingSignal {
  const { files, catalog, query } = search;
  const scores = new Float64Array(files.size);
  const passages = new Float64Array(files.ownerOf.length);
  const reasons = new Map<number, string>();
  const end = `/${query.lines.join('\n').replace(/^\.\//, '')}`;
  for (const [file, path] of catalog.paths.entries())
    if (`/${path}`.endsWith(end)) reasons.set(file, 'is named in the text');
  for (const passage of findNamesakes(search)) {
    passages[passage] = 1;
    reasons.set(files.ownerOf[passage] as number, `defines ${getSymbol(search, passage)?.name}`);
  }
  for (const file of reasons.keys()) scores[file] = reasons.size ** -0.5;
  return { scores, passages, reason: (file) => reasons.get(file) };
}
