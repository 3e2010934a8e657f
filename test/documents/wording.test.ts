import { expect, test } from 'vitest';
import { bootDocument } from '../../core/documents/boot.ts';
import { moduleSummary } from '../../core/documents/summary.ts';
import { codebaseOf } from '../support/codebase.ts';
import { docsOf, sectionOf } from './shop.ts';

const each = (names: string, file) => Object.fromEntries(names.split(' ').map(file));

async function summariesOf(files) {
  const { modules } = await codebaseOf(files);
  return Object.fromEntries(modules.map((view) => [view.spec.name, moduleSummary(view)]));
}

test("a summary is the authors' sentence, filled out where it is thin, or else the module's files", async () => {
  const classes = (folder: string, names: string) =>
    each(names, (name) => [`src/${folder}/${name}.ts`, `export class ${name} {}\n`]);
  expect(
    await summariesOf({
      'package.json': '{ "name": "shop" }',
      'docs/project-layout.md': '- [`src/api/`](../src/api) - requests to the payment provider\n',
      'README.md': '```\nshop/\n└── src/\n    └── mail/    # Receipts by post\n```\n',
      'src/api/a.ts': '',
      'src/mail/a.ts': '',
      ...classes('handlers', 'ErrorLogHandler SlackHandler SocketHandler'),
      ...classes('stats', 'Mean Median Mode'),
      'src/stats/index.ts': '/**\n * @module\n * Stats for Shop.\n */\n',
      ...classes('stock', 'Bin Shelf ReorderPoint Warehouse'),
      'src/tax/rate.ts': '/** Looks up the rate of a country. */\nexport function rateOf() {}\n',
    }),
  ).toMatchObject({
    api: 'Requests to the payment provider.',
    mail: 'Receipts by post.',
    handlers: 'Handlers: ErrorLog, Slack, Socket.',
    stats: 'Classes: Mean, Median, Mode.',
    stock: 'Classes: Bin, ReorderPoint, Shelf, Warehouse.',
    tax: 'Includes: rateOf (Looks up the rate of a country).',
  });
});

test("a Go command is described by its help line, and a flow ends at the root's subcommands", async () => {
  const names = 'add build clean drop edit fetch get hide';
  const title = (name: string) => name[0].toUpperCase() + name.slice(1);
  const all = (line) => names.split(' ').map(line).join('\n');
  const { index } = await docsOf({
    'go.mod': 'module x.io/tool\n',
    'cmd/tool/main.go': 'package main\nimport "x.io/tool/pkg/top"\nfunc main() { top.Run() }\n',
    'pkg/top/top.go': `package top\nimport (\n${all((name) => `"x.io/tool/pkg/${name}"`)}\n)\nfunc Run() {\n${all((name) => `${name}.NewCmd${title(name)}()`)}\n}\n`,
    ...each(names, (name) => [
      `pkg/${name}/${name}.go`,
      `package ${name}\nfunc NewCmd${title(name)}() any {\nreturn &cobra.Command{\nUsage: "${name} [flags]",\nShort: "${title(name)} a saved search",\n}\n}\n`,
    ]),
  });
  expect(index).toContain('| [edit](modules/edit.md) | `pkg/edit/` | Edit a saved search. |');
  expect(sectionOf(index, 'Flows')).toContain(
    '- main (`cmd/tool/main.go`) → Run (`pkg/top/top.go`) → many: NewCmdAdd, NewCmdBuild, NewCmdClean, …',
  );
});

test('a component goes by its file name, and its private variables stay out', async () => {
  const docs = await docsOf({
    'src/ui/Badge.vue': '<script setup>\nconst shade = 1\n</script>\n<template>{{ shade }}</template>\n',
    'src/ui/List/index.svelte': '<p>none</p>\n',
    'src/ui/README.md': 'Shared widgets for every page.\n',
    'src/pages/Home.vue': "<script setup>\nimport Badge from '../ui/Badge.vue'\n</script>\n",
  });
  expect(sectionOf(docs.module('ui'), 'API')).toBe('- Components, the most used first: Badge, List');
  expect(sectionOf(docs.module('ui'), 'Used by')).toBe('- pages: Badge — used in `src/pages/Home.vue`');
  expect(docs.module('ui')).not.toMatch(/default|shade/);
});

