import { documentPart } from '../../../core/api/context.ts';
import type { Repository } from '../../../core/api/git.ts';
import { PATHS } from '../../../core/api/paths.ts';
import { forgetOldConversations, openConversation } from './conversation.ts';
import type { HookEvent } from './event.ts';
import type { Message } from './message.ts';
import { staleWarning } from './staleness.ts';

/** A whole session builds on this answer, so a pending refresh is worth a short wait. */
const REFRESH_WAIT_MS = 3000;

export async function onSessionStart(repo: Repository, event: HookEvent): Promise<Message> {
  // Only a resumed conversation still holds the docs that it was given.
  if (event.source !== 'resume') openConversation(repo, event).forget();
  forgetOldConversations(repo);
  const warning = await staleWarning(repo, REFRESH_WAIT_MS);
  const parts = [...documentPart(repo, 'boot', PATHS.boot), ...documentPart(repo, 'delta', PATHS.delta)];
  const sources = parts.map(({ source }) => source).join(' and ');
  return { remarks: [warning, sources && `From ctxd, so there is no need to open ${sources}:`], parts };
}
