// The daemon's child that brings the search index up to date. It inherits the daemon's low priority.
import { errorMessage } from '../core/api/errors.ts';
import { withIndex } from '../core/api/find.ts';
import { openRepository } from '../core/api/git.ts';

export async function main(): Promise<void> {
  // Every write is atomic and the kernel frees the lock, so it can go when the daemon does.
  process.once('disconnect', () => process.exit());
  try {
    await withIndex(openRepository(), () => undefined);
  } catch (error) {
    await new Promise((resolve) => process.send?.(errorMessage(error), resolve));
  }
  process.exit();
}
