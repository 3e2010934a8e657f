// What a person does. The `index.ts` files stay, so that nothing which the feature map names is ever lost.
import { withLock } from '../../core/base/files/lock.ts';
import { openRepository } from '../../core/base/git/repository.ts';
import { refreshLockPath } from '../../core/publish/refresh/refresh.ts';
import { git, rootOf, type World, write } from './world.ts';

export const AREAS = ['api', 'billing', 'store', 'web'];
export const BRANCHES = ['main', 'red', 'green', 'blue', 'gold'];
const FILES_PER_AREA = 8;
const MAX_WORKTREES = 3;
const REFRESH_MS = 120_000;

const someFile = ({ random }: World): string =>
  `packages/${random.pick(AREAS)}/part${random.below(FILES_PER_AREA)}.ts`;

export function edit(world: World): void {
  const { random, step } = world;
  const imported = someFile(world).replace('packages', '..');
  const functions = Array.from(
    { length: 1 + random.below(6) },
    (_, at) => `/** Does job ${step}.${at}. */\nexport function job${step}x${at}() {\n  return other;\n}\n`,
  );
  write(world, someFile(world), `import * as other from '${imported}';\n${functions.join('')}`);
}

export async function commitAll(world: World, ...flags: string[]): Promise<void> {
  await git(world, 'add', '--all');
  await git(world, 'commit', '--quiet', '--allow-empty', '--message', `Step ${world.step}`, ...flags);
}

export async function commit(world: World): Promise<void> {
  const change = world.random.below(10);
  if (change === 0) await git(world, 'rm', '--quiet', '--ignore-unmatch', someFile(world));
  if (change === 1) await git(world, 'mv', '-k', someFile(world), someFile(world));
  if (change === 2)
    write(world, '.context/notes/project.md', `## Invariants\n\n- Rule ${world.step} holds.\n`);
  else edit(world);
  await commitAll(world);
}

export async function amend(world: World): Promise<void> {
  edit(world);
  const hasParent = (await git(world, 'rev-parse', '--quiet', '--verify', 'HEAD~')).status === 0;
  await commitAll(world, ...(hasParent ? ['--amend'] : []));
}

/** A conflict comes on both sides alike, and is given up. */
async function combine(world: World, command: 'rebase' | 'merge'): Promise<void> {
  const { status } = await git(world, command, '--quiet', '-Xtheirs', world.random.pick(BRANCHES));
  if (status !== 0) await git(world, command, '--abort');
}

export const rebase = (world: World): Promise<void> => combine(world, 'rebase');
export const merge = (world: World): Promise<void> => combine(world, 'merge');

export const switchBranch = (world: World): Promise<unknown> =>
  git(world, 'switch', '--quiet', world.random.pick(BRANCHES));
export const reset = (world: World): Promise<unknown> => git(world, 'reset', '--quiet', '--hard', 'HEAD~');

/** A refresh that it cuts across restores its `.gitignore` files as it ends, so that end is awaited. */
export async function clean(world: World): Promise<void> {
  await git(world, 'clean', '-qdfx');
  await withLock(refreshLockPath(openRepository(rootOf(world))), REFRESH_MS, () => {});
}

export const PUSH = ['push', '--quiet', '--force', '../origin.git', 'HEAD:refs/heads/main'];
export const push = (world: World): Promise<unknown> => git(world, ...PUSH);

export async function addOrRemoveWorktree(world: World): Promise<void> {
  const { worktrees, random } = world;
  world.current = 'main';
  if (worktrees.length === 1 || (worktrees.length < MAX_WORKTREES && random.below(2))) {
    const name = `tree${world.step}`;
    await git(world, 'worktree', 'add', '--quiet', '--detach', `../${name}`, random.pick(BRANCHES));
    worktrees.push(name);
  } else {
    await git(world, 'worktree', 'remove', `../${worktrees.pop()}`);
  }
}
