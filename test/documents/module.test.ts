import { expect, test } from 'vitest';
import { countTokens } from '../../core/base/text/tokens.ts';
import { docsOf, headingsOf, SHOP, sectionOf } from './shop.ts';

test('a module doc says what the module is, offers, needs and demands', async () => {
  const docs = await docsOf(SHOP);
  const billing = docs.module('billing');
  expect(billing).toContain('Turns orders into invoices. (`src/billing/index.ts`)');
  expect(sectionOf(billing, 'API')?.split('\n')).toEqual([
    '- `function createInvoice(order: number): string` `src/billing/invoice.ts:L8-21` — Issues the invoice for an order.',
    '- `function roundCents(amount: number): number` `src/billing/invoice.ts:L3-5`',
  ]);
  expect(sectionOf(billing, 'Depends on')).toBe('- Modules: store');
  expect(sectionOf(billing, 'Used by')).toBe('- app, mail: createInvoice');
  expect(sectionOf(billing, 'Tests')).toBe('- Run: `npx vitest run src/billing/invoice.test.ts`');
  expect(sectionOf(billing, 'Environment variables')).toBe('- TAX_RATE `src/billing/invoice.ts:L12`');
  expect(sectionOf(billing, 'Invariants and warnings')).toBe(
    '- invoice numbers are never reused, even after a refund. `src/billing/invoice.ts:L9` (in createInvoice)',
  );
  expect(sectionOf(docs.module('store'), 'Depends on')).toBe('- Third-party: pg');
  expect(sectionOf(docs.module('app'), 'Entry points')).toMatch(/^- `src\/app\/main.ts(:L\d+)?` — program/);
  expect(headingsOf(docs.module('store'))).not.toContain('## Tests');
});

test('notes come first, set the purpose, and keep backticks only on what is true', async () => {
  const note = `# Billing

## Purpose
Money in and money out. Nothing else.

## Rules
- Amounts are cents; see \`src/billing/invoice.ts\`, not \`src/billing/gone.ts\`
  or \`src/billing/invoice.ts:L999\`.
<!-- a draft -->
\`\`\`sh
npm run migrate
\`\`\`
`;
  const docs = await docsOf({ ...SHOP, '.context/notes/billing.md': note });
  expect(headingsOf(docs.module('billing'))?.[1]).toBe('## Notes');
  expect(sectionOf(docs.module('billing'), 'Notes')?.split('\n')).toEqual([
    '- **Purpose:** Money in and money out. Nothing else.',
    '- **Rules:** Amounts are cents; see `src/billing/invoice.ts`, not src/billing/gone.ts or src/billing/invoice.ts:L999.',
    '  - `npm run migrate`',
  ]);
  expect(docs.index).toContain(
    '| [billing](modules/billing.md) | `src/billing/` | Money in and money out. |',
  );
});

test('long notes push generated text out, within the budget, and say where the rest is', async () => {
  const note = Array.from({ length: 400 }, (_, index) => `- Rule number ${index} of the billing team`).join(
    '\n',
  );
  const billing = (await docsOf({ ...SHOP, '.context/notes/billing.md': note })).module('billing');
  expect(countTokens(billing)).toBeLessThanOrEqual(1500);
  expect(billing).toMatch(/… and \d+ more in .context\/notes\/billing.md/);
  expect(billing).toMatch(/Left out for space: .*API/);
});

test('modules of docs, settings and unparsed languages say what they hold', async () => {
  const owning = (name: string, prefix: string) => ({ name, match: { prefixes: [prefix] } });
  const modules = [
    owning('ci', '.github/'),
    owning('docs', 'docs/'),
    owning('game', 'game/'),
    owning('none', 'no/'),
  ];
  const docs = await docsOf({
    'ctxd.config.json': JSON.stringify({ modules }),
    '.github/workflows/ci.yml':
      'on:\n  push:\n    branches: [main]\njobs:\n  lint:\n    steps: []\n  test:\n',
    'docs/guide/routing.md': '# Routing',
    'docs/guide/testing.md': '# Testing',
    'docs/faq.md': '# FAQ',
    'game/player.hs': 'return {}',
    'game/world.hs': 'return {}',
  });
  expect(docs.module('ci')).toContain('CI workflows: ci.yml (on push runs lint, test).');
  expect(docs.module('docs')).toContain('- `docs/guide/` — routing.md, testing.md');
  expect(docs.module('game')).toContain('Not parsed: .hs files.');
  expect(docs.module('game')).toContain('- `game/` — player.hs, world.hs');
  expect(docs.module('none')).toContain('No file belongs to none.');
});
