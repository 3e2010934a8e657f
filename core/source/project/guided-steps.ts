// The steps of the set-up guide's own section, in its order.
import { query } from '../../base/query/query.ts';
import { kebab } from '../modules/names.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { isDeclared } from './commands/judge.ts';
import type { Mention } from './commands/mentions.ts';
import { isDaily } from './commands/names.ts';
import { parseCall } from './commands/tasks.ts';
import { FIT, type ProjectCommand } from './commands/verdict.ts';
import { classifyGuide, getAllCommands, place } from './commands.ts';
import { listGuideMentions } from './set-up-guide.ts';
import { inDir } from './toolchains/toolchain.ts';

/** The stage of a command that BOOT otherwise gives for another purpose. */
const STAGES: Partial<Record<ProjectCommand['purpose'], string>> = {
  services: 'tools services',
  generate: 'tools generate',
  build: 'tools build',
  migrate: 'tables',
};
const ON_TABLES = /\b(db|database|prisma)-(reset|push|deploy|sync|migrate)$/;
const PREPARES = /(^|-)(init|setup|prepare|bootstrap|install|generate)(-|$)|-(up|start)$/;
const NOT_FOR_SET_UP = /\b(tests?|e2e|prod\w*|ci)\b/;
/** They only fetch the checkout, or make the environment that BOOT gives in its own words. */
const UNDERSTOOD = /^(git (clone|checkout|remote)|gh repo|python[\d.]* -m venv|(source|\.) \S+activate)\b/;
/** Folders inside the checkout, such as one for uploads. */
const MAKES_FOLDERS = /^mkdir( -p)?( \w[\w./-]*)+$/;
/** The project's own binary, which a checkout has yet to build: `./shop --install`. */
const RUNS_BINARY = /^\.\/[\w-]+( [\w-]+)+$/;

interface Read {
  mention: Mention & { source: string };
  found?: ProjectCommand;
}

const cite = ({ source, line }: Read['mention']): Pick<ProjectCommand, 'source' | 'line' | 'evidence'> => ({
  source,
  line,
  evidence: classifyGuide(source),
});

const buildStep = (mention: Read['mention'], group: string, folder = ''): ProjectCommand[] => [
  { purpose: 'install', group, fit: FIT.usual, command: inDir(folder, mention.command), ...cite(mention) },
];

/** A task whose purpose ctxd cannot tell is a step if its name says that it prepares something. */
function readOwnTask(frame: Frame, mention: Read['mention']): ProjectCommand[] {
  const { command, folders, isInBlock } = mention;
  const name = kebab(parseCall(command)?.name ?? '');
  const group = ON_TABLES.test(name) ? 'tables' : PREPARES.test(name) && isDaily(name) && `last ${name}`;
  const folder = group && isInBlock ? folders.find((own) => isDeclared(frame, own, command)) : undefined;
  return group && folder !== undefined ? buildStep(mention, group, folder) : [];
}

function readStep(
  frame: Frame,
  { mention, found }: Read,
  leadsToRun: boolean,
  isInCheckout: boolean,
): ProjectCommand[] {
  if (mention.isOptional || mention.isInPassing) return [];
  if (found?.purpose === 'install') return [found];
  if (!leadsToRun || NOT_FOR_SET_UP.test(kebab(mention.command))) return [];
  if (isInCheckout && MAKES_FOLDERS.test(mention.command))
    return buildStep(mention, 'settings folders', mention.folders[0]);
  if (!found) return readOwnTask(frame, mention);
  const group = !found.writesMigration && !found.isPart && STAGES[found.purpose];
  return group ? [{ ...found, purpose: 'install', group }] : [];
}

export interface GuidedSteps {
  steps: ProjectCommand[];
  /** The section has no other command that may be a step. */
  isWhole: boolean;
  /** Its page goes on to start the application. */
  leadsToRun: boolean;
  /** The project's own commands that it gives before that, and that are not among the steps. */
  skipped: string[];
}

/** Installs count anywhere in the section. Other commands are steps only on the way to starting the application. */
export const getGuidedSteps = query(FRAME, 'guidedSteps', (frame: Frame): GuidedSteps => {
  const all = listGuideMentions(frame).map((mention): Read => {
    const { command, folders, starts } = mention;
    return {
      mention,
      found: folders.flatMap((folder) => place(frame, folder, command, cite(mention), starts))[0],
    };
  });
  const first = all.findIndex(({ found }) => found?.purpose === 'install');
  // A check before the start shows a list of commands, and no sequence.
  const end = all.findIndex(
    ({ found }, at) => at > first && /^(run|test|lint|typecheck|format)$/.test(found?.purpose ?? ''),
  );
  const run = first >= 0 && all[end]?.found?.purpose === 'run' ? end : 0;
  const read = all.map((own, at) => ({ ...own, steps: readStep(frame, own, at < run, at > first) }));
  // A second command for one job may be another way to do it.
  const steps = read
    .flatMap((own) => own.steps)
    .filter(({ group }, at, others) => others.findIndex((other) => other.group === group) === at);
  const isCovered = ({ mention, found, steps: [step] }: (typeof read)[number]): boolean =>
    step
      ? steps.some(({ command }) => command === step.command)
      : !mention.isInBlock || UNDERSTOOD.test(mention.command) || (!!found && !STAGES[found.purpose]);
  const leadsToRun = getAllCommands(frame).some(
    ({ purpose, source }) => purpose === 'run' && source === steps[0]?.source,
  );
  const isSkipped = ({ mention: { command, folders, isOptional, section }, found }: Read): boolean =>
    !found &&
    // Another section may be about another way to run it.
    section === all[run]?.mention.section &&
    !isOptional &&
    !NOT_FOR_SET_UP.test(kebab(command)) &&
    (RUNS_BINARY.test(command) || folders.some((folder) => isDeclared(frame, folder, command)));
  const skipped = read
    .slice(first, run)
    .filter((own) => own.steps.length === 0 && isSkipped(own))
    .map(({ mention }) => mention.command);
  return { steps, isWhole: read.every(isCovered), leadsToRun, skipped };
});
