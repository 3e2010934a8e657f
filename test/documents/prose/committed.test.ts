import { expect, test } from 'vitest';
import { modelSettings } from '../../../core/knowledge/model/settings.ts';
import { enrich } from '../../../core/publish/prose/enrich.ts';
import { committingRepo, expectSettled, staleIn } from '../../publish/committed/support.ts';
import { startMockModel } from '../../support/mock-model.ts';
import { useEnv } from '../../support/spawn.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';
import { BILLING, BOOT, CART, CART_DOC, CHARGE, drive, faithful, LIMIT, SHOP, TOTAL } from './support.ts';

async function setUp() {
  const mock = await startMockModel(faithful);
  useEnv(mock.env);
  return { mock, repo: drive(committingRepo(SHOP)) };
}

test('prose rides with committed docs, and a clone with no key builds the same bytes', async () => {
  const { mock, repo } = await setUp();
  // As the background does it: no tracked file changes until the next commit.
  await enrich(repo.opened, { settings: modelSettings(), waitMs: 0 });
  repo.ctxd('status', '--wait');
  await expectSettled(repo);
  repo.commit({ [CART]: `// Moved down.\n${LIMIT}${TOTAL}export const more = 1;\n` });
  await expectSettled(repo);
  expect(repo.git('show', `HEAD:${CART_DOC}`)).toContain(`totals do not drift. (\`${CART}:L4\`)`);
  expect(repo.git('show', `HEAD:${BOOT}`)).toContain('[model] Actor');

  const clone = drive(repo.clone());
  clone.write({ '.context': null, '.claude/compiled/BOOT_CONTEXT.md': null });
  expect(clone.tryCtxd(['update'], { env: { ANTHROPIC_API_KEY: undefined } }).status).toBe(0);
  expect(stableDocsIn(clone.root)).toEqual(stableDocsIn(repo.root));

  mock.requests.length = 0;
  await clone.enrich();
  expect(mock.requests.map(({ text }) => text.split('\n')[0])).toEqual([
    'Module: cart',
    '<module name="billing">',
  ]);
});

test('two branches that both enriched merge without a conflict, and the next commit tidies up', async () => {
  const { repo } = await setUp();
  const enrichAndCommit = async () => {
    await repo.enrich();
    repo.commit();
  };
  await enrichAndCommit();
  repo.git('switch', '-qc', 'other');
  repo.commit({
    [BILLING]: `${CHARGE}export const fee = 1;\n`,
    'packages/cart/a.ts': 'export const a = 1;\n',
  });
  await enrichAndCommit();
  repo.git('switch', '-q', 'main');
  repo.commit({ [CART]: TOTAL });
  await enrichAndCommit();

  const clone = repo.clone();
  clone.git('merge', '-q', '--no-edit', 'origin/other');
  clone.ctxd('update', '--staged');
  clone.git('commit', '-qm', 'Tidy');
  expect(await staleIn(clone)).toEqual([]);
  expect(clone.read(CART_DOC).match(/\[model\] \w+:/g)).toEqual(['[model] Purpose:']);
  expect(clone.read('.context/prose/cart.jsonl').match(/"version"/g)).toHaveLength(1);
  for (const doc of [BOOT, '.context/index.md']) {
    const lines = clone
      .read(doc)
      .split('\n')
      .filter((line) => line.startsWith('- [model]'));
    expect(lines).toEqual([...new Set(lines)]);
    expect(lines).not.toEqual([]);
  }
});
