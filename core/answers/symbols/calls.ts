import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { Unread } from '../../base/git/saved.ts';
import { isInside } from '../../base/text/path.ts';
import {
  openReferences,
  type Reference,
  type References,
  type Target,
} from '../../graph/references/index.ts';
import type { Codebase } from '../../graph/types.ts';
import { loadCodebase } from '../../knowledge/loader.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';

export interface Call {
  path: string;
  line: number;
  /** As it is written there. */
  name: string;
  /** The function around it. */
  in?: string;
  to: Omit<Target, 'endLine'>;
  sure: boolean;
}

export const isCall = ({ kind }: Reference): boolean => kind === 'call' || kind === 'new' || kind === 'jsx';

async function* listCallsWithin(
  references: References,
  { frame }: Codebase,
  within: string,
): AsyncGenerator<Reference[]> {
  const paths = frame.tree.paths.filter((path) => path === within || isInside(within, path));
  if (paths.length === 0)
    throw new CtxdError(`${within} is not a file or folder of the last commit.`, 'Check the path.');
  for (const path of paths) yield (await references.findReferencesFrom(path)).filter(isCall);
}

/**
 * Hands over HEAD's calls a file at a time, so that no caller has to hold them all, and gives what was not read.
 * `within` is the file or folder that makes them.
 */
export async function walkCalls(
  repo: Repository,
  visit: (calls: Call[]) => unknown,
  within = '',
): Promise<Unread[]> {
  const codebase = await loadCodebase(repo, { kind: 'worktree' });
  const references = openReferences(repo, codebase);
  try {
    for await (const calls of within ? listCallsWithin(references, codebase, within) : references.listCalls())
      await visit(
        calls.map(({ path, line, name, in: around, to, sure }) => ({
          path,
          line,
          name,
          in: around && qualifiedName(around),
          to: { path: to.path, name: to.name, parent: to.parent, line: to.line },
          sure,
        })),
      );
    return Array.from(references.unread, ([path, reason]) => ({ path, reason }));
  } finally {
    references.close();
  }
}
