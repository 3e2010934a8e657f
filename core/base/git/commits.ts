// Questions about history, refs and config, asked through simple-git. It takes longer to load than an idle gate
// takes to run, so hooks, status and a refresh ask none of them.
import { type Commit, LOG_WITH_CHANGES, parseLog } from './log.ts';
import type { Repository } from './repository.ts';
import { describeFailure, gitEnvironment, SETTINGS } from './run.ts';

/** `mayStopEarly` takes what git printed before it failed, as it does where a partial clone lacks a tree. */
async function askGit(
  repo: Repository,
  args: string[],
  { input = '', mayStopEarly = false } = {},
): Promise<string> {
  const { simpleGit } = await import('simple-git');
  const env = gitEnvironment();
  let failure: Error | undefined;
  const client = simpleGit({
    baseDir: repo.root,
    config: SETTINGS,
    input: () => input,
    // By default it refuses what git exports to a hook, and the user's own configuration such as `safe.directory`.
    allowEnvironment: Object.keys(env),
    allowConfig: ['*'],
    unsafe: { allowUnsafeConfigEnvCount: true },
    // Its other way to finish is a timer, which can cut long output short.
    completion: { onClose: true, onExit: false },
    // It would take a failure that prints nothing for a success.
    errors(_, { exitCode, stdErr }) {
      if (exitCode !== 0 && !mayStopEarly) failure = describeFailure(args, Buffer.concat(stdErr).toString());
      return undefined;
    },
  });
  const output = await client.env(env).raw(args);
  if (failure) throw failure;
  return output;
}

/**
 * The latest commits that made a change of their own, newest first: no merge, root or edge of a shallow clone.
 * With `touching`, only those that changed one of these paths.
 */
export async function listCommits(
  repo: Repository,
  tip: string,
  limit: number,
  touching: readonly string[] = [],
): Promise<string[]> {
  const input = [tip, '--', ...touching.filter((path) => !path.includes('\n')), ''].join('\n');
  const args = ['rev-list', '--min-parents=1', '--max-parents=1', `--max-count=${limit}`, '--stdin'];
  return (await askGit(repo, args, { input, mayStopEarly: true })).split('\n').filter(Boolean);
}

/** The ids of the commits that a selection such as `['a', '^b']` holds. */
export async function selectCommits(repo: Repository, selection: readonly string[]): Promise<Set<string>> {
  return new Set((await askGit(repo, ['rev-list', ...selection, '--'])).split('\n').filter(Boolean));
}

/** The commit of the branch that `branch` follows, by git's configuration; '' stands for the current branch. */
export async function findUpstream(repo: Repository, branch: string): Promise<string | undefined> {
  const args = ['rev-parse', '--quiet', '--verify', '--end-of-options', `${branch}@{upstream}^{commit}`];
  return (await askGit(repo, args, { mayStopEarly: true })).trim() || undefined;
}

/** A setting's last value, from any of git's config files. */
export async function readSetting(repo: Repository, key: string): Promise<string | undefined> {
  return (await askGit(repo, ['config', '--get', key], { mayStopEarly: true })).trim() || undefined;
}

/** Where a tree is missing git stops early, and the commits from there on are left out. */
export async function readCommits(repo: Repository, ids: readonly string[]): Promise<Commit[]> {
  if (ids.length === 0) return [];
  const args = [...LOG_WITH_CHANGES, '--no-walk=unsorted', '--stdin'];
  return parseLog(await askGit(repo, args, { input: `${ids.join('\n')}\n`, mayStopEarly: true }));
}
