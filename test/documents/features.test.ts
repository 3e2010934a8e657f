import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { proposeFeatureMap } from '../../core/knowledge/features/propose.ts';
import { codebaseOf } from '../support/codebase.ts';
import { docsOf, headingsOf, SHOP, sectionOf } from './shop.ts';

const WITH_FEATURES = {
  ...SHOP,
  '.claude/compiled/FEATURE_MAP.yaml': `invoicing:
  description: From order to mailed invoice.
  files: [src/billing/, "src/mail/invoice-*"]
  keywords: [refund]
  depends_on: [storage]
storage:
  files: [src/storage/]
`,
  '.claude/CONTEXT.md': `## Tasks
- [ ] Support partial refunds
- [x] Refund by card
- [ ] Add retries to invoice-mail.ts
- [ ] Redesign the logo

## Invariants
- A refund has its own invoice
- Logos are square
`,
};

test('a bundle has every section, with the tasks and rules that concern it', async () => {
  const docs = await docsOf(WITH_FEATURES);
  const bundle = docs.feature('invoicing');
  expect(headingsOf(bundle)).toEqual([
    '# Feature: invoicing',
    '## Purpose',
    '## Key Files',
    '## Invariants',
    '## Current Tasks',
    '## Known Issues',
    '## Interface',
  ]);
  expect(sectionOf(bundle, 'Key Files')).toMatch(/^- `src\/billing\/invoice.ts:L8-21` — createInvoice/);
  expect(sectionOf(bundle, 'Invariants')).toMatch(
    /^- A refund has its own invoice\n- invoice numbers are never/,
  );
  expect(sectionOf(bundle, 'Current Tasks')).toBe(
    '- [ ] Support partial refunds\n- [ ] Add retries to invoice-mail.ts',
  );
  expect(sectionOf(bundle, 'Known Issues')).toContain('FIXME: the tax rate is fixed to one country.');
  expect(sectionOf(bundle, 'Interface')?.split('\n').slice(0, 4)).toEqual([
    '- Depends on features: storage',
    '- Inputs from modules: store (save)',
    '- Environment: TAX_RATE',
    '- Outputs go to: app',
  ]);
  expect(docs.feature('storage')).toContain('No tracked file matches');
});

test('docs meant for a commit hold no tasks', async () => {
  const bundle = (await docsOf(WITH_FEATURES, false)).feature('invoicing');
  expect(bundle).toContain('## Key Files');
  expect(bundle).not.toContain('Current Tasks');
});

test('proposes a subject that crosses modules, with its tests and without a mere namesake', async () => {
  const codebase = await codebaseOf({ ...SHOP, 'src/store/invoice-icon.ts': 'export const icon = 1;' });
  expect(parse(proposeFeatureMap(codebase)).features.invoice).toMatchObject({
    description: 'The invoice code in billing, mail: createInvoice, sendInvoice.',
    files: ['src/billing/invoice*', 'src/mail/invoice-mail.ts'],
  });
});

test('proposes something for one file of code, and nothing for none', async () => {
  const proposal = proposeFeatureMap(await codebaseOf({ 'greet.ts': 'export function greet() {}' }));
  expect(parse(proposal).features.greet.files).toEqual(['greet.ts']);
  expect(proposeFeatureMap(await codebaseOf({ 'README.md': 'Words.' }))).toBeUndefined();
});

test('files that only share a word are no feature, and many files become a glob', async () => {
  const uses = (path: string) => `import { a } from '${path}';\nexport const b = a;\n`;
  const steps = Array.from({ length: 5 }, (_, at) => [`src/jobs/refund-${at}.ts`, uses('../money/refund')]);
  const others = Array.from({ length: 30 }, (_, at) => [`src/jobs/job${at}.ts`, '']);
  const codebase = await codebaseOf({
    ...Object.fromEntries([...steps, ...others]),
    'src/money/refund.ts': 'export const a = 1;\n',
    'src/auth/access-token.ts': 'export const a = 1;\n',
    'src/lexer/next-token.ts': uses('../auth/access-token'),
  });
  const { features } = parse(proposeFeatureMap(codebase));
  expect(features.refund.files).toEqual(['src/jobs/refund*', 'src/money/refund.ts']);
  expect(features).not.toHaveProperty('token');
});
