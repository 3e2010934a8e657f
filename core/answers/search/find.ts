import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { TreeRequest } from '../../knowledge/tree-state.ts';
import { withIndex } from './index/open.ts';
import type { LineScorer } from './lines.ts';
import { parseQuery } from './query.ts';
import { type Ranking, rankCode } from './rank.ts';
import { createSearch } from './search.ts';
import type { SourceAnswer } from './source.ts';

export const DEFAULT_LIMIT = 10;
export const DEFAULT_SOURCE_BUDGET = 3000;
const SMALLEST_SOURCE_BUDGET = 200;

export interface FindOptions {
  /** How many files to list. */
  limit?: number;
  /** A commit to search instead of the files as saved. */
  rev?: string;
}

function ask(
  repo: Repository,
  text: string,
  { limit = DEFAULT_LIMIT, rev }: FindOptions,
): Promise<{ answer: Ranking; indexed: TreeRequest; scoreLines: LineScorer }> {
  if (!text.trim()) {
    throw new CtxdError('There is nothing to search for.', 'Describe the task, or paste the issue.');
  }
  const query = parseQuery(text);
  return withIndex(
    repo,
    (index, indexed) => {
      const search = createSearch(index, query);
      return { answer: rankCode(search, limit), indexed, scoreLines: search.scoreLines };
    },
    rev,
  );
}

/** The files and symbols to open for a task or an issue, best first. The first call builds the index. */
export async function findFiles(repo: Repository, text: string, options: FindOptions = {}): Promise<Ranking> {
  return (await ask(repo, text, options)).answer;
}

/** The same, with the code of the best symbols. `budget` is in tokens, and bounds `text`. */
export async function findSource(
  repo: Repository,
  text: string,
  { budget = DEFAULT_SOURCE_BUDGET, ...options }: FindOptions & { budget?: number } = {},
): Promise<Ranking & SourceAnswer> {
  if (budget < SMALLEST_SOURCE_BUDGET)
    throw new CtxdError(
      `A budget of ${budget} tokens holds no code.`,
      `Give at least ${SMALLEST_SOURCE_BUDGET}.`,
    );
  const { answer, indexed, scoreLines } = await ask(repo, text, options);
  const { gatherSource } = await import('./source.ts');
  return {
    ...answer,
    ...(await gatherSource(repo, indexed, answer, { budget, scoreLines, rev: options.rev })),
  };
}
