import { expect, test } from 'vitest';
import { getProject } from '../../../core/source/project/project.ts';
import { docSummary } from '../../../core/syntax/facts/comments.ts';
import { frameWith } from '../../support/tree.ts';

const readOpening = (readme: string, files: Record<string, string> = {}) =>
  getProject(frameWith({ 'README.md': `# Ledger\n\n${readme}\n`, ...files })).description?.text;

test.each([
  'Ledger is written in plain JavaScript.',
  'Ledger runs on every current browser.',
  'A Ledger (or daybook) is a book of accounts.',
  'Bookkeeping is hard to get right.',
  'Ledger is a national charity with many branches.',
])('a sentence that does not define the project loses to one that does: %s', (sentence) => {
  const defined = 'Ledger is a web app that keeps accounts.';
  expect(
    readOpening(sentence, { 'package.json': '{ "name": "ledger", "description": "Keeps accounts" }' }),
  ).toBe('Keeps accounts');
  expect(readOpening(sentence, { 'CLAUDE.md': `# Notes\n\n## What it is\n\n${defined}\n` })).toBe(defined);
  expect(readOpening(sentence)).toBe(sentence);
});

test.each([
  'Ledger keeps the accounts of a club.',
  'A small server that is easy to host.',
  'This is a server for club accounts.',
])('a README that says what the project is comes before a guide: %s', (sentence) => {
  expect(readOpening(sentence, { 'CONTRIBUTING.md': 'Ledger is a Rails app.\n' })).toBe(sentence);
});

test("a package's comment that opens with a logo is summed up by its words", () => {
  const comment = '//! <div align="center">\n//! <img src="logo.png">\n//! <p>Keeps accounts</p>\n//! </div>';
  expect(docSummary(comment)).toBe('Keeps accounts');
  expect(docSummary('// Wraps it in a <div> element.')).toBe('Wraps it in a <div> element.');
});

test('a heading that defines the project comes before the slogan under it', () => {
  const defined = 'Ledger is a web app that keeps accounts.';
  expect(readOpening(`# ${defined}\n\nSpend less time on your books.`)).toBe(defined);
});

test('a banner in a quotation is passed over', () => {
  const banner = '> ## Ledger 2 survey\n>\n> Ledger is changing and we want your views on it.';
  expect(readOpening(`${banner}\n\nKeeps the accounts of a club.`)).toBe('Keeps the accounts of a club.');
});

test('a tagline below the badges beats a definition from a later section', () => {
  const readme = [
    '[![CI](https://example.com/ci.svg)](https://example.com/ci)',
    '### A small book of accounts.',
    'Ledger has no adverts and no tracking.',
    '## Installation',
    'Ledger is a Rails app.',
  ];
  expect(readOpening(readme.join('\n\n'))).toBe('A small book of accounts.');
});

test('a slogan takes the next sentence with it, unless that is a notice', () => {
  expect(readOpening('A friend for clubs! Keeps their accounts in order. It is free.')).toBe(
    'A friend for clubs! Keeps their accounts in order.',
  );
  expect(readOpening('A friend for clubs! See the wiki for more.')).toBe('A friend for clubs!');
});

test("a sentence on one thing that it does loses to the package's full description", () => {
  const description = '📒 Ledger makes bookkeeping simple for small clubs';
  const files = { 'package.json': JSON.stringify({ name: 'ledger', description }) };
  expect(readOpening('Ledger turns each row into an entry.', files)).toBe(description.slice(3));
});