test('a C function is listed once, from its header, and a Ruby mixin is API', async () => {
  const docs = await docsOf({
    'db/log.h': '// A Log appends records to a file.\n\n#pragma once\nclass Log {};\nint Replay(int from);\n',
    'db/log.cc': '#include "db/log.h"\nint Replay(int from) { return from; }\n',
    'web/helpers.rb':
      'module Web\n  # = Web::Helpers\n  #\n  # Methods for routes.\n  module Helpers\n    def halt; end\n  end\nend\n',
  });
  expect(sectionOf(docs.module('db'), 'API')?.split('\n')).toEqual([
    '- `class Log` `db/log.h:L4` — A Log appends records to a file.',
    '- `int Replay(int from)` `db/log.h:L5`',
  ]);
  expect(sectionOf(docs.module('web'), 'API')).toBe(
    '- `module Helpers` `web/helpers.rb:L5-7` — Methods for routes. Members: halt',
  );
});

test("BOOT quotes no markup, builds with make's default goal, shows one test and names the guides", async () => {
  const { text } = bootDocument(
    await codebaseOf({
      'README.md': '# Tool\n\n> ### A tool that sorts your mail.\n',
      'go.mod': 'module x.io/tool\n',
      Makefile: '.PHONY: bin/tool\nbin/tool:\n\tgo build\ntest:\n\tgo test ./...\n',
      'docs/project-layout.md': '',
      ...each('a b c', (name) => [`sort/${name}.go`, 'package sort\n']),
      ...each('a b c', (name) => [`sort/${name}_test.go`, 'package sort\n']),
    }),
  );
  expect(text).toContain('\nA tool that sorts your mail.\n');
  expect(sectionOf(text, 'How to Work Here')?.split('\n')).toEqual([
    '- Build: `make` (`Makefile`)',
    '- Test: `make test` (`Makefile`)',
    '- Test a part, for example: `go test ./sort`',
    '- Lint: `go vet ./...` (inferred)',
    '- From the maintainers: `docs/project-layout.md`',
  ]);
});

test('a rule is taken from a comment, but not from an example in one', async () => {
  const docs = await docsOf({
    'src/io/a.rs':
      '/// Prints.\n///\n/// ```text\n/// Success must always be luck.\n/// ```\npub fn a() {}\n// Keep this in sync with the lexer.\n',
  });
  expect(sectionOf(docs.module('io'), 'Invariants and warnings')).toBe(
    '- Keep this in sync with the lexer. `src/io/a.rs:L7`',
  );
});

test('a program that exports nothing still says where its code is', async () => {
  const docs = await docsOf({ 'src/setup/run.ts': 'function ask() {}\nask();\n' });
  expect(sectionOf(docs.module('setup'), 'Where things are')).toBe('- `src/setup/run.ts` — ask');
});

test('users that are only tests are marked as such', async () => {
  const docs = await docsOf({
    ...each('check cart', (name) => [`packages/${name}/package.json`, JSON.stringify({ name })]),
    'packages/check/index.ts': 'export function validate() {}\n',
    'packages/cart/index.ts': 'export function total() {}\n',
    'packages/till/index.ts': 'export const till = 1;\n',
    'packages/till/index.test.ts': "import { validate } from '../check/index.ts';\nvalidate();\n",
    'packages/cart/index.test.ts': "import { validate } from '../check';\nvalidate();\n",
  });
  expect(sectionOf(docs.module('check'), 'Used by')).toBe(
    '- Imported by tests, examples or tooling in: cart (validate), till (validate)',
  );
});

test('a guide describes a folder by a bare name under a heading on layout, or under a heading of its own', async () => {
  expect(
    await summariesOf({
      'CONTRIBUTING.md':
        '## Options\n\n- `web`: Opens a browser.\n\n## Structure\n\n- `compiler`: Turns templates\n  into code.\n',
      'docs/dev/architecture.md': '### `packages/runtime`\n\nRuns templates in a browser. It is small.\n',
      'packages/compiler/package.json': '{ "name": "@kit/compiler", "description": "@kit/compiler" }',
      ...each('compiler runtime web', (name) => [`packages/${name}/a.ts`, '']),
    }),
  ).toMatchObject({
    compiler: 'Turns templates into code.',
    runtime: 'Runs templates in a browser.',
    web: 'Files: a.ts.',
  });
});

