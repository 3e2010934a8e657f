import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { openRepository } from '../../core/base/git/repository.ts';
import { isWaking } from '../../daemon/presence.ts';
import { createRepo } from '../support/repo.ts';

test.each([
  ["the hook's shell", ['.git/ctxd/hook-v1.sh', 'post-commit'], true],
  ['the ctxd that it started', ['ctxd.js', 'hook', 'v1', 'wake'], true],
  ['a process that inherited its pid', ['editor'], false],
])('without /proc, a stop tells whether to wait for %s', async (_, words, waits) => {
  const repo = createRepo();
  const opened = openRepository(repo.root);
  const child = spawn('sh', ['-c', 'read line; :', ...words]);
  await once(child, 'spawn');
  repo.write({ '.git/ctxd/daemon.waking': `${child.pid} 9\n` });
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'darwin' });
  onTestFinished(() => {
    Object.defineProperty(process, 'platform', { value: platform });
    child.kill();
  });
  expect(isWaking(opened)).toBe(waits);
});
