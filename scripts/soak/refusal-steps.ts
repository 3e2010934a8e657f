// Provokes a refusal, does what it says and no more, and expects the push to go through.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PATHS } from '../../core/base/paths.ts';
import { commitAll, PUSH, push } from './git-steps.ts';
import { ctxdCommand, git, run, violate, type World, worktreeRoot, write } from './world.ts';

const MAX_ROUNDS = 3;

const read = (world: World, path: string): string => readFileSync(join(worktreeRoot(world), path), 'utf8');

/** Has AGENTS.md name a new file, and publishes both. */
async function publishNamedFile(world: World): Promise<string> {
  const path = `guides/step${world.step}.md`;
  write(world, path, `# Guide ${world.step}\n`);
  write(world, PATHS.agents, `See \`${path}\`.\n${read(world, PATHS.agents)}`);
  await commitAll(world);
  await push(world);
  return path;
}

const OFFENCES: ((world: World) => Promise<unknown>)[] = [
  async (world) => {
    const path = await publishNamedFile(world);
    await git(world, 'mv', path, path.replace('step', 'moved'));
    await commitAll(world);
  },
  async (world) => {
    await git(world, 'rm', '--quiet', await publishNamedFile(world));
    await commitAll(world);
  },
  async (world) => {
    await run(world, worktreeRoot(world), ctxdCommand(world, 'status', '--wait'));
    // Whole JSON, so that the reader does not take it for half a file.
    writeFileSync(join(worktreeRoot(world), PATHS.manifest), '{ "schemaVersion": 3 }\n');
  },
];

async function followAdvice(world: World, advice: string): Promise<void> {
  if (advice.includes('Run `ctxd doctor --fix`'))
    await run(world, worktreeRoot(world), ctxdCommand(world, 'doctor', '--fix'));
  const lines = read(world, PATHS.agents).split('\n');
  const mark = /add `(.*?)` to it/.exec(advice)?.[1];
  for (const [, line] of mark ? advice.matchAll(/^AGENTS\.md:(\d+) {2}(?!warning)/gm) : [])
    lines[Number(line) - 1] += ` ${mark}`;
  // The copy without ctxd gets the same edits.
  write(world, PATHS.agents, lines.join('\n'));
  if (advice.includes('then commit')) await commitAll(world);
}

/** Only the copy with ctxd can be refused, so it tries alone first. Gives the number of refusals. */
export async function pushAsAdvised(world: World): Promise<number> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { stderr } = await run(world, worktreeRoot(world), ['git', ...PUSH, '--dry-run']);
    if (!stderr.includes('push refused')) {
      await push(world);
      return round;
    }
    if (round === MAX_ROUNDS - 1) violate(world, `the advice does not converge:\n${stderr}`);
    else await followAdvice(world, stderr);
  }
  return MAX_ROUNDS;
}

export async function provokeRefusal(world: World): Promise<void> {
  await pushAsAdvised(world);
  await world.random.pick(OFFENCES)(world);
  if ((await pushAsAdvised(world)) === 0) violate(world, 'a push that should have been refused went through');
}
