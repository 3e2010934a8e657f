import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { blankCode } from '../core/base/text/markdown-lines.ts';

const PAGES = readdirSync('docs', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name.replaceAll('\\', '/')}`);

const readProse = (page) => blankCode(readFileSync(page, 'utf8').split(/\r?\n/));

/** As GitHub names them. */
const listAnchors = (page) =>
  readProse(page)
    .filter((line) => /^#+ /.test(line))
    .map((line) =>
      line
        .replace(/^#+ /, '')
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );

function listLinks(page) {
  const prose = readProse(page)
    .join('\n')
    .replace(/`[^`\n]*`/g, 'code');
  return [...prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    page,
    file: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));
}

const links = ['README.md', ...PAGES].flatMap(listLinks);

test('every relative link in the README and the docs leads to a file, and to a heading of it', () => {
  const broken = links.filter(
    ({ file, anchor }) => !existsSync(file) || (anchor && !listAnchors(file).includes(anchor)),
  );

  expect(broken).toEqual([]);
});

test('the README links to every page', () => {
  const linked = links.filter(({ page }) => page === 'README.md').map(({ file }) => file);

  expect(PAGES.filter((page) => !linked.includes(page))).toEqual([]);
});
