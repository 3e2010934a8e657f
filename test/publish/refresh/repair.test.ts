import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commitUnhooked, initializedRepo } from '../../support/hooked.ts';
import { repoAt, temporaryFolder } from '../../support/repo.ts';

test("a repair keeps DELTA's baseline", () => {
  const repo = initializedRepo();
  commitUnhooked(repo, { 'src/cart.ts': 'export function total(tax: number): number {\n  return tax;\n}\n' });
  repo.write({ '.context/manifest.json': '{' });
  repo.ctxd('doctor', '--fix');
  expect(repo.read('.claude/compiled/DELTA_CONTEXT.md')).toContain('total');
});

test('status is not fresh after a doc is deleted or a one-off update, and --wait cures both', () => {
  const repo = initializedRepo();
  const [{ doc }] = JSON.parse(repo.read('.context/manifest.json')).modules;
  repo.write({ [doc]: null });
  expect(repo.json('status')).toMatchObject({ fresh: false, pending: 'output-missing' });
  repo.ctxd('update', '--ignore', 'src/');
  expect(repo.json('status')).toMatchObject({ fresh: false, pending: 'one-off' });
  expect(repo.json('status', '--wait').fresh).toBe(true);
  repo.write({ [doc]: null });
  repo.ctxd('status', '--wait');
  expect(repo.exists(doc)).toBe(true);
});

test('a backup outlasts the worktree that it was made in', () => {
  const repo = initializedRepo();
  const side = repoAt(join(temporaryFolder(), 'side'));
  repo.git('-c', 'core.hooksPath=/dev/null', 'worktree', 'add', '--quiet', side.root);
  side.ctxd('update');
  side.write({ '.context/index.md': '## Mine\n' });
  const { folder } = side.json('update').backup;
  repo.git('worktree', 'remove', '--force', side.root);
  expect(existsSync(join(folder, '.context/index.md'))).toBe(true);
});
