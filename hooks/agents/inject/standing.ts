// The open tasks and accepted decisions that a conversation starts with.
import { join } from 'node:path';
import { readTextInside, tryStat } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { PATHS } from '../../../core/api/paths.ts';
import { clip } from '../../../core/api/text.ts';

const MAX_ITEMS = 8;
const MAX_LENGTH = 160;

function renderList(title: string, items: readonly string[], command: string): string[] {
  if (items.length === 0) return [];
  const lines = items.slice(0, MAX_ITEMS).map((item) => `- ${clip(item.replace(/\s+/g, ' '), MAX_LENGTH)}`);
  const cut = items.length - lines.length;
  return [[title, ...lines, ...(cut > 0 ? [`… and ${cut} more: \`${command}\`.`] : [])].join('\n')];
}

export async function describeTasks(repo: Repository): Promise<string[]> {
  if (!tryStat(join(repo.root, PATHS.tasks))) return [];
  const { surveyTasks } = await import('../../../core/api/tasks.ts');
  const { describeStanding, isOpen } = await import('../../../core/api/task-format.ts');
  const { tasks, standings } = surveyTasks(repo);
  const items = tasks.filter(isOpen).map(({ id, title, status }) => {
    const standing = standings[id];
    return `Task ${id} (${standing?.ready === false ? describeStanding(standing) : status}): ${title}`;
  });
  return renderList('Open tasks (`ctxd task show ID` prints one):', items, 'ctxd task list --open');
}

/** Leaves out those that the text `given` already quotes. */
export async function describeDecisions(repo: Repository, given: string): Promise<string[]> {
  const shared = readTextInside(repo.root, PATHS.sharedContext);
  if (!shared) return [];
  const { reviewNotes } = await import('../../../core/api/notes.ts');
  const items = reviewNotes(new Map([[PATHS.sharedContext, shared]]))
    .approved.filter(({ kind, text }) => kind === 'decision' && !given.includes(text))
    .map(({ topic, text }) => (topic ? `${topic}: ${text}` : text));
  return renderList(`Standing decisions (${PATHS.sharedContext}):`, items, 'ctxd notes list');
}
