import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tryLock } from '../../../core/base/files/lock.ts';
import {
  barePath,
  commitUnhooked,
  configured,
  initializedRepo,
  loseInstallation,
} from '../../support/hooked.ts';

const PUSH = ['push', '--quiet', 'origin', 'main'];

test.each([
  ['missing', {}],
  ['crashing', { ctxd: 'echo "TypeError" >&2; exit 1' }],
])('a %s ctxd warns and lets the push go, unless the gate is strict', (_, scripts) => {
  const repo = initializedRepo();
  repo.addRemote();
  loseInstallation(repo);
  const env = { PATH: barePath(repo, scripts) };
  expect(repo.tryGit(PUSH, { env })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('not checked'),
  });

  commitUnhooked(repo, configured({ gate: { strict: true } }));
  expect(repo.tryGit(PUSH, { env })).toMatchObject({ status: 1, stderr: expect.stringContaining('CTXD=0') });
});

test('a refresh that never ends meets the deadline', () => {
  const repo = initializedRepo();
  repo.addRemote();
  const lock = tryLock(join(repo.root, '.git/ctxd/refresh.lock'));
  const pushWith = (strict: boolean) => {
    commitUnhooked(repo, configured({ gate: { strict, deadlineMs: 500 } }));
    return repo.tryGit(PUSH);
  };
  expect(pushWith(false)).toMatchObject({ status: 0, stderr: expect.stringContaining('within 0.5 s') });
  expect(pushWith(true)).toMatchObject({ status: 1, stderr: expect.stringContaining('ctxd daemon stop') });
  lock?.release();
});
