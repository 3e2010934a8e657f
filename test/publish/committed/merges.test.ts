import { expect, test } from 'vitest';
import { barePath, commitUnhooked, configured, PATIENT } from '../../support/hooked.ts';
import { createRepo, type Files, type TestRepo } from '../../support/repo.ts';
import {
  BILLING,
  CART,
  CART_DOC,
  committingRepo,
  expectSettled,
  exports,
  inHead,
  SHOP,
  staleIn,
} from './support.ts';

function diverge(repo: TestRepo, theirs: Files, ours: Files) {
  repo.git('switch', '-qc', 'side');
  repo.commit(theirs);
  repo.git('switch', '-q', 'main');
  repo.commit(ours);
}

test('neighbouring modules merge, rebase and cherry-pick without a conflict, and the next commit cures the docs', async () => {
  const repo = committingRepo();
  // A module's own words are its row in the index.
  const describing = (name: string) =>
    `/**\n * Keeps every ${name} of a customer.\n * @module\n */\n${exports(name)}`;
  diverge(repo, { [BILLING]: describing('invoice') }, { [CART]: describing('basket') });
  const start = repo.git('rev-parse', 'HEAD');
  expect(repo.git('diff', '--name-only', 'main...side')).toContain('.context/index.md');

  for (const operation of ['merge', 'rebase', 'cherry-pick']) {
    repo.git('reset', '-q', '--hard', start);
    expect(repo.tryGit([operation, 'side'], { env: { CTXD: '0' } }).status).toBe(0);
    expect(repo.git('status', '--porcelain')).toBe('');
    expect(repo.tryGit(['commit', '--allow-empty', '-qm', 'Next']).stderr).toBe('');
    expect(inHead(repo, '.context/index.md')).toMatch(/invoice.*\n.*basket/);
    await expectSettled(repo);
  }
});

test('one command settles a conflict in the docs, before or after the code is resolved', async () => {
  const repo = committingRepo();
  diverge(repo, { 'packages/cart': null }, { [CART]: exports('basket') });
  expect(repo.tryGit(['merge', 'side']).stdout).toContain(`CONFLICT (modify/delete): ${CART_DOC}`);
  expect(repo.json('doctor').problems).toContainEqual(
    expect.objectContaining({ code: 'docs-conflict', file: CART_DOC, fix: 'Run `ctxd update --staged`.' }),
  );

  expect(repo.json('update', '--staged')).toMatchObject({ settled: [CART_DOC], conflicts: [CART] });
  repo.git('rm', '-qf', CART);
  repo.git('commit', '-q', '--no-edit');
  expect(repo.git('ls-files', CART_DOC)).toBe('');
  await expectSettled(repo);
});

test('conflict markers are replaced with no backup, where the attributes are overridden', async () => {
  const repo = committingRepo();
  repo.write({ '.git/info/attributes': '*.md merge=text\n' });
  diverge(repo, { [BILLING]: exports('invoice') }, { [CART]: exports('basket') });
  expect(repo.tryGit(['rebase', 'side']).status).toBe(1);

  expect(repo.ctxd('update')).toContain('settles the conflict');
  repo.git('rebase', '--continue');
  expect(repo.exists('.git/ctxd/backups')).toBe(false);
  await expectSettled(repo);
});

test("a teammate's commit without ctxd leaves stale docs: a warning, a refusal under gate.strict, and the fix converges", async () => {
  const repo = committingRepo();
  const teammate = repo.clone();
  expect(teammate.read(CART_DOC)).toContain('cart');
  teammate.write({ [CART]: exports('elsewhere') });
  expect(teammate.tryGit(['commit', '-qam', 'Plain'], { env: { PATH: barePath(repo) } }).status).toBe(0);
  expect(teammate.json('doctor', '--rev', 'HEAD')).toMatchObject({
    ok: true,
    problems: expect.arrayContaining([expect.objectContaining({ code: 'docs-stale', file: CART_DOC })]),
  });

  repo.git('pull', '-q', teammate.root, 'main');
  repo.addRemote();
  const stale = expect.stringContaining('is stale');
  expect(repo.tryGit(['push', 'origin', 'main'])).toMatchObject({ status: 0, stderr: stale });
  commitUnhooked(repo, configured({ ...PATIENT, commitDocs: true, gate: { strict: true } }));
  expect(repo.tryGit(['push', 'origin', 'main'])).toMatchObject({ status: 1, stderr: stale });

  repo.ctxd('update', '--staged');
  repo.git('commit', '-qm', 'Docs');
  expect(repo.tryGit(['push', '-q', 'origin', 'main'])).toMatchObject({ status: 0, stderr: '' });
  expect(await staleIn(repo)).toEqual([]);
});

test("a teammate's plain init follows the config, and changes no tracked file", () => {
  const origin = createRepo(SHOP);
  origin.ctxd('init', '--commit-docs');
  origin.commit();
  const teammate = origin.clone();
  expect(teammate.json('status').hooks.missing).toContain('pre-commit');
  expect(teammate.json('init')).toMatchObject({ commitDocs: true, adoption: null, toCommit: [] });
  expect(teammate.git('status', '--porcelain')).toBe('');
  expect(teammate.json('doctor')).toEqual({ ok: true, problems: [] });
});

test('switching between a branch that commits the docs and one that ignores them keeps the tree clean', () => {
  const repo = committingRepo();
  repo.git('switch', '-qc', 'ignoring');
  repo.ctxd('init', '--no-commit-docs');
  repo.commit({ 'packages/tax/package.json': '{ "name": "tax" }', 'packages/tax/index.ts': exports('tax') });
  for (const branch of ['ignoring', 'main', 'ignoring']) {
    repo.git('switch', '-q', branch);
    repo.ctxd('status', '--wait');
    expect(repo.git('status', '--porcelain')).toBe('');
    expect(repo.exists('.context/modules/tax.md')).toBe(branch === 'ignoring');
  }
});
