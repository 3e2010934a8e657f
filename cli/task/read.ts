import { type Command, Option } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import { isOpen, STATUSES, type Task } from '../../core/api/task-format.ts';
import { describeTask, flatten, listTasks, progressText, readTask } from '../../core/api/tasks.ts';
import { positiveInteger, withChoices } from '../arguments.ts';
import { columns, examples, paint, report, warn } from '../output.ts';
import { taskId } from './options.ts';

function table(tasks: readonly Task[]): string[] {
  const rows = tasks.map((task) => [
    String(task.id),
    task.priority,
    flatten(task.status),
    progressText(task),
    flatten(task.title),
  ]);
  const [heading = '', ...lines] = columns([['ID', 'PRIORITY', 'STATUS', 'DONE', 'TITLE'], ...rows]);
  return [paint('bold', heading), ...lines];
}

function list(options: { open?: boolean; status?: string; json?: boolean }): void {
  const { tasks: all, unreadable } = listTasks(openRepository());
  const tasks = all.filter(
    (task) => (!options.open || isOpen(task)) && (options.status ?? task.status) === task.status,
  );
  for (const { file, line, message } of unreadable) {
    warn(`${file}${line ? `:${line}` : ''}: ${message}. Run \`ctxd doctor\` for the next step.`);
  }
  const none = all.length > 0 ? 'No task matches.' : 'No tasks. Add one with `ctxd task add "TITLE"`.';
  report(options, { tasks, unreadable }, () => (tasks.length > 0 ? table(tasks) : none));
}

async function show(
  typed: string,
  options: { context: boolean; budget?: number; json?: boolean },
): Promise<void> {
  const repo = openRepository();
  if (!options.context) {
    const task = readTask(repo, taskId(typed));
    return report(options, { task }, () => describeTask(task));
  }
  const { describeHandover, showTask } = await import('../../core/api/tasks.ts');
  const handover = await showTask(repo, taskId(typed), options);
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
    .argument('<id>', 'from `ctxd task list`')
    .option('--no-context', 'print the task alone')
    .option('--budget <tokens>', 'shorten the context to fit this estimate', positiveInteger)
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd task show 12'))
    .action(show);
}
