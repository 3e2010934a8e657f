import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { withIndex } from './index/open.ts';
import { parseQuery } from './query.ts';
import { type Found, rankFiles } from './rank.ts';

export const DEFAULT_LIMIT = 10;

/** The files of HEAD to open for a task or an issue, best first. The first call builds the index. */
export async function findFiles(
  repo: Repository,
  text: string,
  { limit = DEFAULT_LIMIT }: { limit?: number } = {},
): Promise<{ results: Found[] }> {
  if (!text.trim()) {
    throw new CtxdError('There is nothing to search for.', 'Describe the task, or paste the issue.');
  }
  const query = parseQuery(text);
  return { results: await withIndex(repo, (index) => rankFiles(index, query, limit)) };
}
