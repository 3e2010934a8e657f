import type { Repository } from '../../../core/api/git.ts';
import { checkFreshness, type Freshness } from '../../../core/api/refresh.ts';
import { runDetached } from './waiting.ts';

/** Docs from before an upgrade of ctxd are still true. */
function renderWarning({ pending, state, head }: Freshness): string | undefined {
  if (pending === undefined || pending === 'upgraded' || pending === 'no-commit') return undefined;
  const advice = '`ctxd context [PATH]` prints the current context.';
  if (pending === 'not-built') return `ctxd has not finished building this work tree's context. ${advice}`;
  const cause =
    pending === 'head-moved'
      ? `it describes commit ${state?.commit.slice(0, 7)}, and HEAD is now ${head?.slice(0, 7)}`
      : pending === 'authored-changed'
        ? "the notes or ctxd's settings changed after it was built"
        : 'a refresh is due';
  return `What follows may be stale: ${cause}. ${advice}`;
}

/** Starts a pending refresh and waits for it at most `waitMs`. If it is still pending, gives the words for that. */
export async function staleWarning(repo: Repository, waitMs: number): Promise<string | undefined> {
  const freshness = await checkFreshness(repo);
  const warning = renderWarning(freshness);
  if (!warning) return undefined;
  await runDetached(repo, ['context', '--no-boot'], { waitMs });
  return waitMs > 0 ? renderWarning(await checkFreshness(repo)) : warning;
}
