import type { Repository } from './repository.ts';
import { git } from './run.ts';

export interface Commit {
  id: string;
  parents: string[];
  /** When it was committed, in seconds. */
  time: number;
  subject: string;
  body: string;
  /** None for a merge. */
  paths: string[];
}

export interface LogOptions {
  /** Commits or refs whose history is left out. One that does not exist is passed over. */
  exclude?: readonly string[];
  limit: number;
  firstParent?: boolean;
  paths?: boolean;
}

const FIELDS = ['%H', '%P', '%ct', '%s', '%b'];

function parseLog(output: string): Commit[] {
  const commits: Commit[] = [];
  const tokens = output.split('\0');
  for (let at = 0; at < tokens.length - 1; at++) {
    const token = tokens[at] ?? '';
    const paths = commits.at(-1)?.paths;
    if (token !== '') {
      paths?.push(paths.length === 0 ? token.replace(/^\n/, '') : token);
      continue;
    }
    // No path is empty, so an empty token starts a commit.
    const [id = '', parents = '', time = '', subject = '', body = ''] = tokens.slice(
      at + 1,
      at + 1 + FIELDS.length,
    );
    commits.push({
      id,
      parents: parents ? parents.split(' ') : [],
      time: Number(time),
      subject,
      body,
      paths: [],
    });
    at += FIELDS.length;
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
    '--encoding=UTF-8',
    '--ignore-missing',
    ...(options.firstParent ? ['--first-parent'] : []),
    ...(options.paths ? ['--name-only', '--no-renames'] : []),
    tip,
    ...(options.exclude ?? []).map((ref) => `^${ref}`),
    '--',
  ];
  return parseLog(await git(repo, args));
}
