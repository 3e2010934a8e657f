// A whole set-up, in order: the best install commands, and the steps that BOOT's other commands depend on.
import type { Frame } from '../snapshot/types.ts';
import { getMentions } from './commands/mentions.ts';
import { rankStage } from './commands/set-up.ts';
import type { ProjectCommand } from './commands/verdict.ts';
import { getAllCommands, listInstructions, listUsual } from './commands.ts';
import { node } from './toolchains/node.ts';

const PIP_INSTALL = /\bpip3? install /;
const WITH_DEV_TOOLS = /dev|test|local|\[|--group/;
const MAKES_VENV = /^(python[\d.]* -m venv|virtualenv|uv venv)\b/;
const MAKES_TABLES = /\b(db|database|ecto)[:.-](setup|migrate|schema|prepare|push)|migrate --seed|prestart/;
/** The project's own script is taken to prepare the database too. */
const SETS_UP_ALL = /(^bin\/|^scripts?\/|^mix |^composer (run )?)setup$/;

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

/** An application needs its tables before it runs, and seeds follow them or are left out. */
function addTables(steps: readonly ProjectCommand[], chosen: readonly ProjectCommand[]): ProjectCommand[] {
  if (steps.some(({ command }) => SETS_UP_ALL.test(command)))
    return steps.filter(
      ({ group, command }) => SETS_UP_ALL.test(command) || !/^(database|seed)$/.test(group),
    );
  if (steps.some(({ command }) => MAKES_TABLES.test(command))) return [...steps];
  const migration = chosen.find(
    ({ purpose, writesMigration, command }) =>
      purpose === 'migrate' && !writesMigration && !/docker[ -]compose/.test(command),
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

export function completeSetUp(frame: Frame, chosen: readonly ProjectCommand[]): ProjectCommand[] {
  const installs = addDevTools(frame, [
    ...chosen.filter(({ purpose }) => purpose === 'install'),
    ...listMissingInstalls(frame, chosen),
  ]);
  const steps = addTables([...listVenvSteps(frame, installs), ...installs], chosen).sort(
    (a, b) => rankStage(a) - rankStage(b),
  );
  const hasServices = chosen.some(({ purpose }) => purpose === 'services');
  const first = hasServices && steps.find(({ group }) => /^(database|tables)$/.test(group));
  return steps.map((step) => (step === first ? { ...step, needs: 'the services' } : step));
}
