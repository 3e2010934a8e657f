// The first release installed no `prepare-commit-msg`, without which an aborted commit leaves its docs staged.
import { join } from 'node:path';
import type { Repository } from '../../core/api/git.ts';
import type { HookName } from './block.ts';
import { planBlock } from './edit.ts';
import { findCall, readHookFile } from './hook-file.ts';
import { nativeFolder } from './places.ts';
import { writeRunner } from './runner.ts';

/** Adds that hook beside ctxd's private ones. Committed hooks and the user's own are left to `init`. */
export function addAbortHook(repo: Repository): void {
  const locate = (hook: HookName): string => join(nativeFolder(repo), hook);
  const callsRunner = (hook: HookName): boolean => {
    const file = readHookFile(locate(hook));
    return file?.executable === true && findCall(file.text, hook) === 'runner';
  };
  if (readHookFile(locate('prepare-commit-msg')) || !callsRunner('pre-commit') || !callsRunner('post-commit'))
    return;
  // That release's runner would not put the docs back after the commit.
  writeRunner(repo);
  planBlock(locate('prepare-commit-msg'), 'prepare-commit-msg', 'native').apply?.();
}
