import { readTextInside } from '../files/read.ts';
import { removeInside } from '../files/write.ts';
import type { Repository } from '../git/repository.ts';
import { PATHS } from '../paths.ts';
import type { OutputWriter } from '../refresh/writer.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';

/**
 * After a switch from a branch that ignores the docs to one that commits them, those that only the first
 * had would show in `git status` as soon as the ignore rules follow.
 */
export function sweepIgnoredDocs(
  repo: Repository,
  { entries, authored }: Snapshot,
  writer: OutputWriter,
  isDoc: (path: string) => boolean,
): void {
  if (!authored.config.commitDocs || !entries.has(PATHS.index)) return;
  if (!/^\/modules\/$/m.test(readTextInside(repo.root, '.context/.gitignore') ?? '')) return;
  for (const path of Object.keys(writer.records)) {
    if (isDoc(path) && !entries.has(path) && writer.isIntact(path)) removeInside(repo, path);
  }
}
