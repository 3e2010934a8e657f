import { liveQuery } from '../../base/query/query.ts';
import { clip, plain } from '../../base/text/markdown.ts';
import type { Scope } from '../../graph/types.ts';
import type { Feature } from '../../knowledge/features/feature-map.ts';
import { progressText } from '../../knowledge/tasks/describe.ts';
import { taskPaths, touchedBy } from '../../knowledge/tasks/files.ts';
import { parseTasks } from '../../knowledge/tasks/read.ts';
import { isOpen, type Task } from '../../knowledge/tasks/task.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';
import type { Line } from '../budget.ts';

const getOpenTasks = liveQuery(FRAME, 'openTasks', ({ authored }) =>
  parseTasks(authored.files)
    .tasks.filter(isOpen)
    .map((task) => ({ task, paths: taskPaths(task), touches: touchedBy(task) })),
);

// It names a command and no path, because a task counts before it is committed.
function taskLine(task: Task): Line {
  const progress = progressText(task);
  const state = `${task.priority}${progress && `, ${progress} done`}`;
  return `- [ ] ${plain(clip(task.title, 120))} (${state}): \`ctxd task show ${task.id}\``;
}

/** The open tasks that name one of a feature's files, or a file that it will have; the most urgent first. */
export function taskLines(frame: Frame, feature: Feature, { files }: Scope): Line[] {
  return getOpenTasks(frame)
    .filter(({ paths, touches }) => paths.some(feature.matches) || files.some(({ path }) => touches(path)))
    .map(({ task }) => taskLine(task));
}
