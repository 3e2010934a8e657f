import { type Command, Option } from 'commander';
import { CtxdError, UsageError } from '../../core/api/errors.ts';
import { tryStat } from '../../core/api/files.ts';
import { openRepository, type Repository } from '../../core/api/git.ts';
import { type Fields, type Task, taskPath } from '../../core/api/task-format.ts';
import {
  addTask,
  describeTask,
  draftTask,
  flatten,
  isBriefing,
  parseBriefing,
  requireItems,
} from '../../core/api/tasks.ts';
import { examples, report, warn } from '../output.ts';
import { confirm } from './confirm.ts';
import {
  type FieldOptions,
  flaggedFields,
  readFields,
  readSource,
  sourceName,
  withFieldOptions,
} from './options.ts';

interface Options extends FieldOptions {
  from?: string;
  yes?: boolean;
}

/** `ctxd task add -` and `ctxd task add plan.json` can only mean a briefing, not a title. */
function briefingAmong(words: readonly string[]): string | undefined {
  const [word = ''] = words;
  const isSource = word === '-' || (word.endsWith('.json') && (!/\s/.test(word) || tryStat(word)));
  return words.length === 1 && isSource ? word : undefined;
}

async function distil(repo: Repository, source: string): Promise<Fields> {
  const transcript = await readSource(source);
  const { distilBriefing } = await import('../../core/api/tasks.ts');
  const { briefing, remarks } = await distilBriefing(repo, transcript, sourceName(source));
  for (const remark of remarks) warn(remark);
  return briefing;
}

async function buildDraft(repo: Repository, given: Fields, options: Options): Promise<Task> {
  const fields = { ...given, ...flaggedFields(repo, options) };
  if (options.item) fields.checklist = [...requireItems(fields), ...options.item];
  const draft = draftTask(repo, fields, { isBriefing: options.from !== undefined });
  if (!options.findFiles) return draft;
  return (await import('../../core/api/tasks.ts')).withFoundFiles(repo, draft);
}

async function requireApproval(draft: Task, source: string, options: Options): Promise<void> {
  (options.json ? process.stderr : process.stdout).write(`${describeTask(draft, { draft: true })}\n\n`);
  const approved = options.yes || (await confirm('Add this task?', { stdinIsUsed: source === '-' }));
  if (approved) return;
  throw new CtxdError(
    'The task was not confirmed, so nothing was written.',
    approved === undefined ? 'Add --yes to write it without a question.' : undefined,
  );
}

/** The fields that the user gave, and the file that they came from. */
async function readTaskInput(
  repo: Repository,
  words: string[],
  options: Options,
): Promise<{ fields: Fields; source?: string }> {
  const titled = words.length > 0 ? { title: words.join(' ') } : {};
  const { from, briefing } = options;
  if (from !== undefined) return { fields: { ...(await distil(repo, from)), ...titled }, source: from };
  if (briefing !== undefined)
    return { fields: { ...(await readFields(briefing)), ...titled }, source: briefing };
  const source = briefingAmong(words);
  if (source) return { fields: await readFields(source), source };
  if (words.length > 0) return { fields: titled };
  const piped = process.stdin.isTTY ? '' : await readSource('-');
  if (!piped.trim()) {
    throw new UsageError('There is no task to add.', 'Give a title, --briefing FILE or --from TRANSCRIPT.');
  }
  return { fields: parseBriefing(piped, sourceName('-')), source: '-' };
}

async function add(words: string[], options: Options): Promise<void> {
  const repo = openRepository();
  const { fields, source } = await readTaskInput(repo, words, options);
  const draft = await buildDraft(repo, fields, options);
  if (source !== undefined && isBriefing(draft)) await requireApproval(draft, source, options);
  const task = await addTask(repo, draft);
  report(options, task, () => [
    `Added task ${task.id}: ${flatten(task.title)} (${taskPath(task.id)})`,
    ...(options.findFiles ? [`Files: ${flatten(task.files?.join(', ') || 'none found')}`] : []),
  ]);
}

export function defineAdd(command: Command): void {
  command
    .description('File a quick task, or a briefing')
    .argument('[title...]', 'the title of a quick task; or a briefing: a .json file, or - for stdin')
    .option('--briefing <file>', 'read the task as JSON from this file; - reads stdin')
    .addOption(
      new Option(
        '--from <transcript>',
        "have a model distil a conversation: plain text or Claude Code's JSONL; - reads stdin",
      ).conflicts('briefing'),
    );
  withFieldOptions(command)
    .option('-y, --yes', 'write a briefing without asking')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      '\nA briefing needs title, context, why, what and done_when. It may have priority, files, checklist,\nverification, benefits, risks, how, strategy, specialConditions, example and waitsOn.',
    )
    .addHelpText(
      'after',
      examples(
        'ctxd task add "Retry failed uploads" --priority high --item "Back off" --item "Test it"',
        'ctxd task add - --yes --find-files < briefing.json',
        'ctxd task add --from session.jsonl',
      ),
    )
    .action(add);
}
