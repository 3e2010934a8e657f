import { lstatSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openRepository } from '../../../core/base/git/repository.ts';
import { decodeText } from '../../../core/base/text/decode.ts';
import { countTokens } from '../../../core/base/text/tokens.ts';
import {
  BLOCK_END,
  BLOCK_START,
  removeAgentsBlock,
  writeAgentsBlock,
} from '../../../core/publish/refresh/agents-block.ts';
import { createRepo } from '../../support/repo.ts';

test.each([
  ['plain text', Buffer.from('# Ours\n\nText.\n')],
  ['no final line end', Buffer.from('Text.')],
  ['a BOM and CRLF', Buffer.from('\ufeff# Ours\r\n\r\nCafé.\r\n')],
  ['a legacy code page', Buffer.from('Café.\n', 'latin1')],
  ['UTF-16', Buffer.from('\ufeffCafé.\r\n', 'utf16le')],
  [
    'markers in a sentence and a fence',
    Buffer.from(`See ${BLOCK_START} there.\n\`\`\`\n${BLOCK_END}\n\`\`\`\n`),
  ],
  ['an unclosed fence', Buffer.from('```\ncode\n')],
])('a file with %s keeps every byte', (_, original) => {
  const files = createRepo();
  const repo = openRepository(files.root);
  const bytes = () => readFileSync(join(files.root, 'AGENTS.md'));
  files.write({ 'AGENTS.md': original });
  expect(writeAgentsBlock(repo, 'advisory').changed).toBe(true);
  expect(writeAgentsBlock(repo, 'advisory').changed).toBe(false);
  writeAgentsBlock(repo, 'inject');
  expect(bytes().subarray(0, original.length)).toEqual(original);
  expect(decodeText(bytes()).match(/mode: \w+/g)).toEqual(['mode: inject']);
  removeAgentsBlock(repo);
  expect(bytes()).toEqual(original);
});

test('the block teaches the commands in under 250 tokens, and takes a file of its own with it', () => {
  const files = createRepo();
  writeAgentsBlock(openRepository(files.root), 'advisory');
  expect(countTokens(files.read('AGENTS.md'))).toBeLessThan(250);
  expect(files.read('AGENTS.md')).toMatch(/ctxd find.*FEATURES.*ctxd show.*ctxd refs.*ctxd check/s);
  removeAgentsBlock(openRepository(files.root));
  expect(files.exists('AGENTS.md')).toBe(false);
});

const RULES = 'Keep every rule in mind.\n'.repeat(2000);

test.each(['', '\ufeff', '---\ntitle: Rules\n---\n'])(
  'in a huge file the block goes to the top (%#)',
  (head) => {
    const files = createRepo({ 'AGENTS.md': head + RULES });
    const repo = openRepository(files.root);
    expect(writeAgentsBlock(repo, 'advisory').warnings).toEqual([expect.stringContaining('is 50 KB')]);
    expect(files.read('AGENTS.md').indexOf(BLOCK_START)).toBe(head.length);
    expect(writeAgentsBlock(repo, 'advisory')).toEqual({ changed: false, warnings: [] });
    removeAgentsBlock(repo);
    expect(files.read('AGENTS.md')).toBe(head + RULES);
  },
);

test("an earlier release's block is replaced, and moves up, with only the user's line kept", () => {
  const former = [
    BLOCK_START,
    '## Repository context',
    "2. Before editing, read the module's doc: see the [index](.context/index.md), or route a path with the [manifest](.context/manifest.json).",
    '3. Write lasting notes in `.context/notes/`, never in generated files.',
    'Mine.',
    BLOCK_END,
  ];
  const files = createRepo({ 'AGENTS.md': `${RULES}\n${former.join('\n')}\n` });
  writeAgentsBlock(openRepository(files.root), 'advisory');
  expect(files.read('AGENTS.md').split(BLOCK_END)[1]).toBe(`\n\nMine.\n${RULES}`);
});

test('unbalanced markers are refused before anything is written', () => {
  const text = `Intro\n${BLOCK_START}\nMy text\n`;
  const repo = createRepo({ 'AGENTS.md': text });
  expect(repo.tryCtxd(['build'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('AGENTS.md:2'),
  });
  expect(repo.git('status', '--porcelain', '--ignored')).toBe('');
});

test('a link from CLAUDE.md stays a link, and the one file gets the block once', () => {
  const files = createRepo({ 'AGENTS.md': 'Ours.\n' });
  symlinkSync('AGENTS.md', join(files.root, 'CLAUDE.md'));
  files.ctxd('init');
  expect(lstatSync(join(files.root, 'CLAUDE.md')).isSymbolicLink()).toBe(true);
  expect(files.read('CLAUDE.md').split(BLOCK_START)).toHaveLength(2);
  expect(files.read('CLAUDE.md')).not.toContain('@AGENTS.md');
});

test('a link to CLAUDE.md stays a link', () => {
  const files = createRepo({ 'CLAUDE.md': 'Ours.\n' });
  symlinkSync('CLAUDE.md', join(files.root, 'AGENTS.md'));
  writeAgentsBlock(openRepository(files.root), 'advisory');
  expect(lstatSync(join(files.root, 'AGENTS.md')).isSymbolicLink()).toBe(true);
  expect(files.read('CLAUDE.md')).toContain(BLOCK_START);
});
