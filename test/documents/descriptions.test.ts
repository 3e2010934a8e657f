import { expect, test } from 'vitest';
import { bootDocument } from '../../core/documents/boot.ts';
import { restatesName } from '../../core/documents/novelty.ts';
import { dropSubject } from '../../core/documents/phrases.ts';
import { describes } from '../../core/graph/rank/descriptions.ts';
import { getEntryKinds } from '../../core/graph/rank/entries.ts';
import { getSiblings } from '../../core/knowledge/application/siblings.ts';
import { getConventions } from '../../core/source/project/conventions.ts';
import { docSummary, findRemarks } from '../../core/syntax/facts/comments.ts';
import { codebaseOf } from '../support/codebase.ts';
import { frameWith } from '../support/tree.ts';
import { sectionOf } from './shop.ts';

test.each([
  ['/* global shop, Cart,\n   till */', undefined],
  ['# rubocop:disable Style/Next', undefined],
  ['// Pays the bill\n//lint:ignore U1000 old', 'Pays the bill'],
  ['/* Global settings of the shop */', 'Global settings of the shop'],
  ['// Open starts the Shop Server\n// Returns an exit code', 'Open starts the Shop Server'],
])('a summary holds no directive and no second sentence: %j', (comment, summary) => {
  expect(docSummary(comment)).toBe(summary);
});

test('a rule with no subject keeps the sentence that has it', () => {
  const text = 'Steps back one item. MUST follow a read.';
  expect(findRemarks([{ text: `/** ${text} */`, line: 1 }])).toMatchObject([{ text }]);
});

test('a marker, a how-to page and a spelled-out name describe nothing', () => {
  expect(['bind the events here', 'This guide explains how to add a till.'].filter(describes)).toEqual([]);
  expect(restatesName('Shelf represents a book shelf.', 'Shelf')).toBe(true);
  expect(restatesName('Shelf holds the unsold books.', 'Shelf')).toBe(false);
});

test('a name that is the verb of its comment stays in it', () => {
  expect(dropSubject('Refund the last order', 'Refund')).toBe('Refund the last order');
  expect(dropSubject('Refund is the last step', 'Refund')).toBe('the last step');
});

test("a part's conventions are not stated for the whole project", () => {
  const frame = frameWith({
    'go.mod': 'module shop\n',
    'main.go': 'package main\n',
    'ui/package.json': '{ "name": "ui", "type": "module", "devDependencies": { "prettier": "3" } }',
    'ui/.prettierrc': '{}',
    'ui/app.js': '',
  });
  expect(getConventions(frame).map(({ text }) => text)).toEqual([
    'JavaScript in ui/ is formatted by Prettier',
  ]);
});

test('a `main` that the start script runs is a program', () => {
  const frame = frameWith({
    'package.json': '{ "name": "shop", "main": "app.js", "scripts": { "start": "node app.js" } }',
    'app.js': '',
  });
  expect([...getEntryKinds(frame)]).toEqual([['app.js', 'program']]);
});

test("a program's new subtype is registered beside its base, and a page's scripts are no plugins", async () => {
  const kinds = ['Csv', 'Html', 'Json'];
  const codebase = await codebaseOf({
    'package.json': '{ "name": "till", "bin": "src/main.ts" }',
    'src/main.ts': "import './out/all.ts';\n",
    'src/out/printer.ts': 'export interface Printer {}\n',
    'src/out/all.ts': kinds.map((kind) => `import { ${kind}Printer } from './${kind}.ts';\n`).join(''),
    ...Object.fromEntries(
      kinds.flatMap((kind) => [
        [
          `src/out/${kind}.ts`,
          `import type { Printer } from './printer.ts';\nexport class ${kind}Printer implements Printer {}\n`,
        ],
        [`assets/plugins/${kind}.js`, 'export const a = 1;\n'],
      ]),
    ),
  });
  expect(getSiblings(codebase)).toMatchObject([{ noun: 'Printer', namedIn: ['src/out/all.ts'] }]);
});

test('a few of many functions do not stand for their file', async () => {
  const names = Array.from({ length: 14 }, (_, at) => `step${at}`);
  const codebase = await codebaseOf({
    'src/live.ts': names.map((name) => `export function ${name}() {}\n`).join(''),
    'src/main.ts': "import { step1, step2 } from './live.ts';\nstep1(step2());\n",
  });
  expect(sectionOf(bootDocument(codebase).text, 'File Map')).toBe('- Much used: `src/live.ts`');
});

test('an abstract class that two classes share is no extension point', async () => {
  const heir = (kind: string) =>
    `import { Reader } from './reader.ts';\nexport class ${kind}Reader extends Reader {}\n`;
  const codebase = await codebaseOf({
    'src/reader.ts': 'export abstract class Reader {}\n',
    'src/csv-reader.ts': heir('Csv'),
    'src/xml-reader.ts': heir('Xml'),
  });
  expect(getSiblings(codebase)).toEqual([]);
});
