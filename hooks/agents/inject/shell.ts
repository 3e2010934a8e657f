// Which programs a shell command runs and which files it names, as far as that shows without running it.
import { resolve } from 'node:path';
import { tryStat } from '../../../core/api/files.ts';

const MAX_WORDS = 50;

/** PowerShell's cmdlets and their aliases, by the Unix program that does the same. */
const CMDLETS = {
  cat: ['get-content', 'gc', 'type'],
  cd: ['set-location', 'sl', 'chdir'],
  grep: ['select-string', 'sls'],
  ls: ['get-childitem', 'gci', 'dir'],
  popd: ['pop-location'],
  pushd: ['push-location'],
};

function nameProgram(typed: string): string {
  const name = typed.toLowerCase();
  return Object.entries(CMDLETS).find(([, aliases]) => aliases.includes(name))?.[0] ?? name;
}

/** PowerShell's paths, lists and `-Path:file` as a POSIX shell has them. Its parentheses start no subshell. */
export const translatePowerShell = (command: string): string =>
  command
    .replaceAll('\\', '/')
    .replace(/("[^"]*"|'[^']*')|[,()]|(?<=\s-\w+):|`\r?\n/g, (_, quoted?: string) => quoted ?? ' ');

/** Each as typed and by its Unix name. A program after a pipe only filters what another printed, and is left out. */
export const listPrograms = (command: string): string[] =>
  Array.from(command.matchAll(/(?:^|&&|\|\||[;\n])\s*([\w-]+)/g)).flatMap(([, name = '']) => [
    name,
    nameProgram(name),
  ]);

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
function applyStep(shell: Shell, [typedProgram = '', ...words]: readonly string[]): Shell {
  const program = nameProgram(typedProgram);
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
export function listNamedFiles(command: string, cwd: string): string[] {
  const outer: Shell[] = [];
  let shell: Shell = { folder: cwd, previous: cwd, pushed: [] };
  return splitSteps(command).flatMap((words) => {
    const { folder } = shell;
    if (words[0] === '(') outer.push(shell);
    shell = words[0] === ')' ? (outer.pop() ?? shell) : applyStep(shell, words);
    return words.filter((word) => statWord(folder, word)?.isFile()).map((word) => resolve(folder, word));
  });
}
