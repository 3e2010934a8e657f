import { expect, test } from 'vitest';
import { commitUnhooked, configured, exporting, initializedRepo } from '../../support/hooked.ts';

const BUY = { 'src/buy.ts': "import { total } from './cart';\ntotal();\n" };

test('gate.check refuses a push that breaks code, and not the next person who merges it', () => {
  const repo = initializedRepo(BUY);
  const unchecked = (...args: string[]) => repo.git('-c', 'core.hooksPath=/dev/null', ...args);
  repo.addRemote();
  unchecked('push', 'origin', 'main', 'main:topic');
  commitUnhooked(repo, { 'src/cart.ts': null });
  expect(repo.tryGit(['push', '--dry-run', 'origin', 'main']).status).toBe(0);

  commitUnhooked(repo, configured({ gate: { check: true } }));
  expect(repo.tryGit(['push', 'origin', 'main'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('src/buy.ts:1  `./cart` no longer resolves'),
  });

  unchecked('push', 'origin', 'main');
  unchecked('switch', 'topic');
  commitUnhooked(repo, exporting('tax'));
  unchecked('merge', '--no-edit', 'main');
  expect(repo.tryGit(['push', 'origin', 'topic']).status).toBe(0);
});
