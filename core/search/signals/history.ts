import { clip, plain } from '../../text/markdown.ts';
import { matchTerms } from '../bm25.ts';
import type { CommitPayload } from '../index/catalog.ts';
import { FIELD } from '../terms.ts';
import { highest, type Search, type Signal, scaled } from './signal.ts';

const SIMILAR_COMMITS = 30;
/** A change this many commits ago counts half. */
const HALF_LIFE = 1000;

/** The files changed by the commits whose messages are most like the query. */
export function messageSignal(search: Search): Signal {
  const { commits, catalog, query } = search;
  const { documents } = matchTerms(commits, FIELD.body, query.terms);
  const scores = new Float64Array(catalog.paths.length);
  const closest = new Map<number, number>();
  for (const commit of highest(documents, SIMILAR_COMMITS)) {
    const files = catalog.changes[commit] ?? [];
    for (const file of files) {
      (scores[file] as number) += (documents[commit] as number) ** 2 / Math.sqrt(files.length);
      if (!closest.has(file)) closest.set(file, commit);
    }
  }
  const reason = (file: number): string => {
    const { id, subject } = commits.payload<CommitPayload>(closest.get(file) ?? 0);
    return `changed in ${id.slice(0, 8)} "${clip(plain(subject), 70)}"`;
  };
  return { scores: scaled(search, scores.map(Math.sqrt)), reason };
}

/** Files that changed often and lately tend to change again. */
export function churnSignal(search: Search): Signal {
  const { paths, changes } = search.catalog;
  const counts = new Float64Array(paths.length);
  changes.forEach((files, age) => {
    for (const file of files) (counts[file] as number) += 0.5 ** (age / HALF_LIFE);
  });
  return { scores: scaled(search, counts.map(Math.log1p), Math.log1p(20)), reason: () => undefined };
}
