import type { Repository } from '../../../core/api/git.ts';
import { excuseUnseenChanges } from './baseline.ts';
import { openConversation } from './conversation.ts';
import type { HookEvent } from './event.ts';
import type { Message } from './message.ts';
import { readInjectPolicy } from './policy.ts';
import { waitAtMost } from './waiting.ts';

/** The user is watching, and the agent has not begun. */
const WAIT_MS = 2000;

export async function onPrompt(repo: Repository, event: HookEvent): Promise<Message> {
  const conversation = openConversation(repo, event);
  const suggest = async (): Promise<string | undefined> =>
    (await import('./suggestion.ts')).suggestCode(repo, conversation, event.prompt ?? '', WAIT_MS);
  const [suggestion] = await Promise.all([
    readInjectPolicy(repo) && suggest(),
    waitAtMost(WAIT_MS, excuseUnseenChanges(repo, conversation)),
  ]);
  return { remarks: [suggestion], parts: [] };
}
