import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** These wait on installs, daemons and servers, or replay histories. The slowest kind comes first. */
const SLOW = ['/test/e2e/', '/prose/', '/test/daemon/', '/refresh/', '/test/hooks/', '/test/publish/'];

function rank({ moduleId }: TestSpecification) {
  const index = SLOW.findIndex((folder) => moduleId.includes(folder));
  return index < 0 ? SLOW.length : index;
}

/**
 * Starts the slow files first, so that no worker is left alone with one at the end. In a fresh checkout
 * Vitest has no timings and goes by size, and the slowest files are among the shortest.
 */
export class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}
