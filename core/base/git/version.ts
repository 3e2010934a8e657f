import { CtxdError } from '../errors.ts';
import type { Repository } from './repository.ts';
import { git } from './run.ts';

const MINIMUM_GIT = '2.25';

/** Compares the first two numbers of versions such as `2.39.5` and `2.45.1.windows.1`. */
export function isAtLeast(version: string, minimum: string): boolean {
  const rank = (text: string): number => {
    const [major = 0, minor = 0] = text.match(/\d+/g)?.map(Number) ?? [];
    return major * 1000 + minor;
  };
  return rank(version) >= rank(minimum);
}

export async function readGitVersion(repo: Repository): Promise<string> {
  return /\d\S*/.exec(await git(repo, ['version']))?.[0] ?? '';
}

/** What to tell the user whose git is too old. */
export async function checkGitVersion(repo: Repository): Promise<CtxdError | undefined> {
  const version = await readGitVersion(repo);
  if (isAtLeast(version, MINIMUM_GIT)) return undefined;
  return new CtxdError(`This is git ${version}, and ctxd needs ${MINIMUM_GIT} or later.`, 'Upgrade git.');
}
