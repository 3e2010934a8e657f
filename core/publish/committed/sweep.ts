import { readTextInside } from '../../base/files/read.ts';
import { removeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import type { Snapshot } from '../../source/snapshot/snapshot.ts';
import type { OutputWriter } from '../refresh/writer.ts';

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
