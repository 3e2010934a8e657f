import type { HookFile } from '../hook-file.ts';
import { lefthook } from './lefthook.ts';
import type { Manager } from './manager.ts';
import { preCommit } from './pre-commit.ts';

export const MANAGERS: readonly Manager[] = [lefthook, preCommit];

/** The tool that generated a hook file. */
export function detectHookManager(file: HookFile | undefined): Manager | undefined {
  return file && MANAGERS.find(({ signature }) => signature.test(file.text));
}
