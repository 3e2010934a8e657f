// What a command finally runs, through tasks, a workspace's members and shell scripts.
import { joinPath } from '../../../base/text/path.ts';
import type { Frame } from '../../snapshot/types.ts';
import type { RunnerName } from '../runners/index.ts';
import { isRefusedByYarn } from '../toolchains/node-manager.ts';
import { readCd, splitCommands, splitWords, unwrap } from './shell.ts';
import { type Call, findCalled, parseCall } from './tasks.ts';
import { findTool } from './tools.ts';

/** A command that is no task or shell script of the project's. */
export interface Step {
  command: string;
  folder: string;
  /** The runner of the task that holds it. */
  runner?: RunnerName;
}

const MAX_VISITS = 40;
const MAX_STEPS = 150;
const ON_FAILURE = / \|\| (\(.*\)|\{.*\}|exit \d+|true)$/gm; // npm ci || (echo failed && exit 1)
const KEYWORD = /^(then|else|do) /;
const WITH_SETTINGS = /^(dotenv(-cli)?|env-cmd|dotenvx run)\b(.*? --)? /;
const IN_PARALLEL = /^(?:(?:pnpm|yarn) )?(?:(concurrently|conc)|npm-run-all2?|run-[sp]) /;
const TAKES_VALUE = /^(-[ncpm]|--(names|prefix|prefix-colors|max-processes|success))$/;
const SHELL_SCRIPT = /^#!.*\b(ba|z)?sh\b|^(?!#!|<\?)/;

/** What `concurrently "a" npm:b` or `run-p a b:*` starts: commands, and calls of scripts. */
function splitParallel(command: string): (string | Call)[] | undefined {
  const [opening, takesCommands] = IN_PARALLEL.exec(command) ?? [];
  if (!opening) return undefined;
  return splitWords(command.slice(opening.length))
    .filter(
      (word, at, all) => !word.startsWith('-') && !(takesCommands && TAKES_VALUE.test(all[at - 1] ?? '')),
    )
    .map((word) => {
      const name = takesCommands ? /^(?:p?npm|yarn|bun):(\S+)/.exec(word)?.[1] : word.split(' ')[0];
      return name ? { runner: 'npm', name, rest: [] } : word;
    });
}

/** The text of the project's shell script that a command starts. */
function readShellScript({ tree }: Frame, { command, folder }: Step): string | undefined {
  const [program = ''] = unwrap(command).split(' ');
  const path = joinPath(folder, program) ?? '';
  const mayBeShell = /\.sh$|\/[\w-]+$/.test(program) && tree.has(path) && !findTool(command);
  const text = mayBeShell ? tree.text(path) : undefined;
  return text && SHELL_SCRIPT.test(text) ? text : undefined;
}

export function traceCommand(frame: Frame, start: string, line: string): Step[] {
  const steps: Step[] = [];
  const visited = new Set<string>();
  const isNew = (key: string): boolean =>
    visited.size < MAX_VISITS && !visited.has(key) && !!visited.add(key);

  function followCall(call: Call, from: string): boolean {
    const called = findCalled(frame, from, call);
    // A script's arguments go to its last command, and make's are further goals.
    const passed = call.runner === 'npm' ? call.rest.filter((word) => word !== '--') : [];
    for (const { name, folder, steps: own } of called) {
      if (!isNew(`${call.runner} ${folder} ${name}`)) continue;
      for (const text of own) followText([text, ...passed].join(' '), folder, call.runner);
    }
    const [next, ...rest] = call.runner === 'make' ? call.rest : [];
    if (next) followCall({ ...call, name: next, rest }, from);
    // Where no member has the script, nothing runs.
    return called.length > 0 || call.members?.join() === '**';
  }

  function followStep(step: Step): void {
    const bare = unwrap(unwrap(step.command).replace(WITH_SETTINGS, ''));
    if (isRefusedByYarn(frame, step.folder, step.command)) return void steps.push(step);
    const parts = splitParallel(bare);
    for (const part of parts ?? []) {
      if (typeof part === 'string') followText(part, step.folder, step.runner);
      else followCall(part, step.folder);
    }
    // `pnpm turbo build` runs the program, since no script has that name.
    const calls = [bare, bare.replace(/^(pnpm|yarn|bun) /, '')].flatMap((own) => parseCall(own) ?? []);
    if (parts || calls.some((call) => followCall(call, step.folder))) return;
    const script = readShellScript(frame, step);
    if (script === undefined) steps.push(step);
    else if (isNew(`${step.folder} ${bare}`)) followText(script, step.folder);
  }

  function followText(text: string, home: string, runner?: RunnerName): void {
    let folder = home;
    const lines = text.replace(/\\\n/g, ' ').replace(ON_FAILURE, '').split('\n');
    for (const written of lines.flatMap((own) => splitCommands(own.trim()))) {
      const command = written.replace(KEYWORD, '');
      const target = readCd(command);
      const entered = target && joinPath(folder, target);
      if (entered === '' || (entered && frame.tree.hasFolder(entered))) folder = entered;
      if (!target && steps.length < MAX_STEPS) followStep({ command, folder, runner });
    }
  }

  followText(line, start);
  return steps;
}
