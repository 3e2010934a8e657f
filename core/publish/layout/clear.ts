import { CtxdError } from '../../base/errors.ts';
import { recordBackup, startBackup } from '../../base/files/backup.ts';
import { readInside, readTextInside } from '../../base/files/read.ts';
import { removeInside } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { sha256 } from '../../base/text/hash.ts';
import { baseName } from '../../base/text/path.ts';
import { GENERATED_MARK } from '../../documents/document.ts';
import { holdsNoEdit } from '../committed/provenance.ts';
import { commitDocsSetting } from '../committed/setting.ts';
import { readState } from '../refresh/state.ts';
import type { BackupRecord, RefreshState } from '../refresh/types.ts';
import { compiledFiles, contextFiles, isCtxdManifest, VOLATILE_FILES } from './files.ts';
import { inspectLayout } from './inspect.ts';

export interface Cleared {
  removed: string[];
  backup?: BackupRecord;
}

export const FOREIGN_LAYOUT = {
  message: '.context/ belongs to another tool, so ctxd leaves it alone.',
  fix: 'To use ctxd here, move that folder and run `ctxd init`.',
};

/** Tells ctxd's files, edited or not, from those of an agent or a person. The state may be gone. */
function ownership(repo: Repository, outputs: RefreshState['outputs']): (path: string) => boolean {
  const builtHere = isCtxdManifest(readTextInside(repo.root, PATHS.manifest) ?? '');
  return (path) =>
    path in outputs ||
    (builtHere && VOLATILE_FILES.includes(path)) ||
    Boolean(readInside(repo.root, path)?.subarray(0, 100).includes(GENERATED_MARK));
}

/** Removes both layouts, never an authored file. What ctxd did not write, byte for byte, is backed up first. */
export function clearContext(repo: Repository, { ownOnly = false } = {}): Cleared {
  if (inspectLayout(repo).kind === 'foreign') throw new CtxdError(FOREIGN_LAYOUT.message, FOREIGN_LAYOUT.fix);
  const outputs = readState(repo)?.outputs ?? {};
  const isRemoved = ownOnly
    ? ownership(repo, outputs)
    : (path: string) => baseName(path) !== '.gitattributes';
  const removed = [...compiledFiles(repo.root), ...contextFiles(repo.root)].filter(isRemoved).sort();
  const committed = commitDocsSetting(repo);
  const backup = startBackup(repo);
  for (const path of removed) {
    const bytes = readInside(repo.root, path);
    if (!bytes || sha256(bytes) === outputs[path]?.sha256) continue;
    if (!(committed && holdsNoEdit(repo, path))) backup.save(path);
  }
  for (const path of removed) removeInside(repo, path);
  return { removed, backup: recordBackup(backup) };
}
