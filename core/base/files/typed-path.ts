import { relative, resolve, sep } from 'node:path';
import { CtxdError } from '../errors.ts';
import type { Repository } from '../git/repository.ts';
import { normalizeTypedPath } from '../text/path.ts';
import { locateInside } from './contain.ts';
import { tryStat } from './read.ts';

/** A typed path as git spells it: taken from the real folder `from`, or from the root if only there it exists. */
export function resolveTypedPath(repo: Repository, typed: string, from: string = repo.root): string {
  if (typed.includes('\0')) throw new CtxdError('A path cannot hold a NUL character.', 'Check the path.');
  // A real name may end in a space or hold a backslash.
  const isLiteral = [from, repo.root].some((folder) => tryStat(resolve(folder, typed)));
  const path = isLiteral ? typed : normalizeTypedPath(typed);
  const fromHere = resolve(from, path);
  const fromRoot = resolve(repo.root, path);
  const absolute = !tryStat(fromHere) && tryStat(fromRoot) ? fromRoot : fromHere;
  const spelled = (location: string): string => relative(repo.root, location).split(sep).join('/');
  if (!/^\.\.(\/|$)/.test(spelled(absolute))) return spelled(absolute);
  try {
    return spelled(locateInside(repo.root, absolute));
  } catch {
    throw new CtxdError(`${typed} is outside this repository.`, `Give a path under ${repo.root}.`);
  }
}
