import { type Command, Option } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import {
  describeStanding,
  isOpen,
  STATUSES,
  type Standing,
  type Task,
  type TaskBoard,
} from '../../core/api/task-format.ts';
import {
  describeHandover,
  describeTasksElsewhere,
  flatten,
  progressText,
  showTask,
  surveyTasks,
} from '../../core/api/tasks.ts';
import { withChoices } from '../arguments.ts';
import { columns, examples, paint, report, warn } from '../output.ts';
import { type ContextOptions, taskId, withContextOptions } from './options.ts';

function table(tasks: readonly Task[], standings: TaskBoard['standings']): string[] {
  const remark = (standing?: Standing): string =>
    standing?.ready === false ? ` (${describeStanding(standing)})` : '';
  const rows = tasks.map((task) => [
    String(task.id),
    task.priority,
    flatten(task.status),
    progressText(task),
    flatten(task.title + remark(standings[task.id])),
  ]);
  const [heading = '', ...lines] = columns([['ID', 'PRIORITY', 'STATUS', 'DONE', 'TITLE'], ...rows]);
  return [paint('bold', heading), ...lines];
}

function list(options: { open?: boolean; status?: string; json?: boolean }): void {
  const repo = openRepository();
  const board = surveyTasks(repo);
  const { tasks: all, unreadable, standings } = board;
  const tasks = all.filter(
    (task) => (!options.open || isOpen(task)) && (options.status ?? task.status) === task.status,
  );
  for (const { file, line, message } of unreadable) {
    warn(`${file}${line ? `:${line}` : ''}: ${message}. Run \`ctxd doctor\` for the next step.`);
  }
  const none = all.length > 0 ? 'No task matches.' : 'No tasks. Add one with `ctxd task add "TITLE"`.';
  report(options, { tasks, unreadable, standings }, () => [
    ...(tasks.length > 0 ? table(tasks, standings) : [none]),
    ...describeTasksElsewhere(repo, board),
  ]);
}

async function show(typed: string, options: ContextOptions): Promise<void> {
  const handover = await showTask(openRepository(), taskId(typed), options);
  report(options, handover, () => describeHandover(handover));
}

export function defineList(command: Command): void {
  command
    .description('List the tasks, the most urgent first')
    .option('--open', 'leave out completed tasks')
    .addOption(withChoices(new Option('--status <status>', 'only tasks with this status'), STATUSES))
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd task list --open'))
    .action(list);
}

export function defineShow(command: Command): void {
  command
    .description('Print a task, with the context for its files')
    .argument('<id>', 'from `ctxd task list`');
  withContextOptions(command).addHelpText('after', examples('ctxd task show 12')).action(show);
}
