import { expect, test } from 'vitest';
import { openRepository } from '../../../core/base/git/repository.ts';
import { describePush, parsePushedRefs } from '../../../hooks/git/pushed.ts';
import { commitUnhooked, exporting, initializedRepo, PROJECT } from '../../support/hooked.ts';
import { createRepo } from '../../support/repo.ts';

test('each pushed tip is judged by its own tree, whatever is checked out', () => {
  const repo = initializedRepo({ 'AGENTS.md': 'Totals are in `src/cart.ts`.\n' });
  repo.addRemote();
  repo.git('push', 'origin', 'main');
  const checkout = (...args: string[]) => repo.tryGit(['checkout', ...args], { env: { CTXD: '0' } });
  checkout('-b', 'good');
  commitUnhooked(repo, exporting('tax'));
  checkout('-b', 'bad', 'main');
  repo.git('mv', 'src/cart.ts', 'src/basket.ts');
  commitUnhooked(repo);

  repo.git('push', 'origin', 'good');
  checkout('main');
  const { status, stderr } = repo.tryGit(['push', 'origin', 'bad']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/in bad \(\w{7}\):\nAGENTS\.md:1 .*renamed to `src\/basket\.ts`/);

  // Deleting a branch publishes no commit, so even a broken context is no reason to refuse.
  repo.write({ '.context/manifest.json': '{' });
  repo.git('push', 'origin', '--delete', 'good');
});

test('the fix that a refusal for drift names clears it, and a push with nothing new is silent', () => {
  const repo = initializedRepo({ 'AGENTS.md': 'Totals are in `src/cart.ts`.\n' });
  repo.addRemote();
  repo.git('push', '--set-upstream', 'origin', 'main');
  repo.git('mv', 'src/cart.ts', 'src/basket.ts');
  const culprit = commitUnhooked(repo).slice(0, 7);
  expect(repo.tryGit(['push']).stderr).toContain(
    `AGENTS.md:1  \`src/cart.ts\` was renamed to \`src/basket.ts\` in ${culprit}\nRun \`ctxd doctor --fix\`, then commit.\n`,
  );
  repo.ctxd('doctor', '--fix');
  commitUnhooked(repo);
  for (const _ of ['mended', 'up to date'])
    expect(repo.tryGit(['push', '--quiet'])).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('deletions, notes and blobs are skipped, tags are peeled, and the remote object may be absent', async () => {
  const repo = createRepo(PROJECT);
  const start = repo.git('rev-parse', 'HEAD');
  repo.git('checkout', '--quiet', '-b', 'side');
  const [first, second, third] = ['a', 'b', 'c'].map((name) => repo.commit(exporting(name)));
  repo.git('tag', '--annotate', '--message', 'One', 'v1', first as string);
  repo.git('notes', 'add', '--message', 'A note');
  const [zero, unfetched] = ['0'.repeat(40), 'f'.repeat(40)];
  const id = (name: string) => repo.git('rev-parse', name);
  const input = [
    `refs/tags/v1 ${id('v1')} refs/tags/v1 ${zero}`,
    `(delete) ${zero} refs/heads/old ${start}`,
    `refs/notes/commits ${id('refs/notes/commits')} refs/notes/commits ${zero}`,
    `refs/tags/key ${id('HEAD:package.json')} refs/tags/key ${zero}`,
    `HEAD@{1 day ago} ${second} refs/heads/forced ${unfetched}`,
    `refs/heads/side ${third} refs/heads/side ${second}\n`,
  ].join('\n');

  const tipsOf = async (text: string) =>
    (await describePush(openRepository(repo.root), parsePushedRefs(text))).tips;
  expect(await tipsOf(input)).toEqual([{ name: 'side', commit: third, base: second, isTag: false }]);
  const [tag, , , , forced] = input.split('\n');
  expect(await tipsOf(`${tag}`)).toEqual([{ name: 'v1', commit: first, base: start, isTag: true }]);
  expect(await tipsOf(`${tag}\n${forced}`)).toEqual([
    { name: 'forced', commit: second, base: start, isTag: false },
  ]);
  expect(await tipsOf('')).toEqual([]);
});
