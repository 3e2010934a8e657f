import { resolve } from 'node:path';
import { CtxdError } from '../../../core/api/errors.ts';
import { locateInside, resolveTypedPath, tryStat } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { type HookEvent, safeText } from './event.ts';

/** The plain names that a policy uses for Claude Code's tools and for shell programs. */
const PLAIN_NAMES = new Map([
  ['multiedit', 'edit'],
  ['notebookedit', 'edit'],
  ['notebookread', 'read'],
  ['rg', 'grep'],
]);
const MAX_COMMAND = 4000;
const MAX_WORDS = 50;

const shellCommand = ({ tool, toolInput }: HookEvent): string =>
  (tool === 'Bash' && safeText(toolInput.command)?.slice(0, MAX_COMMAND)) || '';

/** Every name under which a policy may list this call: the tool's, and those of the programs that it runs. */
export function listCallNames(event: HookEvent): string[] {
  // A program after a pipe only filters what another printed.
  const programs = Array.from(
    shellCommand(event).matchAll(/(?:^|&&|\|\||[;\n])\s*([\w-]+)/g),
    (match) => match[1],
  );
  return [event.tool, ...programs].flatMap((typed = '') => {
    const name = typed.toLowerCase();
    return [name, PLAIN_NAMES.get(name) ?? name];
  });
}

const TOKEN = /"[^"\n]{1,255}"|'[^'\n]{1,255}'|[^\s"';|&<>()]{1,255}|[;|&()\n]/g;
const OPERATOR = /^[;|&()\n]$/;
const BEFORE_PROGRAM = /^(\{|if|then|else|do|builtin|command)$/;

/** The simple commands of a shell command as lists of words, with each parenthesis as a list of its own. */
function splitSteps(command: string): string[][] {
  const steps: string[][] = [[]];
  let count = 0;
  for (const token of command.match(TOKEN) ?? []) {
    const step = steps.at(-1) ?? [];
    if (OPERATOR.test(token)) steps.push(...('()'.includes(token) ? [[token]] : []), []);
    else if (++count > MAX_WORDS) break;
    else if (step.length > 0 || !BEFORE_PROGRAM.test(token)) step.push(token.replace(/^["']|["']$/g, ''));
  }
  return steps;
}

const statWord = (folder: string, word: string): ReturnType<typeof tryStat> =>
  Buffer.byteLength(word) <= 255 ? tryStat(resolve(folder, word)) : undefined;

interface Shell {
  folder: string;
  /** Where `cd -` goes. */
  previous: string;
  pushed: readonly string[];
}

/** A folder that is not there, or that only the shell can spell, changes nothing. */
function after(shell: Shell, [program, ...words]: readonly string[]): Shell {
  const { folder, previous, pushed } = shell;
  if (program === 'popd') return { folder: pushed[0] ?? folder, previous: folder, pushed: pushed.slice(1) };
  if (program !== 'cd' && program !== 'pushd') return shell;
  const typed = words.find((word) => !/^-./.test(word));
  const target = typed === '-' ? previous : typed;
  if (!target || !statWord(folder, target)?.isDirectory()) return shell;
  return {
    folder: resolve(folder, target),
    previous: folder,
    pushed: program === 'pushd' ? [folder, ...pushed] : pushed,
  };
}

/** The files that a shell command names, each from the folder that the shell is in by then. */
function filesInCommand(event: HookEvent, cwd: string): string[] {
  const outer: Shell[] = [];
  let shell: Shell = { folder: cwd, previous: cwd, pushed: [] };
  return splitSteps(shellCommand(event)).flatMap((words) => {
    const { folder } = shell;
    if (words[0] === '(') outer.push(shell);
    shell = words[0] === ')' ? (outer.pop() ?? shell) : after(shell, words);
    return words.filter((word) => statWord(folder, word)?.isFile()).map((word) => resolve(folder, word));
  });
}

const PATCHED_FILE = /(?<=^\*\*\* (?:Add|Update|Delete) File: ).+/gm;

const listPatchedFiles = ({ tool, toolInput }: HookEvent): string[] =>
  (tool === 'Edit' && safeText(toolInput.command)?.match(PATCHED_FILE)?.slice(0, MAX_WORDS)) || [];

/** The paths of this repository that the call touches, with links followed. */
export function listCallPaths(repo: Repository, event: HookEvent): string[] {
  const { toolInput, cwd = repo.root } = event;
  const named =
    safeText(toolInput.file_path) ?? safeText(toolInput.notebook_path) ?? safeText(toolInput.path);
  return (named ? [named] : [...listPatchedFiles(event), ...filesInCommand(event, cwd)]).flatMap((typed) => {
    try {
      return [resolveTypedPath(repo, locateInside(repo.root, resolve(cwd, typed)))];
    } catch (error) {
      if (error instanceof CtxdError) return [];
      throw error;
    }
  });
}
