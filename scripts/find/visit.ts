import { cpSync, existsSync, linkSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { indexFolder } from '../../core/answers/search/index/folder.ts';
import { openRepository, type Repository, requireCommit } from '../../core/base/git/repository.ts';
import { git } from '../../core/base/git/run.ts';
import { groupBy } from '../../core/base/text/order.ts';
import type { Task } from './tasks.ts';

/** Borrows the original's objects and checks nothing out: HEAD moves cheaply, and the original stays as it is. */
async function scratchClone(original: Repository, folder: string): Promise<Repository> {
  const format = (await git(original, ['rev-parse', '--show-object-format'])).trim();
  await git({ root: original.root }, ['init', '--quiet', `--object-format=${format}`, folder]);
  const clone = openRepository(folder);
  writeFileSync(join(clone.gitDir, 'objects/info/alternates'), join(original.commonDir, 'objects'));
  const shallow = join(original.commonDir, 'shallow');
  if (existsSync(shallow)) cpSync(shallow, join(clone.gitDir, 'shallow'), { preserveTimestamps: true });
  return clone;
}

async function oldestFirst(repo: Repository, tasks: readonly Task[]): Promise<Task[]> {
  const times = new Map<string, number>();
  for (const { commit } of tasks) {
    times.set(
      commit,
      Number(await git(repo, ['log', '-1', '--format=%ct', await requireCommit(repo, commit)])),
    );
  }
  return tasks.toSorted((a, b) => (times.get(a.commit) ?? 0) - (times.get(b.commit) ?? 0));
}

/** The index replaces its files and never edits one, so two commits can share them. */
function inheritIndex(from: string, to: string): void {
  if (existsSync(to) || !existsSync(from)) return;
  mkdirSync(to, { recursive: true });
  for (const name of readdirSync(from)) linkSync(join(from, name), join(to, name));
}

/**
 * Gives each task a repository whose HEAD is the task's commit. Its index starts from that of the task
 * before, and is kept in `work`, so a later run only ranks.
 */
export async function* visit(
  tasks: readonly Task[],
  clones: string,
  work: string,
): AsyncGenerator<[Task, Repository]> {
  for (const [name, own] of groupBy(tasks, ({ repo }) => basename(repo))) {
    const clone = await scratchClone(openRepository(join(clones, name)), join(work, name));
    let previous = clone;
    for (const task of await oldestFirst(clone, own)) {
      const commit = await requireCommit(clone, task.commit);
      const repo = { ...clone, stateDir: join(clone.stateDir, 'at', commit) };
      await git(repo, ['update-ref', '--no-deref', 'HEAD', commit]);
      inheritIndex(indexFolder(previous), indexFolder(repo));
      yield [task, repo];
      previous = repo;
    }
  }
}
