import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { CONTEXT_FOLDERS, PATHS } from '../../core/base/paths.ts';
import { isStableDocument } from '../../core/publish/refresh/publish.ts';
import { ctxd, git, pidListPath, run, violate, type World, worktreeRoot } from './world.ts';

const READ_EVERY_MS = 100;
const EXIT_WAIT_MS = 60_000;

/** Git and ctxd may be removing them at this moment. */
function unlessVanished<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

function generatedFiles(root: string): [path: string, text: string][] {
  return CONTEXT_FOLDERS.flatMap((folder) =>
    unlessVanished(() => readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }))
      .map((name) => folder + name)
      .filter((path) => /\.(md|json)$/.test(path) && !path.startsWith(PATHS.notes))
      .flatMap((path) =>
        unlessVanished((): [string, string][] => [[path, readFileSync(join(root, path), 'utf8')]]),
      ),
  );
}

/** A cut file is empty or stops within a line, and cut JSON does not parse. */
export function isWhole(path: string, text: string): boolean {
  try {
    return text.endsWith('\n') && (!path.endsWith('.json') || JSON.parse(text) !== null);
  } catch {
    return false;
  }
}

/** Reads the generated files over and over, as an agent might. The returned function stops it and counts. */
export function startReader(world: World): () => number {
  let reads = 0;
  const timer = setInterval(() => {
    for (const [path, text] of generatedFiles(worktreeRoot(world))) {
      reads++;
      if (!isWhole(path, text)) violate(world, `a reader saw ${text.length} characters of ${path}`);
    }
  }, READ_EVERY_MS);
  return () => {
    clearInterval(timer);
    return reads;
  };
}

const stableDocs = (root: string): Map<string, string> =>
  new Map(generatedFiles(root).filter(([path]) => isStableDocument(path)));

/** Only `status --wait` is asked, so that a context which wrongly passes for fresh is caught. */
export async function compareWithColdBuild(world: World): Promise<void> {
  await ctxd(world, ['status', '--wait']);
  await ctxd(world, ['doctor']);
  const cold = join(world.folder, 'cold');
  rmSync(cold, { recursive: true, force: true });
  const head = (await git(world, 'rev-parse', 'HEAD')).stdout.trim();
  await run(world, world.folder, [
    'git',
    'clone',
    '--shared',
    '--no-checkout',
    worktreeRoot(world, 'plain'),
    cold,
  ]);
  await run(world, cold, ['git', 'checkout', '--detach', head]);
  await ctxd(world, ['build'], cold);
  const [found, expected] = [stableDocs(worktreeRoot(world)), stableDocs(cold)];
  const paths = new Set([PATHS.index, ...found.keys(), ...expected.keys()]);
  const differing = [...paths].filter((path) => !found.has(path) || found.get(path) !== expected.get(path));
  if (differing.length > 0) violate(world, `differs from a cold build: ${differing.join(', ')}`);
}

/** Every Node process of the run has recorded its id, and nobody tells the daemons to stop. */
export async function awaitLastProcess(world: World): Promise<number> {
  const pids = (): string[] => readFileSync(pidListPath(world), 'utf8').trim().split('\n');
  const living = async (): Promise<string[]> => {
    const { stdout } = await run(world, world.folder, ['ps', '-A', '-o', 'pid=,stat=,command=']);
    const ours = new Set(pids());
    return stdout.split('\n').filter((line) => {
      const [pid = '', state = ''] = line.trim().split(/\s+/);
      return ours.has(pid) && !state.startsWith('Z') && /ctxd|parser\.js/.test(line);
    });
  };
  const deadline = Date.now() + EXIT_WAIT_MS;
  while ((await living()).length > 0 && Date.now() < deadline) await delay(200);
  for (const line of await living()) violate(world, `a process is left: ${line}`);
  return pids().length;
}
