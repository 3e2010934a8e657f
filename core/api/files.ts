export { canWrite, inheritAccess } from '../base/files/access.ts';
export { type Backup, recordBackup, startBackup } from '../base/files/backup.ts';
export { locateInside } from '../base/files/contain.ts';
export { addedRules, IGNORE_FILES, IGNORE_HEADER } from '../base/files/ignore-files.ts';
export { type Lock, tryLock, withLock } from '../base/files/lock.ts';
export { listFolder, readInside, readStateFile, readTextInside, tryStat } from '../base/files/read.ts';
export { resolveTypedPath } from '../base/files/typed-path.ts';
export {
  appendTo,
  createOnce,
  makeFolder,
  move,
  remove,
  removeInside,
  sweepTemporaries,
  writeAtomically,
  writeInside,
} from '../base/files/write.ts';
