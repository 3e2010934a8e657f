import { join } from 'node:path';
import { expect, test } from 'vitest';
import { caughtUp, exporting, initializedRepo, stateOf } from '../support/hooked.ts';
import { repoAt, temporaryFolder } from '../support/repo.ts';

test("a linked worktree gets its own daemon and context, whatever git's variables say", async () => {
  const repo = initializedRepo();
  const before = stateOf(repo);
  const side = repoAt(join(temporaryFolder(), "it's a side"));
  repo.git('worktree', 'add', '--quiet', '-b', 'side', side.root);
  await caughtUp(side);
  expect(stateOf(side).lastRefresh.parsed).toBe(0);
  side.ctxd('daemon', 'stop');

  // This hook starts the daemon with GIT_DIR and GIT_INDEX_FILE exported.
  side.commit(exporting('tax'));
  await caughtUp(side);
  expect(side.read('.claude/compiled/DELTA_CONTEXT.md')).toContain('tax');
  expect(stateOf(repo)).toEqual(before);

  expect(repo.json('uninstall').daemonsStopped).toBe(1);
});
