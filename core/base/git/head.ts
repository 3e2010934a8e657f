import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readLooseCommit } from './loose.ts';
import type { Repository } from './repository.ts';

export interface Position {
  commit: string;
  treeId: string;
  branch?: string;
}

/** Empty for a ref that is packed, in a reftable, or a link. */
function readRef(folder: string, name: string): string {
  const file = join(folder, name);
  try {
    return lstatSync(file).isFile() ? readFileSync(file, 'utf8').replace(/\n$/, '') : '';
  } catch {
    return '';
  }
}

/**
 * HEAD as a new commit leaves it, in three small files. Starting git forks this whole process, which is a
 * large share of a small refresh. Undefined means only that git has to be asked.
 */
export function readLooseHead({ gitDir, commonDir }: Repository): Position | undefined {
  const head = readRef(gitDir, 'HEAD');
  const branch = /^ref: refs\/heads\/(\S+)$/.exec(head)?.[1];
  const commit = branch ? readRef(commonDir, `refs/heads/${branch}`) : head;
  const treeId = readLooseCommit(commonDir, commit)?.treeId;
  return treeId ? { commit, treeId, branch } : undefined;
}
