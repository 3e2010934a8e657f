import { realpathSync } from 'node:fs';
import { type Argument, InvalidArgumentError, Option } from 'commander';
import { resolvePointer } from '../core/api/context.ts';
import { resolveTypedPath } from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';
import { decodeText } from '../core/api/text.ts';

/** For an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function createIgnoreOption(): Option {
  const help = 'ignore these paths instead of those in .ctxdignore, for this run (repeatable)';
  return new Option('--ignore <glob>', help).argParser(collect);
}

export const createRevOption = (): Option =>
  new Option('--rev <ref>', 'answer for this commit, not for the files as saved');

export const currentFolder = (): string => realpathSync.native(process.cwd());

/** As commander's `choices`, whatever the case and the spaces around. */
export function withChoices<T extends Argument | Option>(subject: T, choices: readonly string[]): T {
  const { parseArg } = subject.choices(choices);
  subject.argParser((value: string, earlier: unknown) => parseArg?.(value.trim().toLowerCase(), earlier));
  return subject;
}

export function positiveInteger(value: string): number {
  if (!/^[1-9]\d*$/.test(value.trim()))
    throw new InvalidArgumentError('It must be a whole number above zero.');
  return Number(value);
}

/** A typed path as git spells it: taken from the current folder, or from the root if only there it exists. */
export function repositoryPath(repo: Repository, typed: string): string {
  return resolveTypedPath(repo, typed, currentFolder());
}

/** As `repositoryPath`, without the lines of a pointer such as `src/a.ts:L7`. */
export function pointedPath(repo: Repository, typed: string): string {
  return resolvePointer(repo, typed, currentFolder());
}

export async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  return decodeText(Buffer.concat(chunks));
}
