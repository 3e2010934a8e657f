import { canWrite } from '../../base/files/access.ts';
import type { Repository } from '../../base/git/repository.ts';
import { checkFreshness, lacksOutput } from './state.ts';

/** As the background would: it restores what is missing, and writes no tracked file. */
export async function refreshQuietly(repo: Repository): Promise<void> {
  // A user who can only read the repository is answered from git, and leaves the docs as they are.
  if (!canWrite(repo.stateDir) || !canWrite(repo.root)) return;
  const { refreshOnce } = await import('./refresh.ts');
  await refreshOnce(repo, { kind: 'update', background: true });
}

/** Refreshes if one is pending, so that a reader never gets stale context. */
export async function catchUp(repo: Repository): Promise<void> {
  if ((await checkFreshness(repo)).pending) await refreshQuietly(repo);
}

/** For readers of the docs, to whom a deleted one is as bad as a stale one. */
export async function catchUpAndRestore(repo: Repository): Promise<void> {
  const { pending, state } = await checkFreshness(repo);
  if (pending || lacksOutput(repo, state)) await refreshQuietly(repo);
}

/** For readers of the manifest, which report a missing one and do not build it. */
export async function catchUpIfBuilt(repo: Repository): Promise<void> {
  const { pending } = await checkFreshness(repo);
  if (pending === 'head-moved' || pending === 'authored-changed') await refreshQuietly(repo);
}
