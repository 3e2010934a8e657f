import { holdsNoEdit } from '../committed/provenance.ts';
import { commitDocsSetting } from '../committed/setting.ts';
import { CtxdError } from '../errors.ts';
import { startBackup } from '../files/backup.ts';
import { readInside } from '../files/read.ts';
import { removeInside } from '../files/write.ts';
import type { Repository } from '../git/repository.ts';
import { readState } from '../refresh/state.ts';
import type { BackupRecord } from '../refresh/types.ts';
import { sha256 } from '../text/hash.ts';
import { nameOf } from '../text/path.ts';
import { compiledFiles, contextFiles } from './files.ts';
import { inspectLayout } from './inspect.ts';

export interface Cleared {
  removed: string[];
  backup?: BackupRecord;
}

export const FOREIGN_LAYOUT = {
  message: '.context/ belongs to another tool, so ctxd leaves it alone.',
  fix: 'To use ctxd here, move that folder and run `ctxd init`.',
};

/** Removes both layouts, never an authored file. What ctxd did not write, byte for byte, is backed up first. */
export function clearContext(repo: Repository): Cleared {
  if (inspectLayout(repo).kind === 'foreign') throw new CtxdError(FOREIGN_LAYOUT.message, FOREIGN_LAYOUT.fix);
  const outputs = readState(repo)?.outputs ?? {};
  const removed = [...compiledFiles(repo.root), ...contextFiles(repo.root)]
    .filter((path) => nameOf(path) !== '.gitattributes')
    .sort();
  const committed = commitDocsSetting(repo);
  const backup = startBackup(repo);
  for (const path of removed) {
    const bytes = readInside(repo.root, path);
    if (!bytes || sha256(bytes) === outputs[path]?.sha256) continue;
    if (!(committed && holdsNoEdit(repo, path))) backup.save(path);
  }
  for (const path of removed) removeInside(repo, path);
  return backup.saved.length > 0
    ? { removed, backup: { folder: backup.folder, paths: backup.saved } }
    : { removed };
}
