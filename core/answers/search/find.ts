import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { Unread } from '../../base/git/saved.ts';
import { withIndex } from './index/open.ts';
import { parseQuery } from './query.ts';
import { type Ranking, rankCode } from './rank.ts';

export const DEFAULT_LIMIT = 10;

/** The files to open for a task or an issue, best first. The first call builds the index. */
export async function findFiles(
  repo: Repository,
  text: string,
  { limit = DEFAULT_LIMIT, rev }: { limit?: number; rev?: string } = {},
): Promise<Ranking & { unread?: Unread[] }> {
  if (!text.trim()) {
    throw new CtxdError('There is nothing to search for.', 'Describe the task, or paste the issue.');
  }
  const query = parseQuery(text);
  return withIndex(
    repo,
    (index) => {
      const { unread } = index.catalog;
      return { ...rankCode(index, query, limit), ...(unread.length > 0 && { unread }) };
    },
    rev,
  );
}
