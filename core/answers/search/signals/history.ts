import { clip, plain } from '../../../base/text/markdown.ts';
import { append } from '../../../base/text/order.ts';
import { matchTerms, rarity } from '../bm25.ts';
import type { CommitPayload } from '../index/catalog.ts';
import { FIELD } from '../terms.ts';
import { highest, type Search, type Signal, scale } from './signal.ts';
import { speller } from './text.ts';

const SIMILAR_COMMITS = 50;
/** A change this many commits ago counts half. */
const HALF_LIFE = 1000;
/** In a file with this many commits, a term needs one more of them to earn half its weight. */
const COMMITS_PER_MENTION = 50;

/** The files changed by the commits whose messages are most like the query. */
export function messageSignal(search: Search): Signal {
  const { commits, catalog, query } = search;
  const { documents } = matchTerms(commits, FIELD.body, query.terms);
  const scores = new Float64Array(catalog.paths.length);
  const closest = new Map<number, number>();
  for (const commit of highest(documents, SIMILAR_COMMITS)) {
    const files = catalog.changes[commit] ?? [];
    for (const file of files) {
      (scores[file] as number) +=
        ((documents[commit] as number) ** 2 * 0.5 ** (commit / HALF_LIFE / 2)) / Math.sqrt(files.length);
      if (!closest.has(file)) closest.set(file, commit);
    }
  }
  const reason = (file: number): string => {
    const { id, subject } = commits.payload<CommitPayload>(closest.get(file) ?? 0);
    return `changed in ${id.slice(0, 8)} "${clip(plain(subject), 70)}"`;
  };
  return { scores: scale(search, scores.map(Math.sqrt)), reason };
}

/** All the messages of a file's commits, read as one description of it. */
export function topicSignal(search: Search): Signal {
  const { commits, query } = search;
  const { paths, changes } = search.catalog;
  const lengths = new Float64Array(paths.length);
  for (const files of changes) for (const file of files) (lengths[file] as number) += files.length ** -0.5;
  const scores = new Float64Array(paths.length);
  const topics = new Map<number, [term: string, gain: number][]>();
  for (const [term, weight] of query.terms) {
    const counts = new Map<number, number>();
    commits.scan(FIELD.body + term, (_passage, _count, commit) => {
      const files = changes[commit] ?? [];
      for (const file of files) counts.set(file, (counts.get(file) ?? 0) + files.length ** -0.5);
    });
    const worth = weight * rarity(counts.size, paths.length);
    for (const [file, count] of counts) {
      const gain = (worth * count) / (count + 1 + (lengths[file] as number) / COMMITS_PER_MENTION);
      (scores[file] as number) += gain;
      append(topics, file, [term, gain]);
    }
  }
  const spell = speller(search);
  const reason = (file: number): string =>
    `its commit messages match ${spell((topics.get(file) ?? []).sort((a, b) => b[1] - a[1]).map(([term]) => term))}`;
  return { scores: scale(search, scores), reason };
}

/** Files that changed often and lately tend to change again. */
export function churnSignal(search: Search): Signal {
  const { paths, changes } = search.catalog;
  const counts = new Float64Array(paths.length);
  changes.forEach((files, age) => {
    for (const file of files) (counts[file] as number) += 0.5 ** (age / HALF_LIFE);
  });
  return { scores: scale(search, counts.map(Math.log1p), Math.log1p(20)), reason: () => undefined };
}
