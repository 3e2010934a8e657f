// The programs that a command finally runs, and that no step of the set-up provides.
import { query } from '../../base/query/query.ts';
import { baseName, inFolder, joinPath } from '../../base/text/path.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { findWorkflow, listCiFiles } from './ci.ts';
import { listActions } from './commands/effects.ts';
import { getMentions } from './commands/mentions.ts';
import { stripCd, stripToProgram, unwrap } from './commands/shell.ts';
import { BUILT_IN, findTool } from './commands/tools.ts';
import { type Step, traceCommand } from './commands/trace.ts';
import type { ProjectCommand } from './commands/verdict.ts';
import { listInstructions } from './commands.ts';
import { isDependency } from './installed.ts';

const INSTALLS_PROGRAM = /^(?:(?:go|cargo|pipx|uv tool) install|npm (?:i|install) (?:-g|--global)) (.+)/;
const VERSION = /(\/v\d+)?(@[^/]*)?$/;
const FETCHES = /\b(install|curl|get)\b/;

/** The programs that a guide or CI installs one by one, as in `go install example.org/cmd/reload@latest`. */
const getSeparatePrograms = query(FRAME, 'separatePrograms', (frame: Frame): string[] => {
  const lines = [
    ...listInstructions(frame).flatMap((page) => getMentions(frame.tree, page)),
    ...listCiFiles(frame).flatMap((path) => findWorkflow(frame.tree, path)?.commands ?? []),
  ];
  const words = lines.flatMap(({ command }) => INSTALLS_PROGRAM.exec(command)?.[1]?.split(' ') ?? []);
  return [...new Set(words.map((word) => baseName(word.replace(VERSION, ''))))];
});

/** A step's program, and the one that wraps it. */
const listPrograms = (command: string): string[] =>
  [command.replace(/^(\w+=\S* )+/, ''), unwrap(command)].map((line) => line.split(' ')[0] ?? '');

const GENERATES = /^go generate( -\w+)*( \.| \.\/\.\.\.)?$/;

/** What `go generate` runs for the usual files of its own folder. */
const listDirectives = ({ tree }: Frame, { command, folder }: Step): string[] =>
  (GENERATES.test(command) ? ['main.go', 'generate.go'] : []).flatMap(
    (name) => tree.text(inFolder(folder, name))?.match(/(?<=^\/\/go:generate ).+/gm) ?? [],
  );

function listUninstalled(
  frame: Frame,
  { purpose, command }: ProjectCommand,
  steps: readonly Step[],
): string[] {
  const typed = stripCd(command);
  // A task may run Python's tools in an environment of its own, as tox does.
  const isPythonChecker =
    /^(lint|format|typecheck)$/.test(purpose) &&
    /^(python|preCommit)$/.test(findTool(typed)?.stack ?? '') &&
    !command.includes('--with');
  const known = steps
    .flatMap((step) => [step.command, ...listDirectives(frame, step)])
    .filter((step) => /^(go|shell|lua)$/.test(findTool(step)?.stack ?? ''));
  const separate = getSeparatePrograms(frame);
  return [
    ...steps.flatMap((step) => listPrograms(step.command)).filter((name) => separate.includes(name)),
    ...[...(isPythonChecker ? [typed] : []), ...known].map(
      (step) => stripToProgram(step).split(' ')[0] ?? '',
    ),
  ].filter((program) => !BUILT_IN.test(program) && !isDependency(frame, program));
}

/** A task starts `./shop`, which git lacks, and nothing before it builds or names that. */
function findUnbuiltProgram(
  frame: Frame,
  before: readonly Step[],
  steps: readonly Step[],
): string | undefined {
  for (const [at, { command, folder }] of steps.entries()) {
    const program = /^\.\/[\w-]+(?= |$)/.exec(unwrap(command))?.[0];
    if (!program || frame.tree.has(joinPath(folder, program) ?? '')) continue;
    const earlier = listActions(frame, [...before, ...steps.slice(0, at)]);
    const isMade = earlier.some(
      (step) => step.effect === 'build' || step.command.includes(baseName(program)),
    );
    return isMade ? undefined : program;
  }
  return undefined;
}

export function listMissingPrograms(
  frame: Frame,
  found: ProjectCommand,
  steps: readonly Step[],
  setUp: readonly ProjectCommand[],
): string[] {
  const before = setUp.flatMap((own) => traceCommand(frame, '', own.command));
  const isFetched = (program: string): boolean =>
    [...before, ...steps].some(({ command }) => FETCHES.test(command) && command.includes(program));
  const missing = [...new Set(listUninstalled(frame, found, steps))].filter((name) => !isFetched(name));
  const unbuilt = findUnbuiltProgram(frame, before, steps);
  return [
    ...(missing.length > 0 ? [`${missing.join(', ')} installed`] : []),
    ...(unbuilt ? [`\`${unbuilt}\` built`] : []),
  ];
}
