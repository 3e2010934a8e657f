// What a command is for, and whether it can run where it is said to. One that cannot be told is left out.
import { joinPath, stemName, withoutLines } from '../../../base/text/path.ts';
import type { Frame } from '../../snapshot/types.ts';
import { findContained, judgeCompose } from '../services.ts';
import { isOwnManager, isRefusedByYarn } from '../toolchains/node-manager.ts';
import { findPythonManager, python } from '../toolchains/python.ts';
import { judgeProgram } from './programs.ts';
import { judgeRecipe, type Recipe } from './recipes.ts';
import { judgeSetUpStep } from './set-up.ts';
import { isIncomplete, unwrap } from './shell.ts';
import { findCalled, hasGulpTask, parseCall } from './tasks.ts';
import { findTool } from './tools.ts';
import { type Step, traceCommand } from './trace.ts';
import { FIT, type Verdict } from './verdict.ts';

export interface Context {
  /** Whoever runs it has installed its program, as CI has. */
  isTrusted?: boolean;
  /** A guide's words say that it starts the application. */
  starts?: boolean;
}

const OUTPUT_FLAG = /^(-o|--out\S*|-B|--test-dir|-m|--filter|-F|-w|--workspace)$/;
const FOLDER_FLAG = /^(-C|--directory|--prefix|--cwd)$/;
const PATH = /^[\w.][\w./@-]*(\/[\w.:-]*|\.(txt|py|rb|[jt]sx?|php|go|exs|ya?ml|toml|sln|csproj))$/;
/** Without an interpreter or `./`, a path elsewhere is a file that a guide speaks of. */
const EXECUTABLE = /^(\.\/|(bin|scripts?|hack|tools)\/)/;

/** Every argument that is written like a path is in the tree. */
function findsItsPaths({ tree }: Frame, folder: string, command: string): boolean {
  const words = unwrap(command)
    .replace(/"[^"]*"|'[^']*'/g, '""')
    .split(' ');
  return words.slice(1).every((word, before) => {
    const flag = words[before] ?? '';
    if (!FOLDER_FLAG.test(flag) && (!PATH.test(word) || OUTPUT_FLAG.test(flag))) return true;
    const path = joinPath(folder, withoutLines(word.replace(/::.*|\/?\.\.\.$/, '')));
    return path !== undefined && (path === '' || tree.has(path) || tree.hasFolder(path));
  });
}

interface OwnTask extends Pick<Recipe, 'name' | 'rest' | 'runner'> {
  /** The shell that it comes to. */
  line: string;
  /** It has the arguments that it needs. */
  isReady: boolean;
  /** Added to its fit, where it is for some of a workspace's members. */
  extraFit: number;
}

/** The task or the script file of the project's that a command starts. */
function findOwnTask(frame: Frame, folder: string, command: string): OwnTask | undefined {
  const bare = unwrap(command);
  // These are a package's programs, which nothing puts on the path.
  const call = /^(turbo|lerna|vp) /.test(command) ? undefined : parseCall(bare);
  const [task] = call ? findCalled(frame, folder, call) : [];
  if (call && task) {
    const extraFit = call.members ? (call.members.includes('**') ? 1.5 : FIT.narrower) : 0;
    const isReady = !task.needsArguments || call.rest.length > 0;
    return { name: task.name, runner: call.runner, rest: call.rest, line: bare, isReady, extraFit };
  }
  const [program = '', ...rest] = bare.split(' ');
  const whole = { isReady: true, extraFit: 0 };
  const [name = '', ...others] = rest;
  if (program === 'gulp')
    return hasGulpTask(frame, folder, name) ? { name, rest: others, line: command, ...whole } : undefined;
  if (program === 'poe') {
    const line = frame.map.packages.find((it) => it.folder === folder && it.ecosystem === python.ecosystem)
      ?.scripts[name];
    return typeof line !== 'string' ? undefined : { name, rest: others, line, ...whole };
  }
  const path = joinPath(folder, program) ?? '';
  const isScript = (EXECUTABLE.test(program) || bare !== command) && frame.tree.has(path);
  return isScript && !/\.(ps1|bat|cmd)$/.test(path) && !findTool(command)
    ? { name: stemName(path), rest, line: command, ...whole }
    : undefined;
}

