import { expect, test } from 'vitest';
import { fitSignature } from '../../core/documents/module/signature.ts';
import { docSummary, findRemarks } from '../../core/syntax/facts/comments.ts';
import { docsOf, sectionOf } from './shop.ts';

const fit = (signature: string) =>
  fitSignature({ name: 'send', kind: 'function', signature, exported: true, line: 1, endLine: 1 });

test('a long signature keeps whole parameters and its result', () => {
  const long = 'AVeryLongNameOfAType<WithOne, AndAnother>';
  expect(fit(`fn send(to: ${long}, body: ${long}, done: fn(u8) -> ${long}) -> Receipt`)).toBe(
    '`fn send(to, body, done) -> Receipt`',
  );
  expect(fit(`Receipt send(${long} to, ${long} body, ${long} done) throws Lost`)).toBe(
    `\`Receipt send(${long} to, …) throws Lost\``,
  );
});

test("a Swift comment's parameters are neither its summary nor a rule", () => {
  const text = '/// Streams a body\n/// - Parameters:\n///   - writer: The closure. MUST call end.';
  expect(docSummary(text)).toBe('Streams a body');
  expect(findRemarks(text.split('\n').map((own, at) => ({ text: own, line: at + 1 })))).toEqual([]);
});

test('a module that nothing describes says where to start, and tests say what they are of', async () => {
  const docs = await docsOf({
    'src/page/View.ts':
      "import { a } from './head.ts';\nimport { b } from './foot.ts';\nexport const view = a + b;\n",
    'src/page/head.ts': 'export const a = 1;\n',
    'src/page/foot.ts': 'export const b = 1;\n',
    'src/other/run.ts': 'export function run() {}\n',
    'e2e/flows/login.spec.ts': "import { run } from '../../src/other/run.ts';\n",
    'e2e/flows/checkout.spec.ts': '',
    'e2e/settings/a.json': '{}',
    'e2e/settings/b.json': '{}',
  });
  expect(docs.module('page')).toContain('Start at `src/page/View.ts`, which uses most of the other files.');
  expect(docs.module('e2e')).toContain('It exercises other.');
  expect(sectionOf(docs.module('e2e'), 'Contents')).toBe(
    '- `e2e/flows/` — tests of checkout, login\n\n… and settings/',
  );
});

test('a summary with no full stop ends with its line, unless it was only wrapped', () => {
  expect(docSummary('// Navigate to a page\n// Base path is prepended.')).toBe('Navigate to a page');
  expect(docSummary('// Reads the\n// Unicode tables.')).toBe('Reads the Unicode tables.');
});
