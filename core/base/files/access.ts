// Several users may work in one repository: a group that shares it, root now and then, and those who can only read.
import { accessSync, chmodSync, chownSync, constants, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { tryStat } from './read.ts';

const GROUP_WRITES = 0o020;
const STICKY = 0o1000;
const SET_GROUP = 0o2000;

/**
 * Makes something new as open as the folder that it goes into. What root makes belongs to that folder's owner,
 * and a group that may write the folder, as under `core.sharedRepository`, may write this too.
 */
export function inheritAccess(path: string, folder: string = dirname(path), keepsMode = false): void {
  if (process.platform === 'win32') return;
  try {
    const parent = statSync(folder);
    const isForeign = process.getuid?.() === 0 && parent.uid !== 0;
    const isShared = (parent.mode & GROUP_WRITES) !== 0;
    if (parent.mode & STICKY || !(isForeign || isShared)) return;
    const own = statSync(path);
    // What only its owner may read stays so.
    if (isShared && !keepsMode && own.mode & 0o040)
      chmodSync(path, own.mode | GROUP_WRITES | (own.isDirectory() ? parent.mode & SET_GROUP : 0));
    if (isForeign || own.gid !== parent.gid) chownSync(path, isForeign ? parent.uid : own.uid, parent.gid);
  } catch {
    // It is somebody else's already, or the file system has no owners.
  }
}

/** Whether this user may create files in a folder, or create the folder if it is missing. */
export function canWrite(folder: string): boolean {
  try {
    if (!tryStat(folder)) return canWrite(dirname(folder));
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
