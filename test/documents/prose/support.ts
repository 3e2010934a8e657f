import { onTestFinished } from 'vitest';
import { openRepository } from '../../../core/base/git/repository.ts';
import { modelSettings } from '../../../core/knowledge/model/settings.ts';
import { type EnrichOptions, enrich } from '../../../core/publish/prose/enrich.ts';
import { createRefresher } from '../../../core/publish/refresh/refresh.ts';
import { type MockRequest, startMockModel } from '../../support/mock-model.ts';
import { createRepo, type Files, type TestRepo } from '../../support/repo.ts';
import { useEnv } from '../../support/spawn.ts';

export const CART = 'packages/cart/index.ts';
export const BILLING = 'packages/billing/index.ts';
export const CART_DOC = '.context/modules/cart.md';
export const BILLING_DOC = '.context/modules/billing.md';
export const BOOT = '.claude/compiled/BOOT_CONTEXT.md';
export const DELTA = '.claude/compiled/DELTA_CONTEXT.md';

export const TOTAL = `export function total(prices: number[]): number {
  const cents = prices.map((price) => Math.round(price * 100));
  return cents.reduce((sum, cent) => sum + cent, 0) / 100;
}
`;
export const LIMIT = 'export const MAX_ITEMS = 50;\n';
export const CHARGE = `import { total } from '../cart/index.ts';

export function charge(prices: number[]): string {
  const amount = total(prices);
  return 'charged ' + amount;
}
`;

export const SHOP = {
  'package.json': '{ "name": "shop", "workspaces": ["packages/*"] }\n',
  'packages/cart/package.json': '{ "name": "cart" }\n',
  'packages/billing/package.json': '{ "name": "billing" }\n',
  [CART]: LIMIT + TOTAL,
  [BILLING]: CHARGE,
};

/** What the mock says of a file that holds the quote. */
const KNOWLEDGE = [
  { kind: 'purpose', text: 'Sums in cents so that totals do not drift.', quote: 'Math.round(price * 100)' },
  { kind: 'invariant', text: 'The checkout page shows fifty rows at most.', quote: 'MAX_ITEMS = 50' },
  { kind: 'purpose', text: 'Turns a cart into a charge.', quote: 'const amount = total(prices);' },
  { kind: 'bug', text: 'An empty cart is charged too.', quote: "return 'charged ' + amount;" },
];

export const filesIn = ({ text }: Pick<MockRequest, 'text'>) =>
  Array.from(
    text.matchAll(/<file path="(.+?)" line="\d+">\n([\s\S]*?)\n<\/file>/g),
    ([, file = '', code = '']) => ({ file, code }),
  );

export const subjectOf = ({ text }: MockRequest) =>
  /^Module: (.+)/.exec(text)?.[1] ?? (text.startsWith('<before') ? 'delta' : 'project');

/** Answers as a model that quotes truthfully would. */
export function faithful(request: MockRequest) {
  if (subjectOf(request) === 'project') {
    const ids = Array.from(request.text.matchAll(/\[(c\d+)\] purpose/g), ([, id]) => id);
    const claims = [
      { kind: 'actor', text: 'A shopper pays.', evidence: ids.slice(0, 1) },
      { kind: 'flow', text: 'Prices go from cart to billing.', evidence: ids },
      { kind: 'invariant', text: 'Money is rounded once.', evidence: ids.slice(-1) },
    ];
    return { answer: { claims } };
  }
  const claims = filesIn(request).flatMap(({ file, code }) =>
    KNOWLEDGE.filter(({ quote }) => code.includes(quote)).map((claim) => ({ ...claim, file })),
  );
  if (subjectOf(request) !== 'delta') return { answer: { claims } };
  const told = [
    { ...claims[0], kind: 'behaviour', text: 'Totals come out differently.' },
    { ...claims[0], kind: 'implication', text: 'Old invoices no longer add up.' },
  ];
  return { answer: { claims: claims.length > 0 ? told : [] } };
}

/** Refreshes and enriches in this process. The refresher stays warm, as the daemon's does. */
export function drive(repo: TestRepo) {
  const opened = openRepository(repo.root);
  const refresher = createRefresher(opened);
  onTestFinished(refresher.close);
  const refresh = () => refresher.refresh({ kind: 'update' });
  return {
    ...repo,
    opened,
    refresh,
    async change(files: Files) {
      repo.commit(files);
      await refresh();
    },
    async enrich(options: Partial<EnrichOptions> = {}) {
      const result = await enrich(opened, { settings: modelSettings(), waitMs: 0, ...options });
      await refresh();
      return result;
    },
  };
}

export async function shopWithModel(files: Files = {}) {
  const mock = await startMockModel(faithful);
  useEnv(mock.env);
  const repo = drive(createRepo({ ...SHOP, ...files }));
  await repo.refresh();
  /** The subjects asked about since the last call. */
  const asked = () => mock.requests.splice(0).map(subjectOf).sort();
  return { mock, repo, asked };
}
