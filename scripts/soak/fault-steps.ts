// What goes wrong. Only the hooked side suffers it.

import { statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { cacheFolder } from '../../core/base/cache/disk.ts';
import { errorCode } from '../../core/base/errors.ts';
import { listFolder } from '../../core/base/files/read.ts';
import { openRepository } from '../../core/base/git/repository.ts';
import { waitUntil } from '../../daemon/control.ts';
import { findDaemon, isVerified } from '../../daemon/presence.ts';
import type { Disk } from './disk.ts';
import { commit, PUSH, reset } from './git-steps.ts';
import { pushAsAdvised } from './refusal-steps.ts';
import { ctxd, ctxdCommand, run, violate, type World, worktreeRoot } from './world.ts';

const STATE_FILES = [
  'state.json',
  'state.json',
  'failure.json',
  'daemon.pid',
  'daemon.lock',
  'refresh.lock',
  'checkpoint',
  'churn.json',
];
const DAEMON_START_MS = 10_000;

/** The daemon, or its file, may have gone a moment ago. */
function unlessGone(act: () => void): boolean {
  try {
    act();
    return true;
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ESRCH') return false;
    throw error;
  }
}

/** Right after a commit, so that it is often starting or in the middle of a refresh. */
export async function killDaemon(world: World): Promise<boolean> {
  await commit(world);
  const repo = openRepository(worktreeRoot(world));
  await waitUntil(() => findDaemon(repo) !== undefined, DAEMON_START_MS);
  await delay(world.random.below(300));
  const daemon = findDaemon(repo);
  return daemon !== undefined && isVerified(daemon) && unlessGone(() => process.kill(daemon.pid, 'SIGKILL'));
}

export async function truncateCache(world: World): Promise<boolean> {
  const folder = cacheFolder(openRepository(worktreeRoot(world)));
  const share = world.random.below(100) / 100;
  const cut = (file: string): void => truncateSync(file, Math.floor(statSync(file).size * share));
  return listFolder(folder, '.').filter((name) => unlessGone(() => cut(join(folder, name)))).length > 0;
}

export async function damageState(world: World): Promise<boolean> {
  const file = join(openRepository(worktreeRoot(world)).stateDir, world.random.pick(STATE_FILES));
  const content = world.random.pick(['', '{"version":1,"comm', 'null', '{"version":1}', '\0'.repeat(700)]);
  return unlessGone(() => writeFileSync(file, content));
}

/** True when ctxd did run out of room. */
export async function fillDisk(world: World, disk: Disk): Promise<boolean> {
  // Drift that earlier steps left would be a reason to refuse the push below.
  await pushAsAdvised(world);
  await commit(world);
  // A daemon that started under the size limit would keep it, so none may start there.
  const hook = disk.kind === 'tmpfs' ? [['git', 'hook', 'run', 'post-commit']] : [];
  const { prefix, free } = disk.fill(world.random.pick([0, 4, 8, 12, 24]));
  const attempt = (command: string[]): ReturnType<typeof run> =>
    run(world, worktreeRoot(world), [...prefix, ...command]);
  try {
    const build = await attempt(ctxdCommand(world, 'build', '--force'));
    if (build.status !== 0 && (build.status !== 1 || /\n\s+at /.test(build.stderr)))
      violate(world, `on a full disk, ctxd build exited with ${build.status}\n${build.stderr}`);
    for (const command of [...hook, ['git', ...PUSH, '--dry-run']]) {
      const { status, stderr } = await attempt(command);
      if (status !== 0) violate(world, `on a full disk, ${command.join(' ')} failed\n${stderr}`);
    }
    return build.status === 1;
  } finally {
    free();
    // Back to the commit that the last whole refresh may have been of.
    if (world.random.below(2)) await reset(world);
  }
}

export const update = (world: World): Promise<void> => ctxd(world, ['update']);
