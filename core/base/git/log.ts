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
  /** None for a merge, unless `-m` or `-c` asked for them. */
  changes: TreeChange[];
}

export interface LogOptions {
  /** Commits or refs whose history is left out. One that does not exist is passed over. */
  exclude?: readonly string[];
  limit: number;
  firstParent?: boolean;
  changes?: boolean;
}

/** Every `git log` starts with one of these, so that `parseLog` reads them all. */
export const LOG = ['log', '-z', '--format=%H%x00%P%x00%ct%x00%s%x00%b'];
export const LOG_WITH_CHANGES = [...LOG, '--raw', '--no-abbrev', '--no-renames', '--ignore-submodules=none'];

/** The five fields of the format, then a line of modes and ids and a path for each change. */
const RECORD = /(\w+)\0([\w ]*)\0(\d*)\0([^\0]*)\0([^\0]*)\0[\0\n]*((?::[^\0]+\0[^\0]+\0)*)/g;

export function parseLog(output: string): Commit[] {
  return Array.from(output.matchAll(RECORD), ([, id = '', ids, time, subject = '', body = '', raw = '']) => {
    const parents = ids ? ids.split(' ') : [];
    return { id, parents, time: Number(time), subject, body, changes: parseChanges(raw) };
  });
}

export const listPaths = ({ changes }: Commit): string[] => changes.map(({ path }) => path);

/** Newest first. It reads commits and trees but no blob, so it is safe in a partial clone. */
export async function readLog(repo: Repository, tip: string, options: LogOptions): Promise<Commit[]> {
  const { exclude = [], limit, firstParent, changes } = options;
  const flags = [`--max-count=${limit}`, '--ignore-missing', ...(firstParent ? ['--first-parent'] : [])];
  const selection = [tip, ...exclude.map((ref) => `^${ref}`), '--'];
  return parseLog(await git(repo, [...(changes ? LOG_WITH_CHANGES : LOG), ...flags, ...selection]));
}
