// The only module that writes, moves or removes files.

import {
  appendFileSync,
  chmodSync,
  closeSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { errorCode } from '../errors.ts';
import type { Repository } from '../git/repository.ts';
import { memoize } from '../memo.ts';
import { shortHash } from '../text/hash.ts';
import { canWrite, inheritAccess } from './access.ts';
import { locateInside } from './contain.ts';
import { listFolder, readInside, tryStat } from './read.ts';
import { requireLiveWorktree } from './worktrees.ts';

type Content = string | Uint8Array;

const TEMPORARY = '.ctxd-tmp';
const LONGEST_WRITE_MS = 60_000;
/** Windows refuses a rename while a reader, an indexer or a virus scanner has either file open. */
const IN_USE = new Set<string | undefined>(['EPERM', 'EACCES', 'EBUSY']);
const LONGEST_RENAME_WAIT_MS = 1000;

let temporaryCount = 0;

/** Never brings back the git dir of a worktree that was removed. */
export function makeFolder(path: string): void {
  requireLiveWorktree(path);
  if (tryStat(path)?.isDirectory()) return;
  if (!tryStat(dirname(path))) makeFolder(dirname(path));
  mkdirSync(path, { recursive: true });
  inheritAccess(path);
}

/** Where indexes and markers go: the state folder, or a private one for a user who can only read the repository. */
export const findScratchFolder: (repo: Repository) => string = memoize((repo: Repository): string => {
  if (canWrite(repo.stateDir)) return repo.stateDir;
  const uid = process.getuid?.();
  const folder = join(tmpdir(), `ctxd-${uid}-${shortHash(repo.stateDir)}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = lstatSync(folder);
  // Anybody could have taken that name first.
  return stats.isDirectory() && stats.uid === (uid ?? stats.uid) ? folder : mkdtempSync(`${folder}-`);
});

function writeParts(path: string, parts: readonly Content[]): void {
  const descriptor = openSync(path, 'w');
  try {
    for (const part of parts) writeFileSync(descriptor, part);
  } finally {
    closeSync(descriptor);
  }
}

function replaceThrough(
  scratch: string,
  path: string,
  content: Content | Content[],
  mode: number | undefined,
): void {
  const temporary = join(scratch, `.${process.pid}-${temporaryCount++}${TEMPORARY}`);
  try {
    writeParts(temporary, Array.isArray(content) ? content : [content]);
    if (mode !== undefined) chmodSync(temporary, mode);
    inheritAccess(temporary, dirname(path), mode !== undefined);
    requireLiveWorktree(scratch);
    move(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

/** Writes an absolute path, so that a reader sees the old bytes or the new and never half. */
export function writeAtomically(path: string, content: Content | Content[], mode?: number): void {
  makeFolder(dirname(path));
  replaceThrough(dirname(path), path, content, mode);
}

/**
 * Writes a work-tree file atomically, through any symlink and keeping its mode, unless it already holds
 * these bytes. The temporary file sits in the git dir, where `git status` cannot see it.
 */
export function writeInside(repo: Repository, path: string, content: Content, mode?: number): boolean {
  if (readInside(repo.root, path)?.equals(Buffer.from(content))) return false;
  const real = locateInside(repo.root, path);
  const keptMode = mode ?? tryStat(real)?.mode;
  makeFolder(dirname(real));
  makeFolder(repo.stateDir);
  try {
    replaceThrough(repo.stateDir, real, content, keptMode);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    replaceThrough(dirname(real), real, content, keptMode);
  }
  return true;
}

/** Creates an empty file at an absolute path. Of several processes that try, it is true for exactly one. */
export function createOnce(path: string): boolean {
  makeFolder(dirname(path));
  try {
    writeFileSync(path, '', { flag: 'wx' });
    inheritAccess(path);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}

/** Adds to the end of an absolute path, whose folder has to exist. */
export function appendTo(path: string, content: Content): void {
  requireLiveWorktree(path);
  const isNew = !tryStat(path);
  appendFileSync(path, content);
  if (isNew) inheritAccess(path);
}

/** Renames an absolute path (a link, not its target), replacing what is there. */
export function move(from: string, to: string): void {
  for (let waitMs = 5; ; waitMs *= 2) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const mayPass = process.platform === 'win32' && IN_USE.has(errorCode(error));
      if (!mayPass || waitMs > LONGEST_RENAME_WAIT_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waitMs);
    }
  }
}

/** Removes an absolute path, and all that is under it. */
export function remove(path: string): void {
  rmSync(path, { force: true, recursive: true });
}

/** Removes a work-tree file (a link, not its target), and the folders that this leaves empty. */
export function removeInside(repo: Repository, path: string): void {
  let folder = locateInside(repo.root, dirname(path));
  rmSync(join(folder, basename(path)), { force: true });
  try {
    for (; folder !== repo.root; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // The first folder that still holds something ends the climb.
  }
}

/** Removes the temporary files that killed writers left in a folder. */
export function sweepTemporaries(folder: string): void {
  for (const name of listFolder(folder, '.').filter((entry) => entry.endsWith(TEMPORARY))) {
    const path = join(folder, name);
    if (Date.now() - (tryStat(path)?.mtimeMs ?? 0) > LONGEST_WRITE_MS) remove(path);
  }
}
