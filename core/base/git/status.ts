import type { Repository } from './repository.ts';
import { git, runGit } from './run.ts';
import { isRegularFile } from './trees.ts';

const STATUS = ['status', '-z', '--no-renames', '--ignore-submodules=dirty'];

/**
 * The staged, edited and untracked paths, under `within` if it is given; undefined when git cannot tell.
 * A wholly untracked folder is one path ending in `/`. It takes no lock and reads no blob.
 */
export async function listUncommitted(
  repo: Repository,
  within: readonly string[] = [],
): Promise<string[] | undefined> {
  const { status, stdout } = await runGit(repo, [
    ...STATUS,
    '--porcelain',
    '--untracked-files=normal',
    '--',
    ...within,
  ]);
  if (status !== 0) return undefined;
  const entries = stdout.toString().split('\0').slice(0, -1);
  return [...new Set(entries.map((entry) => entry.slice('XY '.length)))];
}

/** `before` and `now` are as in a tree's entries: '' for a symlink or a submodule, and undefined for nothing. */
export interface StatusEntry {
  path: string;
  /** In HEAD. Git does not give it for a conflict. */
  before?: string;
  now?: string;
  /** The file differs from the index, so only its content can tell `now`. */
  needsReading?: boolean;
  isConflicted?: boolean;
}

export interface Status {
  /** Undefined before the first commit. */
  commit?: string;
  tracked: StatusEntry[];
  /** Files, without those of nested repositories. */
  untracked: string[];
}

const toEntry = (mode = '', id = ''): string | undefined =>
  mode === '000000' ? undefined : isRegularFile(mode) ? id : '';

function parseTracked(record: string): StatusEntry {
  const fields = record.split(' ');
  if (fields[0] === 'u') {
    const [path, mode = ''] = [fields.slice(10).join(' '), fields[6]];
    return { path, now: toEntry(mode), needsReading: isRegularFile(mode), isConflicted: true };
  }
  const [, states = '', , headMode, , savedMode = '', headId, indexId] = fields;
  return {
    path: fields.slice(8).join(' '),
    before: toEntry(headMode, headId),
    now: toEntry(savedMode, indexId),
    needsReading: isRegularFile(savedMode) && !states.endsWith('.'),
  };
}

/** How the work tree differs from HEAD, in one git run that takes no lock. */
export async function readStatus(repo: Repository): Promise<Status> {
  const flags = ['--porcelain=v2', '--branch', '--no-ahead-behind', '--untracked-files=all'];
  const status: Status = { tracked: [], untracked: [] };
  for (const record of (await git(repo, [...STATUS, ...flags])).split('\0')) {
    if (record.startsWith('#')) status.commit ??= /^# branch\.oid (\w+)$/.exec(record)?.[1];
    else if (/^[1u] /.test(record)) status.tracked.push(parseTracked(record));
    else if (record.startsWith('?') && !record.endsWith('/')) status.untracked.push(record.slice(2));
  }
  return status;
}
