import type { Role } from '../../source/modules/types.ts';
import type { SearchIndex } from './index/open.ts';
import { createLineScorer, type LineScorer } from './lines.ts';
import type { ParsedQuery } from './query.ts';
import { toTerms } from './terms.ts';

/** Most tasks change source. A title that speaks of another role lifts that role. */
const ROLES: Record<Role, { prior: number; words?: string }> = {
  source: { prior: 1 },
  test: { prior: 0.5, words: 'test spec flaky e2e' },
  docs: { prior: 0.5, words: 'doc docs documentation readme changelog guide' },
  config: { prior: 0.5, words: 'ci workflow dependency bump lint docker' },
  example: { prior: 0.5, words: 'example sample demo benchmark' },
  fixture: { prior: 0.25, words: 'fixture snapshot' },
  asset: { prior: 0.25 },
  generated: { prior: 0.25 },
  vendored: { prior: 0.25 },
};
const LIFTED_PRIOR = 0.9;

/** One query, put to an open index. */
export interface Search extends SearchIndex {
  query: ParsedQuery;
  /** For each file, from 0 to 1: how likely a file of its role is to be wanted. */
  priors: Float64Array;
  scoreLines: LineScorer;
  /** The same for a file, computed once. */
  getLineScores(file: number): Float64Array;
}

export function createSearch(index: SearchIndex, query: ParsedQuery): Search {
  const priors = new Map(
    Object.entries(ROLES).map(([role, { prior, words = '' }]) => [
      role,
      toTerms(words).some((term) => query.titleTerms.has(term)) ? LIFTED_PRIOR : prior,
    ]),
  );
  const scoreLines = createLineScorer(index.files, query.terms);
  const lineScores: Float64Array[] = [];
  return {
    ...index,
    query,
    priors: Float64Array.from(index.catalog.roles, (role) => priors.get(role) ?? 0),
    scoreLines,
    getLineScores(file) {
      lineScores[file] ??= scoreLines(index.loadTexts([file]).join());
      return lineScores[file];
    },
  };
}
