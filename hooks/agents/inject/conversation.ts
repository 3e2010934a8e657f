// What a conversation has been given: an empty file for each thing, since hooks run side by side and
// only one of them can create a file.
import { join } from 'node:path';
import { createOnce, listFolder, remove, tryStat } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { shortHash } from '../../../core/api/text.ts';
import { CLAUDE } from '../adapters.ts';
import type { HookEvent } from './event.ts';

const KEPT_MS = 30 * 24 * 60 * 60_000;

export const conversationsFolder = (repo: Repository): string => join(repo.stateDir, 'conversations-v1');

export interface Conversation {
  /** True for the first caller only. */
  claim(key: string): boolean;
  forget(): void;
  /** Where its baseline is kept, which outlasts `forget`. */
  baselinePath: string;
  /** Where the files that it last saw are listed. A subagent shares this with its parent, for which it works. */
  lookPath: string;
}

export function openConversation(repo: Repository, { adapter, session, agent }: HookEvent): Conversation {
  // Other agents run Claude Code's hooks too, and may drop the answer, so their own hooks keep a record apart.
  const owner = adapter === CLAUDE ? [] : [adapter.name];
  const locate = (id?: string): string =>
    join(conversationsFolder(repo), shortHash(JSON.stringify([session, id, ...owner])));
  const folder = locate(agent);
  return {
    claim: (key) => createOnce(join(folder, shortHash(key))),
    forget: () => remove(folder),
    baselinePath: `${folder}.json`,
    lookPath: `${locate()}.look.json`,
  };
}

export function forgetOldConversations(repo: Repository): void {
  const folder = conversationsFolder(repo);
  for (const name of listFolder(folder, '.')) {
    const lastUsed = tryStat(join(folder, name))?.mtimeMs ?? 0;
    if (Date.now() - lastUsed > KEPT_MS) remove(join(folder, name));
  }
}
