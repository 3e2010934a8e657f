// The few commands that BOOT gives, out of all that there is evidence for.
import { query } from '../../base/query/query.ts';
import { groupBy } from '../../base/text/order.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { rankStage } from './commands/set-up.ts';
import { FIT } from './commands/verdict.ts';
import { getAllCommands, listUsual, type ProjectCommand } from './commands.ts';
import { node } from './toolchains/node.ts';
import { getWorkspaces } from './workspaces.ts';

const BESIDE_PRODUCT = /^(website|docs?|documentation|archived?|legacy|old|deprecated)\//;
const MAX_PER_PURPOSE = 3;
const MAX_SET_UP = 7;

/** pip installs a package and its development tools in two steps, which a guide gives together. */
const completes = (other: ProjectCommand, best: ProjectCommand): boolean =>
  other.source === best.source &&
  Math.abs((other.line ?? Number.NaN) - (best.line ?? Number.NaN)) <= 2 &&
  [other, best].every(({ command, fit }) => /\bpip3? install /.test(command) && fit < FIT.second);

/** A package's scripts need its own install, also where it is too small to count as a workspace. */
function listMissingInstalls(frame: Frame, chosen: readonly ProjectCommand[]): ProjectCommand[] {
  const root = frame.map.packages.find(({ file }) => file === 'package.json');
  const own = chosen.filter(({ group }) => group === root?.file);
  if (!root || own.length === 0 || own.some(({ purpose }) => purpose === 'install')) return [];
  return listUsual(frame, { toolchain: node, root }).filter(({ purpose }) => purpose === 'install');
}

/** Seeds need their tables, so they follow a migration or are left out. */
function migrateBeforeSeed(setUp: ProjectCommand[], chosen: readonly ProjectCommand[]): ProjectCommand[] {
  const hasTables = setUp.some(({ command }) => /db:(setup|migrate|schema)|migrate --seed/.test(command));
  const migration = chosen.find(({ purpose, writesMigration }) => purpose === 'migrate' && !writesMigration);
  // The project's own script is taken to prepare the database too.
  const isScripted = setUp.some(({ command }) => /(^bin\/|^scripts?\/|^mix )setup$/.test(command));
  return setUp.flatMap((step) => {
    if (isScripted && /^(database|seed)$/.test(step.group)) return [];
    if (step.group !== 'seed' || hasTables) return [step];
    return migration ? [{ ...migration, purpose: step.purpose }, step] : [];
  });
}

/** For each purpose, the best command of each workspace: from the guides, then CI, then scripts, then the toolchain. */
export const getCommands = query(FRAME, 'commands', (frame: Frame): ProjectCommand[] => {
  const roots = getWorkspaces(frame).map(({ root }) => root.file);
  const order = ({ group }: ProjectCommand): number =>
    roots.includes(group) ? roots.indexOf(group) : roots.length;
  // A small package in a folder of its own, or a website or an archive, has its commands in the whole list only.
  const isMinor = ({ group }: ProjectCommand): boolean =>
    (BESIDE_PRODUCT.test(group) && group !== roots[0]) ||
    frame.map.packages.some(({ file, folder }) => folder && file === group && !roots.includes(file));
  // Beside an application in another language, a few scripts' `build` makes an asset and not the product.
  const buildsAsset = ({ purpose, evidence, group }: ProjectCommand): boolean =>
    purpose === 'build' && evidence === 'script' && group === 'package.json' && !roots.includes(group);
  const whole = getAllCommands(frame).filter(
    (found) => !found.isPart && !isMinor(found) && !buildsAsset(found),
  );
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
  const setUp = [
    ...chosen.filter(({ purpose }) => purpose === 'install'),
    ...listMissingInstalls(frame, chosen),
  ];
  return [
    ...migrateBeforeSeed(
      setUp.sort((a, b) => rankStage(a) - rankStage(b)),
      chosen,
    ),
    ...chosen.filter(({ purpose }) => purpose !== 'install'),
  ];
});
