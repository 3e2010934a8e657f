import { join } from 'node:path';
import { tryStat } from '../../base/files/read.ts';
import { resolveTypedPath } from '../../base/files/typed-path.ts';
import type { Repository } from '../../base/git/repository.ts';
import { withoutLines } from '../../base/text/path.ts';

/** As `resolveTypedPath`, for a path that may end in lines. A file that really has such a name keeps it. */
export function resolvePointer(repo: Repository, typed: string, from?: string): string {
  const whole = resolveTypedPath(repo, typed, from);
  const bare = withoutLines(typed.trim());
  return !bare || tryStat(join(repo.root, whole)) ? whole : resolveTypedPath(repo, bare, from);
}
