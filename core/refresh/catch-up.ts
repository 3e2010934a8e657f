import type { Repository } from '../git/repository.ts';
import { checkFreshness } from './state.ts';

/** Refreshes if one is pending, as the background would, so that a reader never gets stale context. */
export async function catchUp(repo: Repository): Promise<void> {
  if (!(await checkFreshness(repo)).pending) return;
  const { refreshOnce } = await import('./refresh.ts');
  await refreshOnce(repo, { kind: 'update', background: true });
}
