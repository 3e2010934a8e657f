import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { errorCode, InputError } from '../errors.ts';

/** Follows links as far as the path exists, dangling ones too. */
function realLocation(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' && errorCode(error) !== 'ENOTDIR') throw error;
    const parent = realLocation(dirname(path));
    const dangling =
      errorCode(error) === 'ENOENT' && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
    return dangling ? realLocation(resolve(parent, readlinkSync(path))) : join(parent, basename(path));
  }
}

const GIT_FOLDER = /(^|[\\/])\.git([\\/]|$)/i;

function refuse(path: string, reason: string): never {
  throw new InputError(path, undefined, reason, 'Replace the link with a real file or folder.');
}

function follow(root: string, path: string): string {
  try {
    return realLocation(resolve(root, path));
  } catch (error) {
    if (errorCode(error) === 'ELOOP' || error instanceof RangeError)
      refuse(path, 'is a link that leads to itself');
    throw error;
  }
}

/**
 * The real location of `path` under `root`, which is itself real. Refuses one that leads outside, and a link
 * into `.git`: it could put a remote's password in a doc, or a doc in place of a hook.
 */
export function locateInside(root: string, path: string): string {
  const real = follow(root, path);
  if (real !== root && !real.startsWith(root.endsWith(sep) ? root : root + sep))
    refuse(path, 'leads outside the repository');
  if (GIT_FOLDER.test(real.slice(root.length)) && !GIT_FOLDER.test(path)) refuse(path, 'leads into .git');
  return real;
}
