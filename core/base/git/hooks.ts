import { resolve } from 'node:path';
import type { Repository } from './repository.ts';
import { git, runGit, tryGit } from './run.ts';
import { isAtLeast, readGitVersion } from './version.ts';

export interface HooksPath {
  folder: string;
  /** Set for this repository alone, not for the user or the system. */
  local: boolean;
}

/** `core.hooksPath`, when it is set. */
export async function configuredHooksPath(repo: Repository): Promise<HooksPath | undefined> {
  const read = (...scope: string[]): Promise<string | undefined> =>
    tryGit(repo, ['config', ...scope, '--includes', '--type=path', '--get', 'core.hooksPath']);
  const path = await read();
  if (path === undefined) return undefined;
  // Each scope is asked in turn, since `--show-scope` needs git 2.26.
  const local = (await read('--local')) === path || (await read('--worktree')) === path;
  return { folder: resolve(repo.root, path), local };
}

export interface ConfiguredHooks {
  /** The commands that git runs for an event, beside the file in the hooks folder. */
  listCommands(event: string): string[];
}

/** The `hook.NAME.command` settings, which git follows since 2.54. */
export async function readConfiguredHooks(repo: Repository): Promise<ConfiguredHooks> {
  const { stdout } = await runGit(repo, ['config', '-z', '--get-regexp', '^hook\\.']);
  const listed = stdout.toString().split('\0').filter(Boolean);
  const version = listed.length > 0 ? await readGitVersion(repo) : '0';
  const settings = isAtLeast(version, '2.54') ? listed.map((entry) => entry.split('\n')) : [];
  const listValues = (name: string, key: string): string[] =>
    settings.filter(([setting]) => setting === `hook.${name}.${key}`).map(([, ...lines]) => lines.join('\n'));
  const isOff = (name: string): boolean =>
    /^(false|no|off|0)$/i.test(listValues(name, 'enabled').at(-1) ?? '');
  const names = new Set(settings.map(([setting = '']) => setting.replace(/^hook\.|\.\w+$/g, '')));
  const isDisabled = (event: string): boolean => isAtLeast(version, '2.55') && isOff(event);
  const follows = (name: string, event: string): boolean => {
    const events = listValues(name, 'event');
    // An empty value clears the list so far.
    return events.lastIndexOf(event) > events.lastIndexOf('') && !isOff(name) && !isDisabled(event);
  };
  return {
    listCommands: (event) =>
      [...names]
        .filter((name) => follows(name, event))
        .flatMap((name) => listValues(name, 'command').slice(-1)),
  };
}

/** The commit that each object id leads to; undefined for one that is absent or leads to something else. */
export async function peelToCommits(
  repo: Repository,
  ids: readonly string[],
): Promise<(string | undefined)[]> {
  if (ids.length === 0) return [];
  const input = ids.map((id) => `${id}^{commit}\n`).join('');
  const lines = (await git(repo, ['cat-file', '--batch-check=%(objectname)'], { input })).split('\n');
  return ids.map((_, index) => lines[index]?.match(/^[0-9a-f]+$/)?.[0]);
}

/**
 * The commits that `tips` reach and no remote has, each with its parents. A remote has what the remote-tracking
 * refs reach, and what `known` does.
 */
export async function listUnpublished(
  repo: Repository,
  tips: readonly string[],
  known: readonly string[] = [],
): Promise<Map<string, string[]>> {
  if (tips.length === 0) return new Map();
  const input = [...tips, ...known.map((commit) => `^${commit}`), ''].join('\n');
  const listing = await git(repo, ['rev-list', '--parents', '--stdin', '--not', '--remotes'], { input });
  const rows = listing
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(' '));
  return new Map(rows.map(([commit = '', ...parents]) => [commit, parents]));
}
