import { basename, dirname, join, relative, sep } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { isAuthoredPath, keptNotesFolder, SINGLE_AUTHORED_FILES } from '../core/api/config.ts';
import { readTextInside } from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';
import { findEntryFile, PATHS } from '../core/api/paths.ts';
import { dirName, isInside } from '../core/api/text.ts';
import { PID_FILE } from './presence.ts';
import { REBASE_FOLDERS } from './queue.ts';

export interface Watch {
  /** Moves the watch on HEAD's ref to the branch that is checked out now. */
  followHead(): Promise<void>;
  close(): Promise<void>;
}

interface Listener {
  onChange(): void;
  onError(error: unknown): void;
}

type Filter = (path: string) => boolean;

/** Accepts these paths and the folders on the way to them, which is how one that appears later is seen. */
function towards(targets: readonly string[]): Filter {
  return (path) => targets.some((target) => target === path || isInside(path, target));
}

const towardsAuthored = towards([...SINGLE_AUTHORED_FILES, PATHS.notes, PATHS.sessions, '.git']);

function isAuthoredOrAbove(path: string): boolean {
  return (
    towardsAuthored(path) ||
    isAuthoredPath(path) ||
    isAuthoredPath(`${path}/SESSION.md`) ||
    isAuthoredPath(`${path}/task.json`)
  );
}

const towardsGitState = towards(['HEAD', 'ctxd/queue', `ctxd/${PID_FILE}`, 'reftable/tables.list']);

function isGitState(path: string): boolean {
  return towardsGitState(path) || REBASE_FOLDERS.includes(path) || dirName(path) === 'ctxd/queue';
}

async function watchOnly(folder: string, accepts: Filter, listener: Listener): Promise<FSWatcher> {
  const spelled = (path: string): string => relative(folder, path).split(sep).join('/');
  const watcher = watch(folder, {
    ignored: (path) => spelled(path) !== '' && !accepts(spelled(path)),
    ignoreInitial: true,
    ignorePermissionErrors: true,
    atomic: false,
  });
  watcher.on('all', listener.onChange).on('error', listener.onError);
  // chokidar drops a change that closely follows another, and misses a file that came and went.
  watcher.on('raw', (_event, name, details) => {
    const { watchedPath = folder } = details as { watchedPath?: string };
    if (name && accepts(spelled(join(watchedPath, name)))) listener.onChange();
  });
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  return watcher;
}

/** Watches the queue, HEAD, the authored files, other worktrees' notes and ctxd's entry file; never the source. */
export async function watchRepository(repo: Repository, listener: Listener): Promise<Watch> {
  const entry = findEntryFile();
  const keptNotes = relative(repo.commonDir, keptNotesFolder(repo)).split(sep).join('/');
  const fixed = await Promise.all([
    watchOnly(repo.root, isAuthoredOrAbove, listener),
    watchOnly(repo.gitDir, isGitState, listener),
    watchOnly(repo.commonDir, (path) => towards([keptNotes])(path) || isInside(keptNotes, path), listener),
    watchOnly(dirname(entry), towards([basename(entry)]), listener),
  ]);
  let branch: { ref: string; watcher: Promise<FSWatcher> } | undefined;
  const followHead = async (): Promise<void> => {
    const ref = readTextInside(repo.gitDir, 'HEAD')?.match(/^ref: (.+)/)?.[1];
    if (!ref || ref === branch?.ref) return;
    const earlier = branch;
    branch = { ref, watcher: watchOnly(repo.commonDir, towards([ref]), listener) };
    await branch.watcher;
    await (await earlier?.watcher)?.close();
  };
  await followHead();
  return {
    followHead,
    async close() {
      await Promise.all([...fixed, await branch?.watcher].map((watcher) => watcher?.close()));
    },
  };
}
