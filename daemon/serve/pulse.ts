import { basename, join } from 'node:path';
import { SINGLE_AUTHORED_FILES } from '../../core/api/config.ts';
import { InputError } from '../../core/api/errors.ts';
import { listFolder, readTextInside, tryStat } from '../../core/api/files.ts';
import type { Repository } from '../../core/api/git.ts';
import { PATHS } from '../../core/api/paths.ts';
import { readState } from '../../core/api/refresh.ts';
import { taskPath } from '../../core/api/task-format.ts';
import { shortHash } from '../../core/api/text.ts';
import { readStatus } from '../status.ts';
import type { Pulse } from './protocol.ts';

/** Doctor also reads files that no stamp covers, such as a nested CLAUDE.md. */
const DOCTOR_PERIOD_MS = 30_000;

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

export async function readPulse(repo: Repository): Promise<Pulse> {
  const status = await readStatus(repo);
  const tasks = stampPaths(repo, listNames(repo, PATHS.tasks).map(taskPath));
  const examined = [
    PATHS.agents,
    'CLAUDE.md',
    ...SINGLE_AUTHORED_FILES,
    ...listNames(repo, PATHS.notes).map((name) => `${PATHS.notes}/${name}`),
    ...Object.keys(readState(repo)?.outputs ?? {}),
  ];
  const period = Math.floor(Date.now() / DOCTOR_PERIOD_MS);
  return {
    project: basename(repo.root),
    branch: readTextInside(repo.gitDir, 'HEAD')?.match(/^ref: refs\/heads\/([^.].*)/)?.[1],
    status,
    stamps: {
      tasks,
      delta: stampPaths(repo, [PATHS.delta]),
      map: stampPaths(repo, [PATHS.config, PATHS.ignore, PATHS.edcIgnore, PATHS.profile], status.head),
      doctor: stampPaths(repo, examined, tasks, status.head, status.pending, period),
    },
  };
}
