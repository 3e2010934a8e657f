import { clip, plain } from '../../../base/text/markdown.ts';
import { append } from '../../../base/text/order.ts';
import { matchDocuments, rarity } from '../bm25.ts';
import type { CommitPayload } from '../index/catalog.ts';
import type { Search } from '../search.ts';
import { FIELD } from '../terms.ts';
import { spread } from './relations.ts';
import { highest, type Signal, scale } from './signal.ts';
import { speller } from './text.ts';

const SIMILAR_COMMITS = 50;
/** A change this many commits ago counts half. */
const HALF_LIFE = 1000;
/** In a file with this many commits, a term needs one more of them to earn half its weight. */
const COMMITS_PER_MENTION = 50;
const COMMITS_PER_SEED = 100;

/** For each file, the logarithm of how often it changed lately. */
function weighChanges({ catalog }: Search): Float64Array {
  const counts = new Float64Array(catalog.paths.length);
  for (let age = 0; age < catalog.changes.length; age++) {
    const weight = 0.5 ** (age / HALF_LIFE);
    for (const file of catalog.changes[age] as number[]) (counts[file] as number) += weight;
  }
  return counts.map(Math.log1p);
}

/** The files changed by the commits whose messages are most like the query. */
export function commitSignal(search: Search): Signal {
  const { commits, catalog, query } = search;
  const similarities = matchDocuments(commits, FIELD.body, query.terms);
  const sums = new Float64Array(catalog.paths.length);
  const closest = new Map<number, number>();
  for (const commit of highest(similarities, SIMILAR_COMMITS)) {
    const files = catalog.changes[commit] ?? [];
    const gain =
      ((similarities[commit] as number) ** 2 * 0.5 ** (commit / HALF_LIFE / 2)) / Math.sqrt(files.length);
    for (const file of files) {
      (sums[file] as number) += gain;
      if (!closest.has(file)) closest.set(file, commit);
    }
  }
  // A file that changes all the time is in some of any fifty commits.
  const churn = scale(search, weighChanges(search), Math.log1p(20));
  const scores = sums.map((sum, file) => Math.sqrt(sum) / (0.5 + (churn[file] as number)));
  const reason = (file: number): string => {
    const { id, subject } = commits.payload<CommitPayload>(closest.get(file) ?? 0);
    return `changed in ${id.slice(0, 8)} "${clip(plain(subject), 70)}"`;
  };
  return { scores: scale(search, scores), reason };
}

/** All the messages of a file's commits, read as one description of it, against the title. */
export function topicSignal(search: Search): Signal {
  const { commits, query } = search;
  const { paths, changes } = search.catalog;
  const lengths = new Float64Array(paths.length);
  for (const files of changes) for (const file of files) (lengths[file] as number) += files.length ** -0.5;
  const scores = new Float64Array(paths.length);
  const topics = new Map<number, [term: string, gain: number][]>();
  for (const [term, weight] of query.titleTerms) {
    const counts = new Map<number, number>();
    for (const commit of commits.lookUp(FIELD.body + term).documents) {
      const files = changes[commit] ?? [];
      for (const file of files) counts.set(file, (counts.get(file) ?? 0) + files.length ** -0.5);
    }
    const worth = weight * rarity(counts.size, paths.length);
    for (const [file, count] of counts) {
      const gain = (worth * count) / (count + 1 + (lengths[file] as number) / COMMITS_PER_MENTION);
      (scores[file] as number) += gain;
      append(topics, file, [term, gain]);
    }
  }
  const reason = (file: number): string => {
    const terms = (topics.get(file) ?? []).sort((a, b) => b[1] - a[1]).map(([term]) => term);
    return `its commit messages match ${speller(search)(terms)}`;
  };
  return { scores: scale(search, scores), reason };
}

/** The files that usually change with the best matches. */
export function companionSignal(search: Search, matches: Float64Array): Signal {
  const listCompanions = (seed: number): [file: number, share: number][] => {
    const commits = search.catalog.changes.filter((files) => files.includes(seed)).slice(0, COMMITS_PER_SEED);
    const others = commits.flat().filter((file) => file !== seed);
    return others.map((file) => [file, 1 / (commits.length + 2)]);
  };
  return spread(search, matches, listCompanions, 'often changes with');
}
