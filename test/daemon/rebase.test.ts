import { expect, test } from 'vitest';
import {
  caughtUp,
  commitUnhooked,
  configured,
  exporting,
  initializedRepo,
  logOf,
  stateOf,
} from '../support/hooked.ts';

test('a rebase costs one refresh, at its end, however long it pauses', async () => {
  const repo = initializedRepo(configured({ daemon: { debounceMs: 0, idleExitMs: 300 } }));
  for (const name of ['a', 'b', 'c']) commitUnhooked(repo, exporting(name));
  repo.ctxd('update');
  const { refreshes } = stateOf(repo);

  const env = {
    GIT_SEQUENCE_EDITOR: "sed -i.bak '2s/^pick/edit/'",
    GIT_COMMITTER_DATE: '2020-01-01T00:00:00Z',
  };
  repo.tryGit(['rebase', '--interactive', '--force-rebase', 'HEAD~3'], { env });
  await expect.poll(() => logOf(repo).at(-1)?.reason).toBe('idle');
  expect(repo.json('status')).toMatchObject({ fresh: false, refreshes, queue: { heldForRebase: true } });

  repo.git('rebase', '--continue');
  await caughtUp(repo);
  expect(stateOf(repo).refreshes).toBe(refreshes + 1);
});
