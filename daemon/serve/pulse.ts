import { basename, join } from 'node:path';
import { SINGLE_AUTHORED_FILES } from '../../core/api/config.ts';
import { errorMessage, InputError } from '../../core/api/errors.ts';
import { listFolder, readTextInside, tryStat } from '../../core/api/files.ts';
import { listOtherWorktrees, type Repository, readSavedFiles } from '../../core/api/git.ts';
import { PATHS } from '../../core/api/paths.ts';
import { readState } from '../../core/api/refresh.ts';
import { taskPath } from '../../core/api/task-format.ts';
import { ledgerPath } from '../../core/api/tasks.ts';
import { shortHash } from '../../core/api/text.ts';
import { readStatus } from '../status.ts';
import type { Pulse } from './protocol.ts';

/** Doctor and check also read what no stamp covers, such as the refs of the remote. */
const PERIOD_MS = 30_000;

/** The most of its time that the server spends on asking git what is saved. */
const WATCH_SHARE = 0.2;

/** A stamp of the files as saved. Where git is slow to tell, it is asked less often, and no pulse waits for it. */
export function watchSavedFiles(repo: Repository): () => Promise<string> {
  const read = (): Promise<string> =>
    readSavedFiles(repo).then((files) => shortHash(JSON.stringify(files)), errorMessage);
  let stamp: Promise<string> | undefined;
  let due = 0;
  return () => {
    const start = performance.now();
    if (stamp && start < due) return stamp;
    due = Number.POSITIVE_INFINITY;
    const next = read();
    void next.then(() => {
      stamp = next;
      due = start + (performance.now() - start) / WATCH_SHARE;
    });
    stamp ??= next;
    return stamp;
  };
}

function listNames({ root }: Repository, folder: string): string[] {
  try {
    return listFolder(root, folder);
  } catch (error) {
    // The view that reads this folder says what is wrong with it.
    if (error instanceof InputError) return [];
    throw error;
  }
}

function stampPaths({ root }: Repository, paths: readonly string[], ...others: unknown[]): string {
  const marks = paths.map((path) => {
    const stats = tryStat(join(root, path));
    return stats && [path, stats.size, stats.mtimeMs, stats.ino];
  });
  return shortHash(JSON.stringify([marks, others]));
}

export async function readPulse(repo: Repository, saved: string): Promise<Pulse> {
  const status = await readStatus(repo);
  const taskFiles = listNames(repo, PATHS.tasks).map(taskPath);
  // A task's standing depends on the claims, and on its copies in the other worktrees.
  const copies = listOtherWorktrees(repo).map((other) => stampPaths(other, taskFiles));
  const tasks = stampPaths(repo, taskFiles, copies, tryStat(ledgerPath(repo))?.mtimeMs);
  const examined = [
    PATHS.agents,
    PATHS.claude,
    ...SINGLE_AUTHORED_FILES,
    ...listNames(repo, PATHS.notes).map((name) => `${PATHS.notes}/${name}`),
    ...Object.keys(readState(repo)?.outputs ?? {}),
  ];
  const period = Math.floor(Date.now() / PERIOD_MS);
  const settings = [PATHS.config, PATHS.ignore, PATHS.edcIgnore, PATHS.profile];
  return {
    project: basename(repo.root),
    branch: readTextInside(repo.gitDir, 'HEAD')?.match(/^ref: refs\/heads\/([^.].*)/)?.[1],
    status,
    stamps: {
      tasks,
      delta: stampPaths(repo, [PATHS.delta]),
      map: stampPaths(repo, settings, status.head),
      saved,
      routes: stampPaths(repo, settings, saved),
      check: stampPaths(repo, settings, saved, period),
      doctor: stampPaths(repo, examined, tasks, status.head, status.pending, period),
    },
  };
}
