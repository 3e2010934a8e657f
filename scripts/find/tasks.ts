import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { z } from 'zod';
import { CtxdError } from '../../core/base/errors.ts';
import { listCommits, readCommits } from '../../core/base/git/commits.ts';
import type { Commit } from '../../core/base/git/log.ts';
import { type Repository, requireCommit } from '../../core/base/git/repository.ts';
import { git } from '../../core/base/git/run.ts';
import { loadCodebase } from '../../core/knowledge/loader.ts';

const TASK = z.object({
  id: z.string(),
  /** Its last part names the clone. */
  repo: z.string(),
  /** Where the task starts: nothing later may be seen. */
  commit: z.string(),
  query: z.string(),
  /** What the real change touched. */
  files: z.array(z.string()).min(1),
  /** The lines that it touched in each, numbered as at `commit`. */
  lines: z.record(z.string(), z.array(z.number())).optional(),
});

export type Task = z.infer<typeof TASK>;

const COMMITS_PER_TASK = 20;
const MAX_FILES = 3;
const MIN_WORDS = 4;
/** These say nothing of the code, or name the change that they undo. */
const ROUTINE = /^(chore|release|revert|bump|style|build|ci|docs?|tests?|v?\d+\.\d+)\b/i;
const TRAILER = /^[\w-]+-by: .*$/gim;

export function readTasks(path: string): Task[] {
  return readFileSync(path, 'utf8')
    .split('\n')
    .flatMap((line, at) => {
      try {
        return line.trim() ? [TASK.parse(JSON.parse(line))] : [];
      } catch {
        throw new CtxdError(`${path}:${at + 1} is not a task.`, 'Give id, repo, commit, query and files.');
      }
    });
}

/** The latest commits that edited a few source files: the message is the query, and the parent the start. */
export async function tasksFromHistory(repo: Repository, count: number): Promise<Task[]> {
  const head = await requireCommit(repo, 'HEAD');
  const { files: known } = await loadCodebase(repo, { kind: 'rev', commit: head });
  const isSource = (path: string): boolean => known.get(path)?.role === 'source' && !!known.get(path)?.facts;
  const toTask = async ({ id, subject, body, changes }: Commit): Promise<Task | undefined> => {
    const files = changes.map(({ path }) => path).filter(isSource);
    if (ROUTINE.test(subject) || subject.split(' ').length < MIN_WORDS) return undefined;
    if (files.length === 0 || files.length > MAX_FILES) return undefined;
    const commit = await requireCommit(repo, `${id}^`);
    // A file that the commit adds cannot be found before it.
    const existing = (await git(repo, ['ls-tree', '-z', '--name-only', commit, '--', ...files])).split('\0');
    if (!files.every((file) => existing.includes(file))) return undefined;
    const query = `${subject}\n${body.replace(TRAILER, '')}`.trim();
    return { id: id.slice(0, 10), repo: basename(repo.root), commit, query, files };
  };
  const tasks: Task[] = [];
  for (const change of await readCommits(repo, await listCommits(repo, head, count * COMMITS_PER_TASK))) {
    const task = await toTask(change);
    if (task && tasks.push(task) === count) break;
  }
  return tasks;
}
