import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { SlowFirst } from './test/support/slow-first.ts';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build-once.ts',
    setupFiles: 'test/support/isolate.ts',
    // Vitest would leave a core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    sequence: { sequencer: SlowFirst },
    // Compiling core/ anew would be most of a short run.
    experimental: { fsModuleCache: true, fsModuleCachePath: '.vitest' },
    // Tests wait on real processes; the limit only has to catch a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 90_000, interval: 50 } },
  },
});
