import { expect, test } from 'vitest';
import { reportDocuments } from '../../../core/documents/reports/reports.ts';
import { codebaseOf } from '../../support/codebase.ts';

const renderReports = async (files) =>
  reportDocuments(await codebaseOf(files), [])
    .map(({ text }) => text)
    .join('\n');

test('says which source is unread, with its sizes and FIXMEs', async () => {
  const text = await renderReports({
    'src/Big.hs': `-- FIXME: leaks\n${'x = 1\n'.repeat(1200)}`,
    'src/Small.hs': 'y = 1\n',
    'src/page.html': '<p/>\n',
  });
  expect(text).toContain('- Haskell: 1202 lines in 2 files, most in `src/Big.hs`.');
  expect(text).toContain('- `src/Big.hs:L1` FIXME: leaks');
  expect(text).toContain('- `src/Big.hs`: 1201 lines.');
  expect(text).not.toMatch(/HTML|Files not fully read/);
});

test.each([
  ['src/other.ts', "import { toCents } from 'unknown-alias/money';\n"],
  ['src/half-typed.ts', 'toCents(;\n'],
  ['docs/page.mdx', "import { toCents } from '../src/utils/money';\n"],
  ['src/old.coffee', 'money.toCents 1\n'],
  ['nuxt.config.ts', ''],
])('calls nothing unused that %s may use', async (path, source) => {
  const files = {
    'package.json': '{ "private": true }',
    'src/utils/money.ts': 'export function round() {}\nexport function toCents() {}\n',
    'src/main.ts': "import { round } from './utils/money';\nround();\n",
  };
  expect(await renderReports(files)).toContain('`toCents`');
  expect(await renderReports({ ...files, [path]: source })).not.toContain('`toCents`');
});
