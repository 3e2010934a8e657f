import type { Command } from 'commander';
import { UsageError } from '../../core/api/errors.ts';
import { openRepository, type Repository } from '../../core/api/git.ts';
import { parseExactly, parseJson } from '../../core/api/json.ts';
import { type Fields, STATUSES, type Task } from '../../core/api/task-format.ts';
import {
  checklistLines,
  editTask,
  flatten,
  isListField,
  progressText,
  readTask,
  tickItems,
} from '../../core/api/tasks.ts';
import { collect } from '../arguments.ts';
import { examples, report } from '../output.ts';
import { type FieldOptions, flaggedFields, readFields, taskId, withFieldOptions } from './options.ts';

interface EditOptions extends FieldOptions {
  title?: string;
  status?: string;
  set?: string[];
  reword?: string[];
  removeItem?: string[];
}

function summarizeTask(task: Task): string[] {
  const progress = progressText(task);
  return [
    flatten(`Task ${task.id} is ${task.status}${progress && ` (${progress})`}: ${task.title}`),
    ...checklistLines(task).map((line) => `  ${line}`),
  ];
}

function toPair(typed: string, flag: string): [name: string, value: string] {
  const at = typed.indexOf('=');
  if (at < 1) throw new UsageError(`${flag} takes NAME=TEXT, not "${typed}".`, 'Add --help for examples.');
  return [typed.slice(0, at), typed.slice(at + 1)];
}

function parseAssignment(typed: string): [field: string, value: unknown] {
  const [field, text] = toPair(typed, '--set');
  if (!(isListField(field) || field === 'waitsOn') || !text) return [field, text];
  if (!text.trimStart().startsWith('[')) return [field, [text]];
  return [field, parseExactly(text, (json) => parseJson(json, `--set ${field}`))];
}

async function collectFields(
  repo: Repository,
  id: number,
  source: string | undefined,
  options: EditOptions,
): Promise<Fields> {
  const { title, status, set = [] } = options;
  const fields: Fields = {
    ...(source !== undefined && (await readFields(source))),
    ...Object.fromEntries(set.map(parseAssignment)),
    ...(title !== undefined && { title }),
    ...(status !== undefined && { status }),
    ...flaggedFields(repo, options),
  };
  if (!options.findFiles || fields.files) return fields;
  const { withFoundFiles } = await import('../../core/api/tasks.ts');
  return { ...fields, files: (await withFoundFiles(repo, readTask(repo, id))).files ?? [] };
}

async function edit(typed: string, source: string | undefined, options: EditOptions): Promise<void> {
  const repo = openRepository();
  const id = taskId(typed);
  const task = await editTask(repo, id, {
    fields: await collectFields(repo, id, source, options),
    reword: options.reword?.map((pair) => toPair(pair, '--reword')).map(([item, text]) => ({ item, text })),
    removeItems: options.removeItem,
    addItems: options.item,
  });
  report(options, task, () => [
    ...summarizeTask(task),
    ...(options.findFiles ? [`Files: ${flatten(task.files?.join(', ') || 'none found')}`] : []),
  ]);
}

export function defineTick(command: Command, done: boolean): void {
  command
    .description(`${done ? 'Tick' : 'Untick'} checklist items; the status follows`)
    .argument('<id>', 'from `ctxd task list`')
    .argument('<items...>', "each an item's number, from 1, or words that only it has")
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(`ctxd task ${command.name()} 12 1 3`, `ctxd task ${command.name()} 12 "back off"`),
    )
    .action(async (typed: string, items: string[], options: { json?: boolean }) => {
      const task = await tickItems(openRepository(), taskId(typed), items, done);
      report(options, task, () => summarizeTask(task));
    });
}

export function defineEdit(command: Command): void {
  command
    .description('Change fields or checklist items, and keep the rest')
    .argument('<id>', 'from `ctxd task list`')
    .argument('[changes]', 'a JSON file of fields to merge in; - reads stdin')
    .option('--title <title>', 'imperative, under 100 characters')
    .option('--status <status>', `${STATUSES.join(', ')}; only for a task without a checklist`);
  withFieldOptions(command)
    .option('--reword <item=text>', 'reword an item, keeping its place and tick; repeatable', collect)
    .option('--remove-item <item>', 'remove an item; repeatable', collect)
    .option('--set <field=text>', 'set any field; a list as JSON; no text removes it; repeatable', collect)
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'ctxd task edit 12 --priority low --reword "2=Test it offline"',
        'ctxd task edit 12 --set how="Reuse the queue; no new table"',
      ),
    )
    .action(edit);
}
