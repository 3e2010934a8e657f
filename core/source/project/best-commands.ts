// The few commands that BOOT gives, out of all that there is evidence for.
import { query } from '../../base/query/query.ts';
import { code } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { redactCode } from '../../base/text/secrets.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { listActions } from './commands/effects.ts';
import { stripToProgram } from './commands/shell.ts';
import { traceCommand } from './commands/trace.ts';
import { FIT, type ProjectCommand } from './commands/verdict.ts';
import { getAllCommands } from './commands.ts';
import { getGuidedSteps } from './guided-steps.ts';
import { addPrerequisite } from './prerequisites.ts';
import { getSetUpGuide } from './set-up-guide.ts';
import { completeSetUp } from './set-up-steps.ts';
import { getWorkspaces } from './workspaces.ts';

const BESIDE_PRODUCT = /^(website|docs?|documentation|archived?|legacy|old|deprecated)\/|(^|\/)_?examples?\//;
const MAX_PER_PURPOSE = 3;
const MAX_SET_UP = 7;

/** pip installs a package and its development tools in two steps, which a guide gives together. */
const completes = (other: ProjectCommand, best: ProjectCommand): boolean =>
  other.source === best.source &&
  Math.abs((other.line ?? Number.NaN) - (best.line ?? Number.NaN)) <= 2 &&
  [other, best].every(({ command, fit }) => /\bpip3? install /.test(command) && fit < FIT.second);

const extendsEditor = ({ tree }: Frame, file: string): boolean =>
  file.endsWith('/package.json') && /"engines"\s*:\s*\{[^}]*"vscode"/.test(tree.text(file) ?? '');

/** Beside a way to run the checkout itself, a README's plain `docker compose up` is for those who host the product. */
const isForHosting = (
  { group, evidence, command }: ProjectCommand,
  all: readonly ProjectCommand[],
): boolean =>
  group === 'compose' &&
  evidence === 'readme' &&
  !/dev|local|watch/.test(command) &&
  all.some((own) => own.purpose === 'run' && own.group !== 'compose' && own.fit < FIT.narrower);

/** Each Run on the host starts this bundler already, and a second one would compete with it. */
function isStartedByRun(frame: Frame, { command }: ProjectCommand, all: readonly ProjectCommand[]): boolean {
  const listServers = (line: string): string[] =>
    listActions(frame, traceCommand(frame, '', line))
      .filter(({ effect }) => effect === 'run')
      .map((step) => `${step.folder} ${stripToProgram(step.command).split(' ')[0]}`);
  const [bundler] = listServers(command);
  const runs = all.filter(({ purpose, group }) => purpose === 'run' && group !== 'compose');
  return !!bundler && runs.length > 0 && runs.every((run) => listServers(run.command).includes(bundler));
}

const MAX_SKIPPED = 2;

/** What the set-up guide does before it starts the application, where "Set up" may not. */
function findGuideNeeds(frame: Frame, { line, source }: ProjectCommand): string | undefined {
  const [guide] = getSetUpGuide(frame);
  const all = "the set-up guide's steps";
  // Where the steps are told outside the repository, no script shows what has to come before it.
  if (guide?.url) return line ? undefined : all;
  const { skipped } = getGuidedSteps(frame);
  if (source !== guide?.source || skipped.length === 0) return undefined;
  return skipped.length > MAX_SKIPPED ? all : skipped.map((step) => code(redactCode(step))).join(', then ');
}

/** For each purpose, the best command of each workspace: from the guides, then CI, then scripts, then the toolchain. */
export const getCommands = query(FRAME, 'commands', (frame: Frame): ProjectCommand[] => {
  const roots = getWorkspaces(frame).map(({ root }) => root.file);
  const order = ({ group }: ProjectCommand): number =>
    roots.includes(group) ? roots.indexOf(group) : roots.length;
  // A small package in a folder of its own, or a website, an archive or an editor's extension, has its commands in the whole list only.
  const isMinor = ({ group }: ProjectCommand): boolean =>
    (group !== roots[0] && (BESIDE_PRODUCT.test(group) || extendsEditor(frame, group))) ||
    frame.map.packages.some(({ file, folder }) => folder && file === group && !roots.includes(file));
  // Beside an application in another language, a few scripts' `build` makes an asset and not the product.
  const buildsAsset = ({ purpose, evidence, group }: ProjectCommand): boolean =>
    purpose === 'build' && evidence === 'script' && group === 'package.json' && !roots.includes(group);
  const usable = getAllCommands(frame).filter(
    (found) => !found.isPart && !isMinor(found) && !buildsAsset(found),
  );
  const whole = usable.filter((found) => !isForHosting(found, usable));
  const chosen = [...groupBy(whole, ({ purpose }) => purpose).values()].flatMap((all) => {
    const rivals = groupBy(all, ({ purpose, group, command, writesMigration }) =>
      purpose === 'generate' ? command : `${group} ${writesMigration}`,
    );
    const isWorthIt = (best: ProjectCommand): boolean =>
      best.fit < FIT.narrower ||
      (best.evidence !== 'script' && best.evidence !== 'ci') ||
      (/^(test|generate|migrate)$/.test(best.purpose) && best === all[0]);
    return [...rivals.values()]
      .flatMap(([best, ...others]) =>
        best ? [best, ...others.filter((other) => completes(other, best))] : [],
      )
      .filter(isWorthIt)
      .slice(0, all[0]?.purpose === 'install' ? MAX_SET_UP : MAX_PER_PURPOSE)
      .sort((a, b) => order(a) - order(b));
  });
  const run = chosen.find(({ purpose }) => purpose === 'run');
  const needs = run && findGuideNeeds(frame, run);
  const setUp = completeSetUp(frame, chosen);
  const others = chosen
    .filter(({ purpose }) => purpose !== 'install')
    .filter((own) => own.purpose !== 'assets' || !isStartedByRun(frame, own, chosen))
    .map((own) => addPrerequisite(frame, own, setUp))
    .map((own) => (own === run && needs ? { needs, ...own } : own));
  return [...setUp.map((step, at) => addPrerequisite(frame, step, setUp.slice(0, at))), ...others];
});
