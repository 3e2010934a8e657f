// When a command is left out although it looks right, since the project shows that it takes more or does nothing.
import { query } from '../../base/query/query.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { type Action, listActions } from './commands/effects.ts';
import { findTaskFile } from './commands/tasks.ts';
import { traceCommand } from './commands/trace.ts';
import type { ProjectCommand } from './commands/verdict.ts';
import { getServers } from './services.ts';
import { getSetUpGuide, getWrappers } from './set-up-guide.ts';
import { go } from './toolchains/go.ts';
import { lacksPlaywrightTests } from './toolchains/playwright.ts';

/** A module that has just been started keeps the command for the tests that it is about to get. */
const MAX_FILES_OF_NEW_MODULE = 10;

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

/** How a runner's file gives variables to all of its tasks. */
const SHARED_VARIABLES = [
  ['task', /^(env|dotenv):/m],
  ['just', /^(set dotenv-|export (?!PATH))/m],
  ['mise', /^\[env\]/m],
  ['make', /^-?include \S*\.env\b/m],
] as const;

/** The maintainers start the application by a task, whose file has variables that a bare command would lack. */
const runsWithVariables = (
  frame: Frame,
  { group }: ProjectCommand,
  all: readonly ProjectCommand[],
): boolean =>
  SHARED_VARIABLES.some(
    ([runner, pattern]) =>
      all.some(
        (own) => own.purpose === 'run' && own.group === group && own.command.startsWith(`${runner} `),
      ) && pattern.test(frame.tree.text(findTaskFile(frame, runner, '')?.source ?? '') ?? ''),
  );

/** `go test` passes in a module that has none, and checks nothing. Playwright's tests may be kept outside the repository. */
export const findsNoTests = (frame: Frame, { purpose, command }: ProjectCommand): boolean => {
  if (purpose !== 'test') return false;
  const actions = listActions(frame, traceCommand(frame, '', command));
  const isEmpty = ({ stack, command: step, folder }: Action): boolean =>
    stack === go.ecosystem
      ? lacksGoTests(frame)
      : /\bplaywright test\b(?!.* (-c|--config)\b)/.test(step) && lacksPlaywrightTests(frame, folder);
  return actions.length > 0 && actions.every(isEmpty);
};

const lacksGoTests = query(FRAME, 'lacksGoTests', ({ tree }: Frame): boolean => {
  const sources = tree.withExtension('.go');
  return sources.length > MAX_FILES_OF_NEW_MODULE && !sources.some((path) => path.endsWith('_test.go'));
});

export function isGuess(frame: Frame, found: ProjectCommand, all: readonly ProjectCommand[]): boolean {
  const { evidence, purpose, group, command } = found;
  if (evidence !== 'toolchain' || purpose === 'install') return false;
  // Where the maintainers start a program with build tags, it may not compile without them.
  if (all.some((own) => own.group === group && own.purpose === 'run' && /\bgo run -tags\b/.test(own.command)))
    return true;
  if (purpose !== 'run' && purpose !== 'migrate') return false;
  if (runsWithVariables(frame, found, all)) return true;
  const isRunOnHost = all.some(
    (own) =>
      own.purpose === 'run' && own.group === group && own.evidence !== 'toolchain' && own.evidence !== 'ci',
  );
  if (purpose === 'migrate' && isRunOnHost) return false;
  return (
    getWrappers(frame).length > 0 || (!/\bbin\/dev$/.test(command) && needsUnknownSteps(frame, found, all))
  );
}
