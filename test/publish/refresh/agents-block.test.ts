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

test('the block is under 200 tokens, and takes a file of its own with it', () => {
  const files = createRepo();
  writeAgentsBlock(openRepository(files.root), 'advisory');
  expect(countTokens(files.read('AGENTS.md'))).toBeLessThan(200);
  removeAgentsBlock(openRepository(files.root));
  expect(files.exists('AGENTS.md')).toBe(false);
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
