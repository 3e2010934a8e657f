import { expect } from 'vitest';
import { openRepository } from '../../../core/base/git/repository.ts';
import { staleDocs } from '../../../core/publish/committed/problems.ts';
import { configured, PATIENT } from '../../support/hooked.ts';
import { createRepo, type Files, type TestRepo } from '../../support/repo.ts';

const workspace = (name: string) => ({
  [`packages/${name}/package.json`]: `{ "name": "${name}" }\n`,
  [`packages/${name}/index.ts`]: `export const ${name} = 1;\n`,
});

/** Two modules that are neighbours in every list. */
export const SHOP = {
  'package.json': '{ "name": "shop", "workspaces": ["packages/*"] }\n',
  ...workspace('billing'),
  ...workspace('cart'),
  ...configured(PATIENT),
};

export const CART = 'packages/cart/index.ts';
export const BILLING = 'packages/billing/index.ts';
export const CART_DOC = '.context/modules/cart.md';
export const BILLING_DOC = '.context/modules/billing.md';

export const exports = (...names: string[]) => names.map((name) => `export const ${name} = 1;\n`).join('');

/** A repository whose very first commit went through the pre-commit step. */
export function committingRepo(files: Files = {}, prepare?: (repo: TestRepo) => void) {
  const repo = createRepo();
  repo.write({ ...SHOP, ...files });
  prepare?.(repo);
  repo.ctxd('init', '--commit-docs');
  repo.commit();
  return repo;
}

export const inHead = (repo: TestRepo, path: string) => repo.git('show', `HEAD:${path}`);

export async function staleIn(repo: TestRepo) {
  return (await staleDocs(openRepository(repo.root), 'HEAD')).map(({ file }) => file);
}

/** HEAD's docs describe HEAD, and `git status` shows only this. */
export async function expectSettled(repo: TestRepo, status = '') {
  expect(await staleIn(repo)).toEqual([]);
  expect(repo.git('status', '--porcelain')).toBe(status);
}
