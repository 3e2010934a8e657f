import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { saysTheSame } from '../../../core/publish/committed/fingerprint.ts';
import { commitUnhooked, writeExecutable } from '../../support/hooked.ts';
import { CLI } from '../../support/repo.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';
import { BILLING, CART, CART_DOC, committingRepo, expectSettled, exports, inHead } from './support.ts';

const tool = (path: string) => fileURLToPath(new URL(`../../../node_modules/${path}`, import.meta.url));
const node = (script: string) => `"${process.execPath}" "${script}"`;
const LINT_STAGED = `${node(tool('lint-staged/bin/lint-staged.js'))} --quiet`;
const FORMAT = `${node(tool('@biomejs/biome/bin/biome'))} format --write`;
const CRAMPED = 'export function one(){return 1} export function two(){return 2}\n';

test.each([
  ['after lint-staged in a husky hook', [FORMAT], true],
  ['as the last task of lint-staged', [FORMAT, `${node(CLI)} update --staged`], false],
])('%s, the docs describe the formatted code and not what is unstaged', async (_, tasks, ownHook) => {
  const repo = committingRepo({ '.lintstagedrc.json': JSON.stringify({ '*.ts': tasks }) });
  repo.run(process.execPath, [tool('husky/bin.js')]);
  repo.write({ '.husky/pre-commit': `${LINT_STAGED}\n` });
  if (ownHook) repo.ctxd('init');
  repo.write({ [CART]: CRAMPED });
  repo.git('add', '--all');
  repo.write({ [BILLING]: exports('unstaged') });
  repo.git('commit', '-qm', 'Format');
  expect(inHead(repo, CART_DOC)).toContain(`${CART}:L4-6`);
  await expectSettled(repo, ` M ${BILLING}`);

  repo.write({ [CART]: `${exports('zero')}${CRAMPED}` });
  repo.git('commit', '-qm', 'By path', CART);
  expect(inHead(repo, CART_DOC)).toContain(`${CART}:L5-7`);
  await expectSettled(repo, ` M ${BILLING}`);
});

test.each([
  ['ends in exec', '#!/bin/sh\nexec sh .git/work\n'],
  ['ends in exit under -eu', '#!/bin/bash -eu\nsh .git/work\nexit 0\n'],
  ['is not shell', `#!${process.execPath}\nrequire('child_process').execSync('sh .git/work');\n`],
])('an existing pre-commit hook that %s runs once and first, and can still refuse', async (_, hook) => {
  const repo = committingRepo({}, (empty) => {
    writeExecutable(empty, '.git/hooks/pre-commit', hook);
    empty.write({ '.git/work': '' });
  });
  repo.write({ '.git/work': `echo 'export const added = 1;' >>${CART}; git add ${CART}\n` });
  repo.commit();
  expect(inHead(repo, CART)).toBe(exports('cart', 'added').trim());
  await expectSettled(repo);

  repo.write({ '.git/work': 'exit 3\n' });
  expect(repo.tryGit(['commit', '--allow-empty', '-m', 'Refused']).status).toBe(1);
  repo.ctxd('uninstall');
  expect(repo.read('.git/hooks/pre-commit')).toBe(hook);
});

test('docs that a formatter or autocrlf changed are fresh, and stay as they are', async () => {
  const repo = committingRepo({}, (empty) => empty.git('config', 'core.autocrlf', 'true'));
  const formatted = Object.entries(stableDocsIn(repo.root)).map(([path, text]) => [
    path,
    text
      .replace(/^- /gm, '* ')
      .replace(/\|---/g, '| :------ ')
      .replace(/^#/gm, '\n#')
      .replaceAll('\n', '\r\n'),
  ]);
  commitUnhooked(repo, Object.fromEntries(formatted));
  await expectSettled(repo);

  repo.ctxd('update');
  repo.commit({ [CART]: exports('cart').replace('\n', ' // A remark.\n') });
  expect(stableDocsIn(repo.root)).toEqual(Object.fromEntries(formatted));
  repo.commit({ [CART]: exports('changed') });
  expect(repo.exists('.git/ctxd/backups')).toBe(false);
  await expectSettled(repo);
});

test.each([
  ['| a | b |\n|---|---|\n| c | d |', '| a   | b   |\n| --- | --- |\n| c   | d   |', true],
  ['Uses *snake_case* names, which\nwrap.', 'Uses _snake\\_case_ names,\nwhich wrap.', true],
  ['1. One\n1. Two', '1. One\n2. Two', true],
  ['`a_b` at `a.ts:L1`', '`ab` at `a.ts:L1`', false],
  ['`f(a: A | B)`', '`f(a: A & B)`', false],
  ['`a.ts:L1-12`', '`a.ts:L11-2`', false],
  ['The floor is -5.', 'The floor is 5.', false],
])('%j against %j says the same: %s', (found, built, same) => {
  expect(saysTheSame('doc.md', found, built)).toBe(same);
});