test('migrations, translations and a UI kit share a row of the index and stay out of BOOT', async () => {
  const files = {
    ...each('0001_a 0002_b', (name) => [`src/migrations/${name}.ts`, 'export class Migration {}\n']),
    ...each('de pt-BR', (name) => [`src/locales/${name}.ts`, 'export const words = {};\n']),
    'web/components/ui/Button.tsx': 'export function Button() {}\n',
    'src/i18n/load.ts':
      "import { Button } from '../../web/components/ui/Button';\nexport function load() {}\n",
  };
  const { index } = await docsOf(files);
  expect(index).toMatch(
    /^\| \(folded\) .*Translations: \[locales\].*migrations: \[migrations\].*UI kit: \[web\]/m,
  );
  const boot = bootDocument(await codebaseOf(files)).text;
  expect(sectionOf(boot, 'Architecture')).toBe('- **i18n** (`src/i18n/`): Files: load.ts.');
  expect(sectionOf(boot, 'File Map')).not.toMatch(/Button|Migration|words/);
});

test("what each platform declares is listed once, and a comment's instruction is whole", async () => {
  const docs = await docsOf({
    'go.mod': 'module a\n',
    ...each('darwin linux windows', (name) => [
      `term/size_${name}.go`,
      'package term\nfunc Size(fd int) int { return 1 }\n',
    ]),
    'term/raw.go':
      'package term\n// WARNING: this changes the terminal. Call Restore before you exit.\nvar raw = 1\n',
  });
  expect(docs.module('term').match(/func Size/g)).toHaveLength(1);
  expect(docs.module('term')).not.toMatch(/size_linux|size_windows/);
  expect(docs.module('term')).toContain('this changes the terminal. Call Restore before you exit.');
});

test('what would only repeat its name or its path is named, and gets no line', async () => {
  const docs = await docsOf({
    'app/main.ts':
      "import { parse, LIMIT, Mode } from '../kit/url.ts';\nimport { Panel } from '../kit/panel.ts';\n",
    'kit/url.ts':
      '/**\n * URL utility.\n * @module\n */\n\nexport function parse(text: string) {}\nexport const LIMIT = 1;\nexport type Mode = 1;\n',
    'kit/panel.ts': 'export interface PanelProps {}\n/** The panel class. */\nexport class Panel {}\n',
    'kit/text.ts': 'export const trim = 1;\nexport const pad = 1;\nexport const wrap = 1;\n',
  });
  const doc = docs.module('kit');
  expect(sectionOf(doc, 'API')).toContain('- `function parse(text: string)`');
  expect(sectionOf(doc, 'API')).toMatch(/^… and .*LIMIT/m);
  expect(sectionOf(doc, 'Where things are')).toBe(
    '- `kit/text.ts` — trim, pad, wrap\n\n… and panel.ts, url.ts',
  );
  expect(doc).not.toMatch(/URL utility|The panel class/);
});

test('a script with no extension is read if its first line names a shell', async () => {
  const { files } = await codebaseOf({
    'libexec/kit-run': '#!/usr/bin/env bash\nrun_all() {\n  :\n}\n',
    'bin/rails': '#!/usr/bin/env ruby\nrun()\n',
  });
  expect(files.get('libexec/kit-run')).toMatchObject({
    role: 'source',
    facts: { symbols: [{ name: 'run_all' }] },
  });
  expect(files.get('bin/rails')?.facts?.symbols).toEqual([]);
});

test("a module's folders speak for it, and one symbol of many does not", async () => {
  const front = (folder: string, doc: string) => ({
    [`src/${folder}/index.ts`]: `/**\n * @module\n * ${doc}\n */\nexport const a = 1;\n`,
  });
  expect(
    await summariesOf({
      'package.json': '{ "name": "shop" }',
      ...front('router/trie', 'TrieRouter for Shop.'),
      ...front('router/linear', 'LinearRouter for Shop.'),
      ...front('pay/card', 'Charges a card.'),
      ...front('pay/bank', 'Sends a transfer.'),
      'src/cart/README.md': 'This template should help get you started developing with Vue 3 in Vite.\n',
      'src/cart/a.ts': '/** Holds one row. */\nexport class Cart {}\n',
      'src/cart/b.ts': 'export class B {}\n',
      'src/cart/c.ts': 'export class C {}\n',
      'src/text/a.ts': '/** Pads a number. */\nexport function pad() {}\nexport function wrap() {}\n',
    }),
  ).toMatchObject({
    router: 'LinearRouter, TrieRouter for Shop.',
    pay: 'Folders: bank/ (Sends a transfer), card/ (Charges a card).',
    cart: 'Files: a.ts, b.ts, c.ts.',
    text: 'Files: a.ts (pad, wrap).',
  });
});
