import { join } from 'node:path';
import { expect, test } from 'vitest';
import { barePath, commitUnhooked, loseInstallation, writeExecutable } from '../../support/hooked.ts';
import { CLI, repoAt, temporaryFolder } from '../../support/repo.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';
import {
  BILLING,
  BILLING_DOC,
  CART,
  CART_DOC,
  committingRepo,
  expectSettled,
  exports,
  inHead,
} from './support.ts';

test('the docs ride in the first commit, equal a cold build, and the background leaves them alone', async () => {
  const repo = committingRepo();
  expect(repo.git('rev-list', '--count', 'HEAD')).toBe('1');
  expect(repo.git('ls-files', '.context', '.claude').split('\n')).toEqual(
    expect.arrayContaining(['.claude/compiled/BOOT_CONTEXT.md', '.context/index.md', CART_DOC]),
  );
  const committed = stableDocsIn(repo.root);
  commitUnhooked(repo, { [CART]: exports('unseen') });

  expect(repo.json('status', '--wait')).toMatchObject({ fresh: true, hooks: { missing: [] } });
  expect(repo.git('status', '--porcelain')).toBe('');
  expect(stableDocsIn(repo.root)).toEqual(committed);

  repo.commit({ [CART]: exports('cart') });
  repo.write({ '.context/modules': null, '.context/index.md': null });
  repo.ctxd('update');
  expect(stableDocsIn(repo.root)).toEqual(committed);
  await expectSettled(repo);
});

test('commit -a, --amend and a dropped module', async () => {
  const repo = committingRepo();
  repo.write({ [CART]: exports('first') });
  expect(repo.tryGit(['commit', '-qam', 'All'])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(inHead(repo, CART_DOC)).toContain('first');
  await expectSettled(repo);

  repo.write({ [CART]: exports('second'), 'packages/billing': null });
  repo.git('commit', '-qa', '--amend', '--no-edit');
  expect(inHead(repo, CART_DOC)).toContain('second');
  expect(repo.git('ls-files', BILLING_DOC)).toBe('');
  expect(repo.git('rev-list', '--count', 'HEAD')).toBe('2');
  await expectSettled(repo);
});

test('commit -p describes only the hunks that were taken, and no note that is not staged', async () => {
  const repo = committingRepo();
  repo.write({
    [BILLING]: exports('taken'),
    [CART]: exports('left'),
    '.context/notes/billing.md': 'A draft.\n',
  });
  expect(repo.tryGit(['commit', '-qpm', 'Some'], { input: 'y\nn\n' }).status).toBe(0);
  expect(inHead(repo, BILLING_DOC)).toContain('taken');
  expect(inHead(repo, BILLING_DOC)).not.toContain('draft');
  expect(inHead(repo, CART_DOC)).not.toContain('left');
  await expectSettled(repo, ` M ${CART}\n?? .context/notes/`);
});

test('commit <path> leaves the index agreeing with HEAD, in a linked worktree too', async () => {
  const main = committingRepo();
  const linked = repoAt(join(temporaryFolder(), 'side'));
  main.git('worktree', 'add', '--quiet', linked.root);
  for (const repo of [main, linked]) {
    repo.write({ [BILLING]: exports('waiting'), [CART]: exports('named') });
    repo.git('add', BILLING);
    expect(repo.tryGit(['commit', '-qm', 'One', 'index.ts'], { cwd: 'packages/cart' }).stderr).toBe('');
    expect(inHead(repo, CART_DOC)).toContain('named');
    expect(inHead(repo, BILLING_DOC)).not.toContain('waiting');
    await expectSettled(repo, `M  ${BILLING}`);
  }
});

test('an aborted commit is no hand edit, while a real one is backed up and the user told about notes', async () => {
  const repo = committingRepo();
  repo.write({ [CART]: exports('abandoned') });
  expect(repo.tryGit(['commit', '-am', '']).status).toBe(1);
  repo.write({ [CART]: exports('kept') });
  expect(repo.tryGit(['commit', '-qam', 'Again']).stderr).toBe('');

  repo.write({ [CART_DOC]: `${repo.read(CART_DOC)}\nTotals are in cents.\n`, [BILLING]: exports('other') });
  const { stderr } = repo.tryGit(['commit', '-qam', 'Edit']);
  expect(stderr).toContain('.context/notes/');
  const folder = /to (\S+):/.exec(stderr)?.[1];
  expect(repo.run('cat', [`${folder}/${CART_DOC}`]).stdout).toContain('Totals are in cents.');
  await expectSettled(repo);
});

test('no failure of ctxd fails a commit', () => {
  const repo = committingRepo();
  const config = repo.read('ctxd.config.json');
  repo.write({ 'ctxd.config.json': '{ "commitDocs": true, "discover": 3 }' });
  const warned = { status: 0, stderr: expect.stringMatching(/goes ahead.*ctxd\.config\.json:1/) };
  expect(repo.tryGit(['commit', '-qam', 'Broken config'])).toMatchObject(warned);
  expect(repo.tryCtxd(['update', '--staged']).status).toBe(1);

  const hook = repo.read('.git/hooks/pre-commit');
  writeExecutable(
    repo,
    '.git/hooks/pre-commit',
    `#!/bin/sh\nexec '${process.execPath}' '${CLI}' update --staged\n`,
  );
  expect(repo.tryGit(['commit', '--allow-empty', '-qm', 'Called directly'])).toMatchObject(warned);

  repo.write({ '.git/hooks/pre-commit': hook, 'ctxd.config.json': config });
  loseInstallation(repo);
  for (const PATH of [barePath(repo), barePath(repo, { ctxd: 'exit 70' })])
    expect(repo.tryGit(['commit', '--allow-empty', '-qam', 'No ctxd'], { env: { PATH } }).status).toBe(0);
});

test('--no-commit-docs untracks the docs and takes the step out; uninstall says what git will show', () => {
  const repo = committingRepo();
  const other = repo.clone();

  expect(repo.ctxd('init', '--no-commit-docs')).toContain('Took ctxd out of .git/hooks/pre-commit');
  repo.commit({ [CART]: exports('later') });
  repo.ctxd('status', '--wait');
  expect(repo.git('ls-files', '.context', '.claude')).toBe('.claude/compiled/FEATURE_MAP.yaml');
  expect(repo.read(CART_DOC)).toContain('later');
  expect(repo.git('status', '--porcelain')).toBe('');

  expect(other.json('uninstall')).toMatchObject({ tracked: expect.arrayContaining([CART_DOC]) });
  expect([other.exists('.context'), other.exists('.git/ctxd/backups')]).toEqual([false, false]);
});

test('ignore rules and a sparse checkout keep no doc out of the commit', async () => {
  const repo = committingRepo({ '.gitignore': '.claude/\n' });
  expect(repo.git('ls-files', '.claude')).toBe(
    '.claude/compiled/.gitattributes\n.claude/compiled/BOOT_CONTEXT.md',
  );

  repo.git('sparse-checkout', 'set', 'packages/cart');
  repo.write({ [CART]: exports('sparse') });
  expect(repo.tryGit(['commit', '-qam', 'Sparse']).stderr).toBe('');
  expect(inHead(repo, CART_DOC)).toContain('sparse');
  await expectSettled(repo);
});
