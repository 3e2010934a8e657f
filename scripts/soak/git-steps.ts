// What a person does. The `index.ts` files stay, so that nothing which the feature map names is ever lost.
import { withLock } from '../../core/base/files/lock.ts';
import { openRepository } from '../../core/base/git/repository.ts';
import { refreshLockPath } from '../../core/publish/refresh/refresh.ts';
import { git, type World, worktreeRoot, write } from './world.ts';

export const AREAS = ['api', 'billing', 'store', 'web'];
export const BRANCHES = ['main', 'red', 'green', 'blue', 'gold'];
/** In each language. Few, so that a file's import often exists. */
const FILES_PER_AREA = 3;
const MAX_WORKTREES = 3;
const REFRESH_MS = 120_000;

interface Part {
  area: string;
  name: string;
}

/** A file's text, which uses the other part and has a function for each job. */
const SOURCES: Record<string, (own: Part, other: Part, jobs: string[]) => string[]> = {
  ts: (_, other, jobs) => [
    `import * as other from '../${other.area}/${other.name}.ts';`,
    ...jobs.map((job) => `/** Does ${job}. */\nexport function ${job}() {\n  return other;\n}`),
  ],
  cs: (own, other, jobs) => [
    `using Other = Soak.${other.area}.${other.name};\nnamespace Soak.${own.area};\npublic class ${own.name} {`,
    ...jobs.map((job) => `  /// <summary>Does ${job}.</summary>\n  public Other ${job}() => new Other();`),
    '}',
  ],
  php: (own, other, jobs) => [
    `<?php\nnamespace Soak\\${own.area};\nuse Soak\\${other.area}\\${other.name} as Other;\nclass ${own.name} {`,
    ...jobs.map((job) => `  /** Does ${job}. */\n  function ${job}() { return new Other(); }`),
    '}',
  ],
};

const pickPart = ({ random }: World): Part => ({
  area: random.pick(AREAS),
  name: `Part${random.below(FILES_PER_AREA)}`,
});

function pickFile(world: World, extension: string, { area, name }: Part = pickPart(world)): string {
  return `packages/${area}/${name}.${extension}`;
}

export function edit(world: World): void {
  const { random, step } = world;
  const [extension, compose] = random.pick(Object.entries(SOURCES));
  const own = pickPart(world);
  const jobs = Array.from({ length: 1 + random.below(6) }, (_, at) => `job${step}x${at}`);
  write(world, pickFile(world, extension, own), `${compose(own, pickPart(world), jobs).join('\n')}\n`);
}

export async function commitAll(world: World, ...flags: string[]): Promise<void> {
  await git(world, 'add', '--all');
  await git(world, 'commit', '--quiet', '--allow-empty', '--message', `Step ${world.step}`, ...flags);
}

export async function commit(world: World): Promise<void> {
  const change = world.random.below(10);
  const extension = world.random.pick(Object.keys(SOURCES));
  if (change === 0) await git(world, 'rm', '--quiet', '--ignore-unmatch', pickFile(world, extension));
  if (change === 1) await git(world, 'mv', '-k', pickFile(world, extension), pickFile(world, extension));
  if (change === 2)
    write(world, '.context/notes/project.md', `## Invariants\n\n- Rule ${world.step} holds.\n`);
  else edit(world);
  await commitAll(world);
}

const ODD_NAMES = [
  'notes.txt ',
  ' lead',
  'Icon\r',
  'a\\x2db.mount',
  'two\nlines.ts',
  '[id]*.ts',
  '-é"q".md',
  'b\\c /d.ts',
];

export async function commitOddName(world: World): Promise<void> {
  const { random } = world;
  write(
    world,
    random.pick(['', '', `packages/${random.pick(AREAS)}/`]) + random.pick(ODD_NAMES),
    `// ${world.step}\n`,
  );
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
  await withLock(refreshLockPath(openRepository(worktreeRoot(world))), REFRESH_MS, () => {});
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
