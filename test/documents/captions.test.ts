import { expect, test } from 'vitest';
import { bootDocument } from '../../core/documents/boot.ts';
import { codebaseOf } from '../support/codebase.ts';
import { docsOf, sectionOf } from './shop.ts';

const each = (names: string, file) => Object.fromEntries(names.split(' ').map(file));
const rowOf = (index: string, name: string) =>
  index
    .split('\n')
    .find((line) => line.startsWith(`| [${name}]`))
    ?.split(' | ')[2]
    .replace(/ \|$/, '');

const SHOP = {
  'package.json': '{ "name": "shop" }',
  ...each('Mail Prune Sync', (name) => [
    `src/jobs/${name}.ts`,
    `import { Task } from '../task';\nexport class ${name} extends Task {}\n`,
  ]),
  'src/task.ts': 'export class Task {}\n',
  'src/stock/shelf.ts': '/** Counts what is left of an article. */\nexport class Shelf {}\n',
  ...each('bin crate', (name) => [`src/stock/${name}.ts`, `export const ${name} = 1;\n`]),
  'src/auth/a.ts': 'export function signIn(user: string) {}\n',
  'src/auth/b.ts': 'export function hashPassword(text: string) {}\n',
  'src/auth/c.ts': 'export function issueToken(user: string) {}\n',
  'src/web/page.ts': `import { signIn } from '../auth/a';\nimport { hashPassword } from '../auth/b';
import { issueToken } from '../auth/c';\nimport { Shelf } from '../stock/shelf';
signIn(hashPassword(issueToken(new Shelf())));\n`,
  ...each('d e f g h i j k', (name) => [`src/${name}${name}/run.ts`, 'export const run = 1;\n']),
};

test('an undescribed module is told by its base, its main comment or its names, and by who uses it', async () => {
  const { index } = await docsOf(SHOP);
  expect(['jobs', 'stock', 'auth'].map((name) => rowOf(index, name))).toEqual([
    'Subtypes of Task: Mail, Prune, Sync.',
    'Includes: Shelf (Counts what is left of an article), bin.ts, crate.ts. Used by web.',
    'Offers: signIn, hashPassword, issueToken. Used by web.',
  ]);
});

test('slight modules share a row of the index, and a line of BOOT that gives their folders', async () => {
  const { index } = await docsOf(SHOP);
  expect(rowOf(index, 'dd')).toBeUndefined();
  expect(index).toMatch(
    /^\| \(folded\) .*A file or two each: \[dd\]\(modules\/dd\.md\).*Top-level files: \[root\]/m,
  );
  const lines = sectionOf(bootDocument(await codebaseOf(SHOP)).text, 'Architecture').split('\n');
  expect(lines).toHaveLength(4);
  expect(lines[3]).toMatch(/^- More code in .*`src\/` \(.*dd\/, ee\//);
});

test('a module doc does not open with a list that its sections give', async () => {
  const docs = await docsOf({ ...SHOP, ...each('a b c', (name) => [`docs/${name}.md`, '']) });
  const opening = (name: string) => docs.module(name).split('\n')[3];
  expect(opening('docs')).toBe('## Contents');
  expect(sectionOf(docs.module('docs'), 'Contents')).toContain('a.md, b.md, c.md');
  expect(opening('auth')).toBe('## API');
  expect(opening('dd')).toBe('In `src/dd/`. Files: run.ts.');
});

test('a folder that is opened beside another keeps its name', async () => {
  const { index } = await docsOf({
    'src/a.ts': '',
    ...each('views/cart/a views/cart/b views/user/a views/user/b mail/a', (name) => [
      `site/${name}.html`,
      '',
    ]),
  });
  expect(index).toContain('Templates: views/cart/, views/user/, mail/.');
});

test("a wildcard export means the tracked folder, and not the source's of that name", async () => {
  const { modules } = await codebaseOf({
    'package.json': '{ "name": "kit", "exports": { "./types/*": "./types/*" } }',
    'types/open.d.ts': 'export type Open = 1;\n',
    'src/types/inner.d.ts': 'export type Inner = 1;\n',
  });
  expect(modules[0].frame.map.packages[0].entries.map(({ path }) => path)).toEqual(['types/open.d.ts']);
});

test("rustdoc links read as text, and a crate's own items get no line of its API", async () => {
  const body = `{\n${'    step();\n'.repeat(25)}}\n`;
  const docs = await docsOf({
    'Cargo.toml': '[package]\nname = "kit"\n',
    'src/lib.rs': `//! [\`Command\`][crate::Command] line argument parser\n\npub fn parse(a: u8) ${body}pub(crate) fn split(a: u8) ${body}${'abcdef'.replace(/./g, 'pub struct Part$&;\n')}`,
  });
  expect(docs.module('kit')).toMatch(/^Command line argument parser\./m);
  expect(sectionOf(docs.module('kit'), 'API')).toContain('fn parse');
  expect(sectionOf(docs.module('kit'), 'API')).not.toContain('pub(crate)');
});
