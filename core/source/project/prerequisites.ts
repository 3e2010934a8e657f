// What a command needs that the set-up does not supply.
import type { Frame } from '../snapshot/types.ts';
import { stripToProgram, unwrap } from './commands/shell.ts';
import { BUILT_IN, findTool } from './commands/tools.ts';
import { traceCommand } from './commands/trace.ts';
import type { ProjectCommand } from './commands/verdict.ts';
import { isDependency } from './installed.ts';
import { go } from './toolchains/go.ts';

/** A guide's `go test`, or a target around it, fails for want of an embedded folder just as the toolchain's does. */
function findUnbuilt(frame: Frame, { group, purpose, command }: ProjectCommand): string | undefined {
  const root = frame.map.packages.find(({ file, ecosystem }) => file === group && ecosystem === 'go');
  const needs =
    root && /^(run|build|test|lint)$/.test(purpose) && go.findPrerequisite?.(frame, root, purpose);
  if (!needs) return undefined;
  // Any other step may make the folder, and a build tag may do without it.
  const onlyCompiles = traceCommand(frame, '', command)
    .map((step) => unwrap(step.command))
    .every((step) => /^(go|golangci-lint|echo) /.test(step) && !/ -tags|generate/.test(step));
  return onlyCompiles ? needs : undefined;
}

/** A Python checker that only CI installs is missing from the environment that the set-up makes. */
function findMissingChecker(frame: Frame, { purpose, command }: ProjectCommand): string | undefined {
  const typed = command.replace(/^cd \S+ && /, '');
  const [program = ''] = stripToProgram(typed).split(' ');
  const isChecker =
    /^(lint|format|typecheck)$/.test(purpose) && /^(python|preCommit)$/.test(findTool(typed)?.stack ?? '');
  const isSupplied =
    BUILT_IN.test(program) || typed.includes('--with') || (isChecker && isDependency(frame, program));
  return isChecker && !isSupplied ? `${program} installed` : undefined;
}

export function addPrerequisite(frame: Frame, found: ProjectCommand): ProjectCommand {
  const needs = found.needs ?? findUnbuilt(frame, found) ?? findMissingChecker(frame, found);
  return needs ? { ...found, needs } : found;
}
