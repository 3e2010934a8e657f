import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PATHS } from '../../core/base/paths.ts';
import { AREAS, BRANCHES, commitAll, edit } from './git-steps.ts';
import { ctxd, git, pidListPath, recorderPath, SIDES, type World, worktreeRoot, write } from './world.ts';

// Short, so that refreshes race with the steps, and daemons come and go.
const CONFIG = { daemon: { debounceMs: 40, idleExitMs: 6000 } };
const FIRST_FILES = 16;

export async function setUp(world: World): Promise<void> {
  writeFileSync(
    recorderPath(world),
    `try { require('fs').appendFileSync(${JSON.stringify(pidListPath(world))}, process.pid + '\\n'); } catch {}`,
  );
  for (const side of SIDES) mkdirSync(worktreeRoot(world, side), { recursive: true });
  await git(world, 'init', '--quiet', '--initial-branch=main');
  await git(world, 'init', '--quiet', '--bare', '../origin.git');
  write(world, 'package.json', JSON.stringify({ name: 'soak', workspaces: ['packages/*'] }));
  write(world, PATHS.config, JSON.stringify(CONFIG));
  write(world, PATHS.featureMap, 'checkout:\n  files: [packages/billing/, packages/web/index.ts]\n');
  for (const area of AREAS) {
    write(world, `packages/${area}/package.json`, JSON.stringify({ name: area }));
    write(world, `packages/${area}/index.ts`, `export const ${area} = 1;\n`);
  }
  for (let count = 0; count < FIRST_FILES; count++) edit(world);
  await ctxd(world, ['init']);
  write(world, PATHS.agents, readFileSync(join(worktreeRoot(world), PATHS.agents)));
  await commitAll(world);
  for (const branch of BRANCHES.slice(1)) await git(world, 'branch', branch);
}
