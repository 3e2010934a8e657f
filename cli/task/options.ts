import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { type Command, Option } from 'commander';
import { decodeClearly } from '../../core/api/config.ts';
import { InputError } from '../../core/api/errors.ts';
import { tryStat } from '../../core/api/files.ts';
import type { Repository } from '../../core/api/git.ts';
import { type Fields, PRIORITIES, parseTaskId } from '../../core/api/task-format.ts';
import { NoSuchTaskError, parseBriefing } from '../../core/api/tasks.ts';
import { collect, positiveInteger, repositoryPath } from '../arguments.ts';

/** What `add` and `edit` share. */
export interface FieldOptions {
  briefing?: string;
  priority?: string;
  path?: string[];
  item?: string[];
  waitsOn?: string[];
  findFiles?: boolean;
  json?: boolean;
}

export function withFieldOptions(command: Command): Command {
  return command
    .addOption(new Option('--priority <priority>', PRIORITIES.join(', ')))
    .option('--path <path>', "set the task's files and folders; repeatable", collect)
    .option('--item <text>', 'add a checklist item; repeatable', collect)
    .option(
      '--waits-on <ids>',
      'set the tasks that have to be completed first, such as 3,5; repeatable',
      collect,
    )
    .option('--find-files', 'fill an empty list of files from `ctxd find`');
}

/** What `show` and `next` share. */
export interface ContextOptions {
  context: boolean;
  budget?: number;
  json?: boolean;
}

export function withContextOptions(command: Command): Command {
  return command
    .option('--no-context', 'print the task alone')
    .option('--budget <tokens>', 'shorten the context to fit this estimate', positiveInteger)
    .option('--json', 'print JSON');
}

export function taskId(typed: string): number {
  const id = parseTaskId(typed.replace(/^#/, ''));
  if (id === undefined) throw new NoSuchTaskError(JSON.stringify(typed));
  return id;
}

export const sourceName = (source: string): string => (source === '-' ? 'stdin' : source);

/** A file anywhere that the user names, or stdin for `-`. */
export async function readSource(source: string): Promise<string> {
  if (source === '-') return decodeClearly(sourceName(source), await buffer(process.stdin));
  const stats = tryStat(source);
  if (stats && !stats.isDirectory()) return decodeClearly(source, readFileSync(source));
  throw new InputError(
    source,
    undefined,
    stats ? 'is a folder' : 'does not exist',
    'Give a file, or - for stdin.',
  );
}

export async function readFields(source: string): Promise<Fields> {
  return parseBriefing(await readSource(source), sourceName(source));
}

/** The fields that flags set. They outrank those of a briefing. */
export function flaggedFields(repo: Repository, { priority, path, waitsOn }: FieldOptions): Fields {
  return {
    ...(priority !== undefined && { priority }),
    ...(waitsOn && { waitsOn }),
    ...(path && { files: path.map((typed) => repositoryPath(repo, typed)) }),
  };
}
