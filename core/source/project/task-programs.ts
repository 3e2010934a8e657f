// The programs without which BOOT's tasks do not start: their runner, and what its recipes are wrapped in.
import type { Frame } from '../snapshot/types.ts';
import { getCommands } from './best-commands.ts';
import { findGulpfile, findTaskFile } from './commands/tasks.ts';
import { traceCommand } from './commands/trace.ts';

/** No toolchain brings these, and no system has them as it has make. */
const RUNNER = /^(?:cd (\S+) && )?(?:\w+=\S* |\w+ run )*(just|task|mise|gulp) /;
const SHELL_PROVIDER = /^(nix-shell|nix|devbox|devenv|direnv|flox|pixi|conda|mise)(?= )/;

export function listTaskPrograms(frame: Frame): { text: string; source: string }[] {
  const sources = new Map<string, string>();
  const commands = getCommands(frame);
  // Where the set-up is uv's, that says it already.
  const isSetUpByUv = commands.some(
    ({ purpose, command }) =>
      purpose === 'install' && traceCommand(frame, '', command).some((step) => /\buv\b/.test(step.command)),
  );
  for (const { command, source: shown } of commands) {
    const [, folder = '', runner] = RUNNER.exec(command) ?? [];
    const file =
      runner === 'gulp'
        ? findGulpfile(frame, folder)
        : runner && findTaskFile(frame, runner as 'just' | 'task' | 'mise', folder)?.source;
    const wrappers = traceCommand(frame, '', command).map(
      (step) =>
        SHELL_PROVIDER.exec(step.command)?.[1] ?? (!isSetUpByUv && /^uvx? /.test(step.command) && 'uv'),
    );
    for (const program of [runner, ...wrappers])
      if (program && !sources.has(program)) sources.set(program, file || shown);
  }
  return Array.from(sources, ([program, source]) => ({ text: `\`${program}\``, source }));
}
