import { documentPart } from '../../../core/api/context.ts';
import { type Repository, readSavedFiles } from '../../../core/api/git.ts';
import { PATHS } from '../../../core/api/paths.ts';
import { code } from '../../../core/api/text.ts';
import { readBaseline, takeBaseline } from './baseline.ts';
import { type Conversation, forgetOldConversations, openConversation } from './conversation.ts';
import type { HookEvent } from './event.ts';
import { startFirstIndex } from './first-index.ts';
import { listUnseenChanges } from './look.ts';
import type { Message } from './message.ts';
import { staleWarning } from './staleness.ts';
import { describeDecisions, describeTasks } from './standing.ts';
import { waitAtMost } from './waiting.ts';

/** A whole session builds on this answer, so a pending refresh is worth a short wait. */
const REFRESH_WAIT_MS = 3000;
const BASELINE_WAIT_MS = 4000;
/** For the baseline and what git takes before it. */
const FILES_WAIT_MS = 5000;
const MAX_PATHS = 20;

function describeUnseen(paths: readonly string[]): string | undefined {
  if (paths.length === 0) return undefined;
  const listed = paths.slice(0, MAX_PATHS).map((path) => code(path));
  const more = paths.length > MAX_PATHS ? ` and ${paths.length - MAX_PATHS} more` : '';
  return `Changed since this conversation last ran, so read them again before you rely on them: ${listed.join(', ')}${more}.`;
}

/** Takes a new baseline. Gives the paths that changed since the conversation last looked. */
async function lookAtFiles(
  repo: Repository,
  conversation: Conversation,
  isResumed: boolean,
): Promise<string[]> {
  const saved = await readSavedFiles(repo);
  // The commit that it saw may have been pruned since.
  const unseen = isResumed ? await listUnseenChanges(repo, conversation, saved).catch(() => []) : [];
  await waitAtMost(BASELINE_WAIT_MS, takeBaseline(repo, conversation, saved));
  return unseen;
}

export async function onSessionStart(repo: Repository, event: HookEvent): Promise<Message> {
  const conversation = openConversation(repo, event);
  const isSubagent = event.moment === 'subagent';
  const isResumed = event.source === 'resume';
  if (!isSubagent && !isResumed) conversation.forget();
  forgetOldConversations(repo);
  // Compaction goes on with the same work, and a subagent without an id shares its parent's record.
  const goesOn = (isSubagent || event.source === 'compact') && readBaseline(conversation);
  // Neither a failed check nor a bad task or note is a reason to go without the docs.
  const [warning, tasks, unseen] = await Promise.all([
    staleWarning(repo, REFRESH_WAIT_MS),
    describeTasks(repo).catch(() => []),
    goesOn ? [] : waitAtMost(FILES_WAIT_MS, lookAtFiles(repo, conversation, isResumed)),
    startFirstIndex(repo).catch(() => {}),
  ]);
  const docs = [...documentPart(repo, 'boot', PATHS.boot), ...documentPart(repo, 'delta', PATHS.delta)];
  const decisions = await describeDecisions(repo, docs.map(({ text }) => text).join('\n')).catch(() => []);
  const isNew = (text: string): boolean =>
    isSubagent || !event.adapter.keepsStart || conversation.claim(text);
  const parts = docs.filter(({ text }) => isNew(text));
  const sources = parts.map(({ source }) => source).join(' and ');
  const lead = sources && `From ctxd, so there is no need to open ${sources}:`;
  return {
    remarks: [warning, describeUnseen(unseen ?? []), ...[...tasks, ...decisions].filter(isNew), lead],
    parts,
  };
}
