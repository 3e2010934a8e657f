// Reads and writes git's index. Writing locks it, so that is for the foreground only.
import { basename, join } from 'node:path';
import { tryStat } from '../files/read.ts';
import { makeFolder, remove } from '../files/write.ts';
import { type Repository, resolveCommit } from './repository.ts';
import { git, runGit, runGitSync } from './run.ts';
import { hookIndexEnvironment } from './trees.ts';

export interface IndexEntry {
  path: string;
  mode: string;
  id: string;
  /** 0 outside a conflict; then 1 for the base, 2 for ours and 3 for theirs. */
  stage: number;
}

const terminate = (records: readonly string[]): string => records.map((record) => `${record}\0`).join('');

/** The entries that `git ls-files` selects with these arguments. */
export async function listIndex(repo: Repository, selection: readonly string[]): Promise<IndexEntry[]> {
  const env = hookIndexEnvironment(repo);
  const records = (await git(repo, ['ls-files', '-z', '--stage', ...selection], { env })).split('\0');
  return records.slice(0, -1).map((record) => {
    const tab = record.indexOf('\t');
    const [mode = '', id = '', stage] = record.slice(0, tab).split(' ');
    return { path: record.slice(tab + 1), mode, id, stage: Number(stage) };
  });
}

export function isInIndex(repo: Repository, path: string): boolean {
  return runGitSync(repo, ['ls-files', '--', path]).stdout.length > 0;
}

/** The untracked paths that `git add` would refuse as ignored. */
export async function ignoredByGit(repo: Repository, paths: readonly string[]): Promise<string[]> {
  if (paths.length === 0) return [];
  const options = { input: terminate(paths), env: { GIT_LITERAL_PATHSPECS: '0' } };
  const { stdout } = await runGit(repo, ['check-ignore', '-z', '--stdin'], options);
  return stdout.toString().split('\0').filter(Boolean);
}

async function feed(
  repo: Repository,
  env: Record<string, string>,
  flags: readonly string[],
  records: readonly string[],
): Promise<void> {
  if (records.length > 0)
    await git(repo, ['update-index', '-z', ...flags], { env, input: terminate(records) });
}

/** Stages work-tree files, ignored or conflicted ones too. */
export const stagePaths = (repo: Repository, paths: readonly string[]): Promise<void> =>
  feed(repo, hookIndexEnvironment(repo), ['--add', '--stdin'], paths);

/** Takes paths out of the index, and leaves their files. */
export const untrackPaths = (repo: Repository, paths: readonly string[]): Promise<void> =>
  feed(repo, hookIndexEnvironment(repo), ['--force-remove', '--stdin'], paths);

/** Points paths at blobs, or with no entry takes them out of the index. */
export async function setIndexEntries(
  repo: Repository,
  entries: readonly (readonly [path: string, entry: IndexEntry | undefined])[],
): Promise<void> {
  const env = hookIndexEnvironment(repo);
  const records = entries.flatMap(([path, entry]) => (entry ? `${entry.mode} ${entry.id}\t${path}` : []));
  await feed(repo, env, ['--index-info'], records);
  await untrackPaths(
    repo,
    entries.flatMap(([path, entry]) => (entry ? [] : path)),
  );
  // Without fresh file times, plumbing would take the files for changed.
  if (records.length > 0) await runGit(repo, ['update-index', '-q', '--refresh'], { env });
}

/**
 * The tree that the index would have with our side of each conflict, and with the work tree's version
 * of `fromWorkTree`. It is put together in a scratch index.
 */
export async function projectedTree(repo: Repository, fromWorkTree: readonly string[]): Promise<string> {
  const entries = (await listIndex(repo, [])).filter(({ stage }) => stage === 0 || stage === 2);
  makeFolder(repo.stateDir);
  const env = { GIT_INDEX_FILE: join(repo.stateDir, `index-${process.pid}`) };
  try {
    await feed(
      repo,
      env,
      ['--index-info'],
      entries.map(({ mode, id, path }) => `${mode} ${id}\t${path}`),
    );
    await feed(repo, env, ['--add', '--remove', '--stdin'], fromWorkTree);
    return (await git(repo, ['write-tree', '--missing-ok'], { env })).trim();
  } finally {
    remove(env.GIT_INDEX_FILE);
  }
}

/**
 * `git commit <path>` commits a temporary index, while the one that will become the real index waits in
 * `index.lock`. Unless that gets what the hooks staged, the next commit reverts it. git discards it if the
 * commit is aborted. `pending` are work-tree files that lint-staged has yet to stage.
 */
export async function syncWaitingIndex(repo: Repository, pending: readonly string[]): Promise<void> {
  const env = hookIndexEnvironment(repo);
  const waiting = { GIT_INDEX_FILE: join(repo.gitDir, 'index.lock') };
  if (!/^next-index-\d+\.lock$/.test(basename(env.GIT_INDEX_FILE ?? '')) || !tryStat(waiting.GIT_INDEX_FILE))
    return;
  const base = (await resolveCommit(repo, 'HEAD')) ?? (await git(repo, ['mktree'])).trim();
  const raw = await git(repo, ['diff-index', '--cached', '-z', '--no-renames', base, '--'], { env });
  const changes = [...raw.matchAll(/:\d+ (\d+) \w+ (\w+) \w\0([^\0]+)\0/g)];
  const records = changes.map(([, mode, id, path]) => `${mode} ${id}\t${path}`);
  await feed(repo, waiting, ['--index-info'], records);
  await feed(repo, waiting, ['--add', '--remove', '--stdin'], pending);
}
