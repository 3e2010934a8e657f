import type { Repository } from '../../../core/api/git.ts';
import { code } from '../../../core/api/text.ts';
import { findNews } from './baseline.ts';
import { openConversation } from './conversation.ts';
import type { HookEvent } from './event.ts';
import { renderFindings, STOP_TITLE } from './findings.ts';
import { type Message, NOTHING } from './message.ts';
import { readInjectPolicy } from './policy.ts';

/** An error holds the agent back once, and no turn is prolonged twice. */
export async function onStop(repo: Repository, event: HookEvent): Promise<Message> {
  if (event.mustStop || !readInjectPolicy(repo)) return NOTHING;
  const conversation = openConversation(repo, event);
  const news = await findNews(repo, conversation, { final: true });
  if (!news) return NOTHING;
  const errors = [...news.findings].filter(([, { severity }]) => severity === 'error');
  if (errors.filter(([key]) => conversation.claim(`held ${key}`)).length === 0) return NOTHING;
  const { base, tests } = news.report;
  return {
    remarks: [
      renderFindings(
        STOP_TITLE,
        errors.map(([, finding]) => finding),
        base,
      ),
      tests.commands.length > 0
        ? `Then run ${tests.commands.map((command) => code(command)).join(' and ')}.`
        : undefined,
    ],
    parts: [],
  };
}
