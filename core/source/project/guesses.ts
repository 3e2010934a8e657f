// When a command that only the toolchain suggests is left out, since the project shows that it takes more.
import type { Frame } from '../snapshot/types.ts';
import type { ProjectCommand } from './commands/verdict.ts';
import { getServers } from './services.ts';
import { getSetUpGuide, getWrappers } from './set-up-guide.ts';

/** A framework's files show how its server starts, but not the settings and the data that it has to find. */
function needsUnknownSteps(
  frame: Frame,
  { command }: ProjectCommand,
  all: readonly ProjectCommand[],
): boolean {
  // A Go program has its defaults compiled in, unless it has a database to reach or is set up by other subcommands.
  if (/\bgo run /.test(command))
    return (
      getServers(frame).length > 0 || (/go run \S+ \w/.test(command) && Boolean(getSetUpGuide(frame)[0]?.url))
    );
  const isInContainers = all.some(({ group, evidence }) => group === 'compose' && evidence === 'guide');
  const hasSettings = all.some(({ group }) => group.startsWith('settings '));
  return isInContainers || (Boolean(getSetUpGuide(frame)[0]?.url) && !hasSettings);
}

export function isGuess(frame: Frame, found: ProjectCommand, all: readonly ProjectCommand[]): boolean {
  const { evidence, purpose, group, command } = found;
  if (evidence !== 'toolchain' || purpose === 'install') return false;
  // Where the maintainers start a program with build tags, it may not compile without them.
  if (all.some((own) => own.group === group && own.purpose === 'run' && /\bgo run -tags\b/.test(own.command)))
    return true;
  if (purpose !== 'run' && purpose !== 'migrate') return false;
  const isRunOnHost = all.some(
    (own) =>
      own.purpose === 'run' && own.group === group && own.evidence !== 'toolchain' && own.evidence !== 'ci',
  );
  if (purpose === 'migrate' && isRunOnHost) return false;
  return (
    getWrappers(frame).length > 0 || (!/\bbin\/dev$/.test(command) && needsUnknownSteps(frame, found, all))
  );
}
