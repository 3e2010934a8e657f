// What a conversation has been given: an empty file for each thing, since hooks run side by side and
// only one of them can create a file.
import { join } from 'node:path';
import { createOnce, listFolder, remove, tryStat } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { shortHash } from '../../../core/api/text.ts';
import type { HookEvent } from './event.ts';

const KEPT_MS = 30 * 24 * 60 * 60_000;

export const conversationsFolder = (repo: Repository): string => join(repo.stateDir, 'conversations-v1');

export interface Conversation {
  /** True for the first caller only. */
  claim(key: string): boolean;
  forget(): void;
}

export function openConversation(repo: Repository, { session, agent }: HookEvent): Conversation {
  const folder = join(conversationsFolder(repo), shortHash(JSON.stringify([session, agent])));
  return {
    claim: (key) => createOnce(join(folder, shortHash(key))),
    forget: () => remove(folder),
  };
}

export function forgetOldConversations(repo: Repository): void {
  const folder = conversationsFolder(repo);
  for (const name of listFolder(folder, '.')) {
    const lastUsed = tryStat(join(folder, name))?.mtimeMs ?? 0;
    if (Date.now() - lastUsed > KEPT_MS) remove(join(folder, name));
  }
}
