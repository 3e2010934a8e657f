import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { caughtUp, configured, exporting, initializedRepo, logOf } from '../support/hooked.ts';
import type { TestRepo } from '../support/repo.ts';

const locateCatalog = (repo: TestRepo) => join(repo.root, '.git/ctxd/search/catalog');
const readCatalog = (repo: TestRepo) =>
  existsSync(locateCatalog(repo)) ? readFileSync(locateCatalog(repo), 'latin1') : '';

test.each([
  ['has used find', ['find', 'cart']],
  ['has agent hooks', ['agents', 'install', 'claude']],
])('the daemon indexes a commit ahead once the repository %s', async (_, command) => {
  const repo = initializedRepo();
  repo.ctxd(...command);
  repo.commit(exporting('walrus'));
  await expect.poll(() => readCatalog(repo), { timeout: 60_000 }).toContain('src/walrus.ts');
  expect(repo.json('find', 'walrus').results[0].path).toBe('src/walrus.ts');
});

test('elsewhere it makes no index', async () => {
  const repo = initializedRepo(configured({ daemon: { debounceMs: 20, idleExitMs: 200 } }));
  repo.commit(exporting('walrus'));
  await caughtUp(repo);
  await expect.poll(() => logOf(repo).at(-1)?.msg, { timeout: 60_000 }).toBe('exiting');
  expect(readCatalog(repo)).toBe('');
});
