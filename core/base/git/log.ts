import type { Repository } from './repository.ts';
import { git } from './run.ts';
import { parseChanges, type TreeChange } from './trees.ts';

export interface Commit {
  id: string;
  parents: string[];
  /** When it was committed, in seconds. */
  time: number;
  subject: string;
  body: string;
  /** None for a merge. */
  changes: TreeChange[];
}

export interface LogOptions {
  /** Commits or refs whose history is left out. One that does not exist is passed over. */
  exclude?: readonly string[];
  limit: number;
  firstParent?: boolean;
  changes?: boolean;
}

const FIELDS = ['%H', '%P', '%ct', '%s', '%b'];

function parseLog(output: string): Commit[] {
  const commits: Commit[] = [];
  const tokens = output.split('\0');
  // No field of a change is empty, so an empty token starts a commit or ends the output.
  for (let at = 1; at < tokens.length; ) {
    const [id = '', parents = '', time = '', subject = '', body = ''] = tokens.slice(at, at + FIELDS.length);
    const end = Math.max(tokens.indexOf('', at + FIELDS.length), at + FIELDS.length);
    const changes = parseChanges(
      tokens
        .slice(at + FIELDS.length, end)
        .join('\0')
        .trimStart(),
    );
    commits.push({
      id,
      parents: parents ? parents.split(' ') : [],
      time: Number(time),
      subject,
      body,
      changes,
    });
    at = end + 1;
  }
  return commits;
}

/** Newest first. It reads commits and trees but no blob, so it is safe in a partial clone. */
export async function readLog(repo: Repository, tip: string, options: LogOptions): Promise<Commit[]> {
  const args = [
    'log',
    '-z',
    `--format=%x00${FIELDS.join('%x00')}`,
    `--max-count=${options.limit}`,
    '--ignore-missing',
    ...(options.firstParent ? ['--first-parent'] : []),
    ...(options.changes ? ['--raw', '--no-abbrev', '--no-renames', '--ignore-submodules=none'] : []),
    tip,
    ...(options.exclude ?? []).map((ref) => `^${ref}`),
    '--',
  ];
  return parseLog(await git(repo, args));
}
