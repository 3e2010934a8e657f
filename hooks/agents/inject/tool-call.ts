import { resolve } from 'node:path';
import { CtxdError } from '../../../core/errors.ts';
import { locateInside } from '../../../core/files/contain.ts';
import { statOf } from '../../../core/files/read.ts';
import { resolveTypedPath } from '../../../core/files/typed-path.ts';
import type { Repository } from '../../../core/git/repository.ts';
import { type HookEvent, textOf } from './event.ts';

/** The plain names that a policy uses for Claude Code's tools and for shell programs. */
const PLAIN_NAMES = new Map([
  ['multiedit', 'edit'],
  ['notebookedit', 'edit'],
  ['notebookread', 'read'],
  ['rg', 'grep'],
]);
const MAX_COMMAND = 4000;
const MAX_WORDS = 50;

const commandOf = ({ tool, toolInput }: HookEvent): string =>
  (tool === 'Bash' && textOf(toolInput.command)?.slice(0, MAX_COMMAND)) || '';

/** Every name under which a policy may list this call: the tool's, and those of the programs that it runs. */
export function namesOf(event: HookEvent): string[] {
  // A program after a pipe only filters what another printed.
  const programs = Array.from(
    commandOf(event).matchAll(/(?:^|&&|\|\||[;\n])\s*([\w-]+)/g),
    (match) => match[1],
  );
  return [event.tool, ...programs].flatMap((typed = '') => {
    const name = typed.toLowerCase();
    return [name, PLAIN_NAMES.get(name) ?? name];
  });
}

/** The words of a shell command that name a file. */
function filesInCommand(event: HookEvent, cwd: string): string[] {
  const words = commandOf(event).match(/"[^"\n]{1,255}"|'[^'\n]{1,255}'|[^\s"';|&<>()]{1,255}/g) ?? [];
  return words
    .slice(0, MAX_WORDS)
    .map((word) => word.replace(/^["']|["']$/g, ''))
    .filter((word) => Buffer.byteLength(word) <= 255 && statOf(resolve(cwd, word))?.isFile());
}

/** The paths of this repository that the call touches, with links followed. */
export function pathsOf(repo: Repository, event: HookEvent): string[] {
  const { toolInput, cwd = repo.root } = event;
  const named = textOf(toolInput.file_path) ?? textOf(toolInput.notebook_path) ?? textOf(toolInput.path);
  return (named ? [named] : filesInCommand(event, cwd)).flatMap((typed) => {
    try {
      return [resolveTypedPath(repo, locateInside(repo.root, resolve(cwd, typed)))];
    } catch (error) {
      if (error instanceof CtxdError) return [];
      throw error;
    }
  });
}
