import { expect, test, vi } from 'vitest';
import { openRepository } from '../../../core/base/git/repository.ts';
import { refreshOnce } from '../../../core/publish/refresh/refresh.ts';
import { createRepo } from '../../support/repo.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';

const beforeWrite = vi.hoisted(() => vi.fn());

// The writes are real; this only picks the moment for git to strike.
vi.mock('../../../core/base/files/write.ts', async (original) => {
  const real = await original<typeof import('../../../core/base/files/write.ts')>();
  const writeInside: typeof real.writeInside = (...args) => {
    beforeWrite(args[1]);
    return real.writeInside(...args);
  };
  return { ...real, writeInside };
});

test('`git clean` in the middle of a refresh leaves no doc missing, and none for `git status` to show', async () => {
  const repo = createRepo({ 'src/cart.ts': 'export const total = 1;\n' });
  const refresh = () => refreshOnce(openRepository(repo.root), { kind: 'update', background: true });
  await refresh();
  const docs = stableDocsIn(repo.root);
  repo.commit();
  beforeWrite.mockImplementation((path) => {
    if (path !== '.context/manifest.json') return;
    beforeWrite.mockReset();
    repo.git('clean', '-dfx');
  });
  expect((await refresh()).backup).toBeUndefined();
  expect(beforeWrite).toHaveBeenCalledWith('.context/.gitignore');
  expect(repo.git('status', '--porcelain')).toBe('');
  expect(stableDocsIn(repo.root)).toEqual(docs);
});
