import type { Repository } from '../../base/git/repository.ts';
import { runGitSync } from '../../base/git/run.ts';
import { decodeText } from '../../base/text/decode.ts';

/** Undefined when git says no. */
export function askGit(repo: Repository, ...args: string[]): string | undefined {
  const { status, stdout } = runGitSync(repo, args);
  return status === 0 ? decodeText(stdout).trim() : undefined;
}
