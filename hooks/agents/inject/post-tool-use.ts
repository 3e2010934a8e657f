import type { Repository } from '../../../core/api/git.ts';
import { findNews } from './baseline.ts';
import { openConversation } from './conversation.ts';
import type { HookEvent } from './event.ts';
import { renderFindings } from './findings.ts';
import { type Message, NOTHING } from './message.ts';

const READING_TOOLS = ['Read', 'Grep', 'Glob', 'LS'];

/** Git says what changed, so an edit by the shell counts like any other. */
async function describeNews(repo: Repository, event: HookEvent): Promise<Message['remarks']> {
  const conversation = openConversation(repo, event);
  const news = await findNews(repo, conversation);
  if (!news) return [];
  const untold = [...news.findings]
    .filter(([, { severity, code }]) => severity === 'error' || code === 'generated-edited')
    .flatMap(([key, finding]) => (conversation.claim(`told ${key}`) ? finding : []));
  return [renderFindings('From `ctxd check`, new since this conversation began:', untold, news.report.base)];
}

export async function onPostToolUse(repo: Repository, event: HookEvent): Promise<Message> {
  const news = READING_TOOLS.includes(event.tool) ? [] : await describeNews(repo, event);
  // An agent that takes no text before a tool call gets the module's doc after it.
  const hadDocs = Object.values(event.adapter.events).includes('before-tool');
  const { remarks, parts } = hadDocs
    ? NOTHING
    : await (await import('./pre-tool-use.ts')).onPreToolUse(repo, event);
  return { remarks: [...news, ...remarks], parts };
}
