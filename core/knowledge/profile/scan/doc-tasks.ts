import type { Repository } from '../../../base/git/repository.ts';
import { PATHS } from '../../../base/paths.ts';
import { clip } from '../../../base/text/markdown.ts';
import { addTask } from '../../tasks/add.ts';
import { listTasks } from '../../tasks/read.ts';
import type { MissingDoc } from '../detect/reference-docs.ts';

export interface QueuedTask {
  /** Absent in a dry run. */
  id?: number;
  path: string;
}

function draftBriefing({ path, purpose }: MissingDoc): object {
  return {
    title: clip(`Write ${path}`, 99),
    context: `The project profile, ${PATHS.profile}, calls for the reference doc ${path}, which does not exist.`,
    why: 'Without it, everyone who is new to this code has to work its conventions out again.',
    what: `The file ${path}. It covers: ${purpose}.`,
    how: 'Describe only what the code does today, and give the path of a real example for each pattern.',
    done_when: `${path} is committed, and \`ctxd project scan\` no longer lists it as missing.`,
    priority: path.endsWith('/project-structure-reference.md') ? 'high' : 'medium',
    files: [path, PATHS.profile],
  };
}

/** One task for each doc that has none yet. A closed task counts, so that a doc declined stays declined. */
export async function queueDocTasks(
  repo: Repository,
  docs: readonly MissingDoc[],
  dryRun = false,
): Promise<QueuedTask[]> {
  const { tasks } = listTasks(repo);
  const queued: QueuedTask[] = [];
  for (const doc of docs) {
    if (tasks.some(({ title, files }) => title.includes(doc.path) || files?.[0] === doc.path)) continue;
    queued.push({ id: dryRun ? undefined : (await addTask(repo, draftBriefing(doc))).id, path: doc.path });
  }
  return queued;
}
