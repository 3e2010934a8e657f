import { lstatSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  copyProject,
  createProject,
  expectMainJobToWork,
  INSTALL_TIMEOUT_MS,
  runManager,
} from '../support/installation.ts';
import { temporaryFolder } from '../support/repo.ts';

test('a global install from a git URL does the main job', { timeout: INSTALL_TIMEOUT_MS }, async () => {
  const prefix = temporaryFolder();
  runManager(prefix, ['npm', 'install', '--global', '--prefix', prefix, `git+file://${copyProject().root}`]);
  expect(lstatSync(join(prefix, 'lib/node_modules/ctxd')).isDirectory()).toBe(true);
  const bin = join(prefix, 'bin/ctxd');
  await expectMainJobToWork(createProject(realpathSync(bin)), [bin]);
});
