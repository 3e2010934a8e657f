import type { Repository } from './repository.ts';
import { git, runGit } from './run.ts';

/** One file in one commit. A side is absent where the file is. */
export interface FileChange {
  commit: string;
  path: string;
  before?: string;
  after?: string;
}

const RAW_LOG = ['log', '-z', '--raw', '--no-abbrev', '--no-renames', '--format=%H'];

const objectOf = (id: string | undefined): string | undefined => (id && /[^0]/.test(id) ? id : undefined);

async function rawLog(repo: Repository, selection: readonly string[]): Promise<FileChange[]> {
  const fields = (await git(repo, [...RAW_LOG, ...selection, '--'])).split('\0');
  const changes: FileChange[] = [];
  let commit = '';
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at]?.trim() ?? '';
    if (field.startsWith(':')) {
      // A mode for each parent and the result, then as many ids, then the status.
      const parts = field.split(' ');
      const before = objectOf(parts[(parts.length - 1) / 2]);
      changes.push({ commit, path: fields[++at] ?? '', before, after: objectOf(parts.at(-2)) });
    } else if (field) commit = field;
  }
  return changes;
}

/** What the commits in `base..tip` did, newest first. A merge counts for what it changed by itself. */
export function changesBetween(repo: Repository, base: string, tip: string): Promise<FileChange[]> {
  return rawLog(repo, ['--topo-order', '-c', `${base}..${tip}`]);
}

/** What the last commits on the first-parent line up to `tip` did, newest first. */
export function recentChanges(repo: Repository, tip: string, commits: number): Promise<FileChange[]> {
  return rawLog(repo, ['--first-parent', '-m', `--max-count=${commits}`, tip]);
}

/** The text files of a commit that hold a whole word. */
export async function filesWithWord(repo: Repository, commit: string, word: string): Promise<string[]> {
  const { stdout } = await runGit(repo, [
    'grep',
    '-lzwIF',
    '--no-color',
    '--no-recurse-submodules',
    '-e',
    word,
    commit,
    '--',
  ]);
  return stdout
    .toString()
    .split('\0')
    .filter(Boolean)
    .map((match) => match.slice(commit.length + 1));
}
