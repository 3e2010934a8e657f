import { basename, dirname, join, relative, sep } from 'node:path';
import { InputError } from '../../core/api/errors.ts';
import { locateInside, tryStat } from '../../core/api/files.ts';
import { configuredHooksPath, type Repository } from '../../core/api/git.ts';

export interface HookDir {
  /** `folder` is a `core.hooksPath` in this repository; `foreign` is one that other repositories may use. */
  kind: 'native' | 'husky' | 'folder' | 'foreign';
  folder: string;
  /** Where git itself looks, when that is husky's generated folder. */
  launchers?: string;
}

export interface Places {
  /** The hooks that git runs now. */
  active: HookDir;
  /** `.husky/` in a clone where husky has not run yet; it takes over at the next `npm install`. */
  upcoming?: HookDir;
}

function realInside(repo: Repository, folder: string): string | undefined {
  for (const root of [repo.commonDir, repo.root]) {
    try {
      return locateInside(root, folder);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

export const nativeFolder = (repo: Repository): string => join(repo.commonDir, 'hooks');

/** Undefined for a folder that is, or links to, somewhere outside the repository. */
export function resolvePlace(repo: Repository, folder: string): HookDir | undefined {
  const real = realInside(repo, folder);
  if (!real) return undefined;
  if (real === nativeFolder(repo)) return { kind: 'native', folder: real };
  const isHusky =
    basename(real) === '_' && (basename(dirname(real)) === '.husky' || tryStat(join(real, 'h')));
  return isHusky
    ? { kind: 'husky', folder: dirname(real), launchers: real }
    : { kind: 'folder', folder: real };
}

export async function findPlaces(repo: Repository): Promise<Places> {
  const configured = await configuredHooksPath(repo);
  const folder = configured?.folder ?? nativeFolder(repo);
  const own = configured?.local === false ? undefined : resolvePlace(repo, folder);
  const active: HookDir = own ?? { kind: 'foreign', folder };
  const awaitsHusky = !configured?.local && tryStat(join(repo.root, '.husky'))?.isDirectory();
  return { active, upcoming: awaitsHusky ? resolvePlace(repo, join(repo.root, '.husky', '_')) : undefined };
}

/** Relative to the root when it is under it. */
export function shownPath(repo: Repository, path: string): string {
  return path.startsWith(repo.root + sep) ? relative(repo.root, path).split(sep).join('/') : path;
}
