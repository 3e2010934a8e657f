import { expect, test } from 'vitest';
import { openRepository } from '../../core/base/git/repository.ts';
import { countTokens } from '../../core/base/text/tokens.ts';
import { stableDocuments } from '../../core/documents/stable.ts';
import { createLoader, loadCodebase } from '../../core/knowledge/loader.ts';
import { locate } from '../../core/source/snapshot/source.ts';
import { createRepo } from '../support/repo.ts';
import { docsOf, SHOP, sectionOf } from './shop.ts';

test('the index has a row per module, flows, blast radius and a map, and no line numbers', async () => {
  const { index } = await docsOf(SHOP);
  expect(index).toContain('| [billing](modules/billing.md) | `src/billing/` | Turns orders into invoices. |');
  expect(sectionOf(index, 'Flows')).toContain(
    '- `src/app/main.ts` → checkout (`src/app/checkout.ts`) → createInvoice (`src/billing/invoice.ts`) → save (`src/store/db.ts`)',
  );
  expect(sectionOf(index, 'Blast radius')).toContain('- `src/billing/invoice.ts` (createInvoice): app, mail');
  expect(index.match(/^\w+ --> \w+$/gm)).toEqual([
    'm_app --> m_billing',
    'm_app --> m_mail',
    'm_billing --> m_store',
    'm_mail --> m_billing',
  ]);
  expect(index).not.toMatch(/\d/);
});

test('past its budget the index groups modules, and keeps a row for the one that all use', async () => {
  const names = Array.from({ length: 300 }, (_, index) => `part${index}`);
  const folderOf = (index: number) => `${index % 2 ? 'apps' : 'libs'}/${names[index]}/`;
  const modules = names.map((name, index) => ({ name, match: { prefixes: [folderOf(index)] } }));
  const files = names.map((name, index) => [
    `${folderOf(index)}code.ts`,
    `import { part298 as base } from '../../libs/part298/code.ts';\nexport const ${name} = () => base;\n`,
  ]);
  const { index } = await docsOf({
    ...Object.fromEntries(files),
    'ctxd.config.json': JSON.stringify({ modules }),
  });
  expect(countTokens(index)).toBeLessThanOrEqual(4000);
  expect(index).toContain('| [part298](modules/part298.md) | `libs/part298/` |');
  expect(index).toMatch(/^\| \(grouped\) \| \| part\d+, /m);
  expect(index).toContain('["others in apps/"]');
  expect(index.match(/^\w+\[".*"\]$/gm)?.length).toBeLessThanOrEqual(14);
});

test('an edit renders only the docs that depend on it, and they equal a cold build', async () => {
  const featureMap = 'storage:\n  files: [src/store/]\nentry:\n  files: [src/app/main.ts, package.json]\n';
  const work = createRepo({ ...SHOP, '.claude/compiled/FEATURE_MAP.yaml': featureMap });
  const repo = openRepository(work.root);
  const source = { kind: 'worktree' } as const;
  const loader = createLoader(repo);
  const render = async () =>
    stableDocuments((await loader.load(source, await locate(repo, source))).codebase, { tasks: true });
  const before = await render();
  work.commit({ 'src/store/db.ts': `\n\n${SHOP['src/store/db.ts']}` });
  const after = await render();
  loader.facts.close();
  expect(after.filter((document) => !before.includes(document)).map(({ path }) => path)).toEqual([
    '.context/modules/store.md',
    '.claude/compiled/FEATURES/storage.md',
  ]);
  expect(after).toEqual(stableDocuments(await loadCodebase(repo, source), { tasks: true }));
});
