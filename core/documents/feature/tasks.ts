import type { Feature } from '../../features/feature-map.ts';
import type { Frame } from '../../graph/types.ts';
import { memoize } from '../../memo.ts';
import { progressText } from '../../tasks/describe.ts';
import { pathsOf, touchedBy } from '../../tasks/files.ts';
import { tasksIn } from '../../tasks/read.ts';
import { isOpen, type Task } from '../../tasks/task.ts';
import { clip, plain } from '../../text/markdown.ts';
import type { Line } from '../budget.ts';
import type { Scope } from '../rank/usage.ts';

const openTasksOf = memoize(({ authored }: Frame) =>
  tasksIn(authored.files)
    .tasks.filter(isOpen)
    .map((task) => ({ task, paths: pathsOf(task), touches: touchedBy(task) })),
);

// It names a command and no path, because a task counts before it is committed.
function taskLine(task: Task): Line {
  const progress = progressText(task);
  const state = `${task.priority}${progress && `, ${progress} done`}`;
  return `- [ ] ${plain(clip(task.title, 120))} (${state}): \`ctxd task show ${task.id}\``;
}

/** The open tasks that name one of a feature's files, or a file that it will have; the most urgent first. */
export function taskLines(frame: Frame, feature: Feature, { files }: Scope): Line[] {
  return openTasksOf(frame)
    .filter(({ paths, touches }) => paths.some(feature.matches) || files.some(({ path }) => touches(path)))
    .map(({ task }) => taskLine(task));
}