/** A task that calls Python's tools bare finds them only inside the environment that uv or Poetry keeps. */
function findWrapper(
  frame: Frame,
  folder: string,
  command: string,
  steps: readonly Step[],
): string | undefined {
  const isBare = ({ command: step }: Step): boolean =>
    /^python[\d.]* -m /.test(step) ||
    (findTool(step)?.stack === python.ecosystem &&
      !/^(\w+=\S* )*((uvx?|poetry|pdm|pipenv|hatch|rye|pip3?) |\S*bin\/)|\bPATH=/.test(step));
  const prefix = steps.some(isBare) ? findPythonManager(frame, folder)?.prefix : undefined;
  const entersIt = steps.some(({ command: step }) => /\bactivate\b/.test(step));
  return prefix && !entersIt && !command.includes(prefix) && !/^(\w+=|tox |mise |poe )/.test(command)
    ? prefix
    : undefined;
}

function judgeOwnOrKnown(
  frame: Frame,
  folder: string,
  command: string,
  context: Context,
): Verdict | undefined {
  const own = findOwnTask(frame, folder, command);
  if (!own) return judgeProgram(frame, folder, command, context.isTrusted === true);
  const { line, isReady, extraFit, ...task } = own;
  const steps = isReady ? traceCommand(frame, folder, line) : [];
  if (steps.some((step) => isRefusedByYarn(frame, step.folder, step.command))) return undefined;
  const verdict = judgeRecipe(frame, { ...task, folder, steps, starts: context.starts });
  // A script that lies beside a guide is run from the package that it works on, which the guide seldom says.
  const isAstray = !task.runner && folder !== '' && !frame.map.packages.some((own) => own.folder === folder);
  if (!verdict || (isAstray && verdict.purpose !== 'generate')) return undefined;
  const wrapper = verdict.purpose !== 'install' && findWrapper(frame, folder, command, steps);
  return { ...verdict, fit: verdict.fit + extraFit, ...(wrapper && { wrapper }) };
}

/** A guide's command inside a container comes before an inferred one, and after the project's own on the host. */
function judgeContained(frame: Frame, folder: string, command: string): Verdict | undefined {
  const contained = findContained(frame, folder, command);
  const inner = contained && judgeCommand(frame, folder, contained.inner, { isTrusted: true });
  if (!inner || !/^(test|lint|migrate)$/.test(inner.purpose) || /--(database|env)\b/.test(command))
    return undefined;
  // The image has an environment of its own.
  const { wrapper: _, ...verdict } = inner;
  return {
    ...verdict,
    fit: verdict.fit + FIT.second,
    ...(contained.isStarted && { needs: 'the containers running' }),
  };
}

export function judgeCommand(
  frame: Frame,
  folder: string,
  command: string,
  context: Context = {},
): Verdict | undefined {
  if (isIncomplete(command) || !isOwnManager(frame, folder, command)) return undefined;
  const step = judgeSetUpStep(frame, folder, command);
  if (step) return step;
  if (/^docker[ -]compose /.test(command))
    return (
      judgeCompose(frame, folder, command) ??
      (context.isTrusted ? undefined : judgeContained(frame, folder, command))
    );
  const verdict = judgeOwnOrKnown(frame, folder, command, context);
  if (!verdict || !findsItsPaths(frame, folder, command)) return undefined;
  // `run.sh report FOLDER` does one job with an input that the reader supplies, and starts no application.
  if (verdict.purpose === 'run' && / [A-Z][A-Z_]{2,}( |$)/.test(command)) return undefined;
  // A variable or a flag for snapshots makes it another job than the plain command does.
  const isSpecial = /^\w+=|-update|snapshot/i.test(command);
  return isSpecial ? { ...verdict, fit: Math.max(verdict.fit, FIT.narrower) } : verdict;
}

/** It runs a task or a script that the project has, whatever that is for, or a known tool that can run there. */
export const isDeclared = (frame: Frame, folder: string, command: string): boolean =>
  !isIncomplete(command) &&
  (findOwnTask(frame, folder, command) ?? judgeCommand(frame, folder, command)) !== undefined;
