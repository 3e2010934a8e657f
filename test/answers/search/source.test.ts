import { expect, test } from 'vitest';
import { findSource } from '../../../core/answers/search/find.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { countTokens } from '../../../core/base/text/tokens.ts';
import { connect } from '../../support/mcp.ts';
import { createRepo } from '../../support/repo.ts';

const steps = (from: number) => Array.from({ length: 150 }, (_, n) => `  step(${from + n});\n`).join('');

const SHOP = {
  'src/cart.ts': `import { roundCents } from './money';

export class Cart {
  /** Takes the voucher off the total. */
  applyDiscount(voucher) {
    return roundCents(this.total - voucher.amount);
  }
}
`,
  'src/money.ts': 'export function roundCents(value) {\n  return Math.floor(value * 100) / 100;\n}\n',
  'src/ship.ts': `export function ship(parcel) {\n${steps(0)}  parcel.customsLabel = undefined;\n${steps(150)}}\n`,
  'docs/returns.md': '# Returns\n\nA refund takes a fortnight.\n',
};
const QUERY = 'Cart.applyDiscount loses a cent of the voucher';

test('gives the numbered code of the best symbols as saved, each line once, and their calls', async () => {
  const repo = createRepo(SHOP);
  repo.write({ 'src/money.ts': `// Not committed.\n\n${SHOP['src/money.ts'].replace('floor', 'trunc')}` });
  const { text, calls, source } = await findSource(openRepository(repo.root), QUERY);
  expect(text).toContain(
    '## Cart.applyDiscount src/cart.ts:5-7\n4\t  /** Takes the voucher off the total. */\n5\t',
  );
  expect(text).toContain('4\t  return Math.trunc(');
  expect(text).toContain('- Cart.applyDiscount calls roundCents\n');
  expect(calls).toEqual([
    {
      from: { path: 'src/cart.ts', name: 'Cart.applyDiscount', line: 5 },
      to: { path: 'src/money.ts', name: 'roundCents', line: 3 },
      sure: true,
    },
  ]);
  const shown = source.flatMap(({ path, lines }) => lines.map(({ line }) => `${path}:${line}`));
  expect(new Set(shown).size).toBe(shown.length);
  expect((await findSource(openRepository(repo.root), QUERY, { rev: 'HEAD' })).text).toContain('Math.floor');
});

test('cuts a long function to its head and what matches, within any budget', async () => {
  const repo = openRepository(createRepo(SHOP).root);
  for (const budget of [200, 350, 1000]) {
    const { text } = await findSource(repo, 'the customs label of a parcel is missing', { budget });
    expect(countTokens(text)).toBeLessThanOrEqual(budget);
    expect(text).toContain('1\texport function ship(parcel) {');
    expect(text).toMatch(/\n…\n[\s\S]*152\t {2}parcel\.customsLabel/);
    expect(text).toMatch(/… and \d+ more lines: ctxd show src\/ship\.ts:1/);
  }
  await expect(findSource(repo, QUERY, { budget: 10 })).rejects.toThrow('holds no code');
});

test('the command and the MCP tool give it on request, and say when they are not confident', async () => {
  const repo = createRepo(SHOP);
  expect(repo.ctxd('find', '--source', 'refund')).toMatch(
    /^Not confident[\s\S]*3\tA refund takes a fortnight/,
  );
  expect(repo.ctxd('find', 'refund')).toContain('Not confident');
  expect(repo.ctxd('find', '--source', 'xylophone')).toContain('No file matches');
  const { call } = await connect(repo.root);
  const { text } = await call('find', { query: QUERY, source: true });
  expect(text).toContain('6\t    return roundCents(');
  expect(text).not.toContain('Not confident');
});
