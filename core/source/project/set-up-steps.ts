// A whole set-up, in order: the best install commands, and the steps that BOOT's other commands depend on.
import type { Frame } from '../snapshot/types.ts';
import { judgeCommand } from './commands/judge.ts';
import { getMentions } from './commands/mentions.ts';
import { rankStage } from './commands/set-up.ts';
import { traceCommand } from './commands/trace.ts';
import { FIT, type ProjectCommand, type Verdict } from './commands/verdict.ts';
import { getAllCommands, listInstructions, listUsual } from './commands.ts';
import { getGuidedSteps } from './guided-steps.ts';
import { isDependency } from './installed.ts';
import { getServers } from './services.ts';
import { node } from './toolchains/node.ts';

const PIP_INSTALL = /\bpip3? install /;
const WITH_DEV_TOOLS = /dev|test|local|\[|--group/;
const MAKES_VENV = /^(python[\d.]* -m venv|virtualenv|uv venv)\b/;
const MAKES_TABLES = /\b(db|database|ecto)[:.-](setup|migrate|schema|prepare|push)|migrate --seed|prestart/;
/** The project's own script is taken to prepare the database too. */
const SETS_UP_ALL = /(^bin\/|^scripts?\/|^mix |^composer (run )?)setup$/;

const SERVER_DRIVERS = ['pg', 'mysql2', 'postgrex'];

/** A package's scripts need its own install, also where it is too small to count as a workspace. */
function listMissingInstalls(frame: Frame, chosen: readonly ProjectCommand[]): ProjectCommand[] {
  const root = frame.map.packages.find(({ file }) => file === 'package.json');
  const own = chosen.filter(({ group }) => group === root?.file);
  if (!root || own.length === 0 || own.some(({ purpose }) => purpose === 'install')) return [];
  return listUsual(frame, { toolchain: node, root }).filter(({ purpose }) => purpose === 'install');
}

/** A guide's `pip install -e .` leaves out the test runner, where the project lists that apart. */
function addDevTools(frame: Frame, steps: readonly ProjectCommand[]): ProjectCommand[] {
  const [first, ...others] = steps.filter(({ command }) => PIP_INSTALL.test(command));
  const isFull = ({ command }: ProjectCommand): boolean =>
    WITH_DEV_TOOLS.test(command.split(PIP_INSTALL)[1] ?? '');
  if (!first || isFull(first) || others.length > 0) return [...steps];
  const full = getAllCommands(frame).find(
    (own) => own.evidence === 'toolchain' && own.group === first.group && isFull(own),
  );
  return steps.map((step) => (step === first && full) || step);
}

/** The virtual environment that a guide installs into. Guides put it anywhere, so it gets the usual place. */
function listVenvSteps(frame: Frame, steps: readonly ProjectCommand[]): ProjectCommand[] {
  const pip = steps.find(({ command }) => PIP_INSTALL.test(command));
  if (!pip) return [];
  const source = listInstructions(frame).find((page) =>
    getMentions(frame.tree, page).some(({ command }) => MAKES_VENV.test(command)),
  );
  const isByUv = pip.command.includes('uv pip');
  const command = `${isByUv ? 'uv venv' : 'python3 -m venv .venv'} && . .venv/bin/activate`;
  return source || isByUv ? [{ ...pip, command, group: 'global venv', source: source ?? pip.source }] : [];
}

/** What the project's own tasks among the steps come to. */
const listInner = (frame: Frame, steps: readonly ProjectCommand[]): Verdict[] =>
  steps
    .filter(({ evidence }) => evidence !== 'toolchain')
    .flatMap(({ command }) => traceCommand(frame, '', command))
    .flatMap(({ folder, command }) => judgeCommand(frame, folder, command) ?? []);

/** An inferred install is left out where a task such as `make init` has done it. */
function dropRepeats(frame: Frame, steps: readonly ProjectCommand[]): ProjectCommand[] {
  const done = listInner(frame, steps).filter(
    ({ purpose, fit }) => purpose === 'install' && fit < FIT.second,
  );
  const isRepeat = ({ evidence, group, command }: ProjectCommand): boolean =>
    evidence === 'toolchain' && !PIP_INSTALL.test(command) && done.some((own) => own.group === group);
  return steps.filter((step) => !isRepeat(step));
}

/** An application needs its tables before it runs, and seeds follow them or are left out. */
function addTables(
  frame: Frame,
  steps: readonly ProjectCommand[],
  chosen: readonly ProjectCommand[],
): ProjectCommand[] {
  if (steps.some(({ command }) => SETS_UP_ALL.test(command)))
    return steps.filter(
      ({ group, command }) => SETS_UP_ALL.test(command) || !/^(database|seed)$/.test(group),
    );
  if (steps.some(({ command, group }) => group === 'tables' || MAKES_TABLES.test(command))) return [...steps];
  if (listInner(frame, steps).some(({ purpose }) => purpose === 'migrate')) return [...steps];
  // A guide that leads to a running application without migrating knows better: many migrate as they start.
  const { steps: guided, leadsToRun } = getGuidedSteps(frame);
  const migration = chosen.find(
    ({ purpose, writesMigration, command, source }) =>
      purpose === 'migrate' &&
      !writesMigration &&
      !/docker[ -]compose/.test(command) &&
      (!leadsToRun || source === guided[0]?.source),
  );
  if (!migration) return steps.filter(({ group }) => group !== 'seed');
  const isRun = chosen.some(({ purpose, group }) => purpose === 'run' && group !== 'compose');
  const isSeeded = steps.some(({ group }) => group === 'seed');
  if (!isRun && !isSeeded) return [...steps];
  // Rails migrates only a database that is there.
  const isCreated = steps.some(({ group }) => group === 'database');
  const command = isCreated
    ? migration.command
    : migration.command.replace(/(?<=rails db:)migrate$/, 'prepare');
  return [...steps, { ...migration, command, purpose: 'install', group: 'tables' }];
}

/** Prisma's client is generated, and neither the application nor its seeds load without it. */
function listClientSteps(
  frame: Frame,
  steps: readonly ProjectCommand[],
  chosen: readonly ProjectCommand[],
): ProjectCommand[] {
  const generates = ({ command }: Pick<ProjectCommand, 'command'>): boolean =>
    traceCommand(frame, '', command).some((step) => /\bprisma generate\b/.test(step.command));
  const generator = chosen.find((own) => own.purpose === 'generate' && generates(own));
  return generator && ![...steps, { command: 'npm run postinstall' }].some(generates)
    ? [{ ...generator, purpose: 'install', group: 'tools generate' }]
    : [];
}

const isDotenv = ({ group }: ProjectCommand): boolean => /^settings (.*\/)?\.env$/.test(group);

/** The guide's way to take a step wins, and its files of settings are all that development needs. */
function mergeSteps(best: readonly ProjectCommand[], guided: readonly ProjectCommand[]): ProjectCommand[] {
  const isOnly = ({ group }: ProjectCommand): boolean =>
    best.filter((own) => own.group === group).length === 1;
  const kept = best
    .filter((step) => !(isDotenv(step) && guided.some(isDotenv)))
    .map(
      (step) =>
        (isOnly(step) && guided.find((own) => own.group === step.group && own.fit < FIT.second)) || step,
    );
  // Which workspaces are installed is settled already.
  const others = guided.filter(
    (step) =>
      rankStage(step) !== rankStage({ group: 'packages' }) && !kept.some(({ group }) => group === step.group),
  );
  return [...kept, ...others];
}

/** The guide's order, with each other step before the first of a later stage. */
function orderSteps(steps: readonly ProjectCommand[], guided: readonly ProjectCommand[]): ProjectCommand[] {
  const ordered = guided.flatMap(({ group }) => steps.filter((step) => step.group === group));
  for (const step of steps.filter((own) => !ordered.includes(own))) {
    const later = ordered.findIndex((other) => rankStage(other) > rankStage(step));
    ordered.splice(later < 0 ? ordered.length : later, 0, step);
  }
  return ordered;
}

/** The first step that needs a database which no step has started. */
function findServerUser(
  frame: Frame,
  steps: readonly ProjectCommand[],
  chosen: readonly ProjectCommand[],
): ProjectCommand | undefined {
  if (steps.some(({ group }) => group === 'tools services')) return undefined;
  const onDatabase = steps.filter(({ group }) => /^(database|tables)$/.test(group));
  if (chosen.some(({ purpose }) => purpose === 'services')) return onDatabase[0];
  // Django and Laravel may use SQLite with no dependency to show it. These stacks name their driver.
  const hasServer = getServers(frame).length > 0 && SERVER_DRIVERS.some((name) => isDependency(frame, name));
  // A script that is a file shows whether it touches the database.
  const preparesDatabase = ({ command }: ProjectCommand): boolean =>
    SETS_UP_ALL.test(command) &&
    (!frame.tree.has(command) || /\b(db:|ecto)|migrat|createdb/.test(frame.tree.text(command) ?? ''));
  return hasServer && !isDependency(frame, 'sqlite3')
    ? (steps.find(preparesDatabase) ?? onDatabase[0])
    : undefined;
}

export function completeSetUp(frame: Frame, chosen: readonly ProjectCommand[]): ProjectCommand[] {
  const guided = getGuidedSteps(frame).steps;
  const best = [
    ...chosen.filter(({ purpose }) => purpose === 'install'),
    ...listMissingInstalls(frame, chosen),
  ];
  const installs = addDevTools(frame, mergeSteps(best, guided));
  const found = [...listVenvSteps(frame, installs), ...installs, ...listClientSteps(frame, installs, chosen)];
  const steps = orderSteps(addTables(frame, dropRepeats(frame, found), chosen), guided);
  const first = findServerUser(frame, steps, chosen);
  return steps.map((step) => (step === first ? { ...step, needs: 'the services' } : step));
}

/** The steps are the set-up guide's, all of them and no others, and leave no settings to fill in. */
export function isWholeSetUp(frame: Frame, steps: readonly ProjectCommand[]): boolean {
  const { steps: guided, isWhole } = getGuidedSteps(frame);
  return (
    isWhole &&
    !steps.some(isDotenv) &&
    steps.length === guided.length &&
    steps.every(({ command }, at) => guided[at]?.command === command)
  );
}
