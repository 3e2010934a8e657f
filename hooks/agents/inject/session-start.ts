import { setTimeout as delay } from 'node:timers/promises';
import { documentPart } from '../../../core/api/context.ts';
import type { Repository } from '../../../core/api/git.ts';
import { PATHS } from '../../../core/api/paths.ts';
import { readBaseline, takeBaseline } from './baseline.ts';
import { forgetOldConversations, openConversation } from './conversation.ts';
import type { HookEvent } from './event.ts';
import type { Message } from './message.ts';
import { staleWarning } from './staleness.ts';
import { describeDecisions, describeTasks } from './standing.ts';

/** A whole session builds on this answer, so a pending refresh is worth a short wait. */
const REFRESH_WAIT_MS = 3000;
const BASELINE_WAIT_MS = 4000;

export async function onSessionStart(repo: Repository, event: HookEvent): Promise<Message> {
  const conversation = openConversation(repo, event);
  const isSubagent = event.moment === 'subagent';
  // Only a resumed conversation still holds the docs that it was given.
  if (!isSubagent && !(event.source === 'resume' && event.adapter.keepsContext)) conversation.forget();
  forgetOldConversations(repo);
  // Compaction goes on with the same work, and a subagent without an id shares its parent's record.
  const goesOn = (isSubagent || event.source === 'compact') && readBaseline(conversation);
  // Neither a failed check nor a bad task or note is a reason to go without the docs.
  const baseline = goesOn ? undefined : takeBaseline(repo, conversation).catch(() => {});
  const [warning, tasks] = await Promise.all([
    staleWarning(repo, REFRESH_WAIT_MS),
    describeTasks(repo).catch(() => []),
    Promise.race([baseline, delay(BASELINE_WAIT_MS, undefined, { ref: false })]),
  ]);
  const docs = [...documentPart(repo, 'boot', PATHS.boot), ...documentPart(repo, 'delta', PATHS.delta)];
  const decisions = await describeDecisions(repo, docs.map(({ text }) => text).join('\n')).catch(() => []);
  const isNew = (text: string): boolean => isSubagent || conversation.claim(text);
  const parts = docs.filter(({ text }) => isNew(text));
  const sources = parts.map(({ source }) => source).join(' and ');
  const lead = sources && `From ctxd, so there is no need to open ${sources}:`;
  return { remarks: [warning, ...[...tasks, ...decisions].filter(isNew), lead], parts };
}
