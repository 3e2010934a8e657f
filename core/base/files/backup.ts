import { join } from 'node:path';
import type { Repository } from '../git/repository.ts';
import { readInside, tryStat } from './read.ts';
import { writeAtomically } from './write.ts';

export interface Backup {
  /** Absolute; it exists once something is saved. */
  folder: string;
  saved: string[];
  /** Copies a work-tree file, if there is one, before it is replaced or removed. `bytes` stand for a file elsewhere. */
  save(path: string, bytes?: Uint8Array): void;
}

/** Backups go to the common git dir, which outlasts `git worktree remove`. */
export function startBackup(repo: Repository): Backup {
  const stamp = new Date().toISOString().replace(/[:.]/g, '-');
  const folder = join(repo.sharedDir, 'backups', `${stamp}-${process.pid}`);
  const saved: string[] = [];
  return {
    folder,
    saved,
    save(path, bytes = readInside(repo.root, path)) {
      if (!bytes || tryStat(join(folder, path))) return;
      writeAtomically(join(folder, path), bytes);
      saved.push(path);
    },
  };
}

/** What a command reports of a backup; undefined when nothing was saved. */
export const recordBackup = ({ folder, saved }: Backup): { folder: string; paths: string[] } | undefined =>
  saved.length > 0 ? { folder, paths: saved } : undefined;
