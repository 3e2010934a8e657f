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

/** The real location of `path` under `root`, which is itself real. Refuses one that leads outside. */
export function locateInside(root: string, path: string): string {
  const real = realLocation(resolve(root, path));
  if (real === root || real.startsWith(root.endsWith(sep) ? root : root + sep)) return real;
  throw new InputError(
    path,
    undefined,
    'leads outside the repository',
    'Replace the link with a real file or folder.',
  );
}
