import { globIndex } from '../../base/text/globs.ts';
import { append, groupBy, sortedUnique } from '../../base/text/order.ts';
import type { ModuleMap, ModuleMatch, RoutedModule } from './types.ts';

type Rule = readonly [pattern: string, module: RoutedModule];

const NONE: readonly string[] = [];

function listRules(modules: readonly RoutedModule[], kind: keyof ModuleMatch): Rule[] {
  return modules.flatMap((module) => (module.match[kind] ?? []).map((pattern): Rule => [pattern, module]));
}

function pickWinners(candidates: readonly RoutedModule[]): readonly string[] {
  const highest = candidates.reduce((most, { priority }) => Math.max(most, priority), -Infinity);
  return sortedUnique(candidates.filter(({ priority }) => priority === highest).map(({ name }) => name));
}

function winnersByPattern(rules: readonly Rule[]): Map<string, readonly string[]> {
  const groups = groupBy(rules, ([pattern]) => pattern);
  return new Map(
    Array.from(groups, ([pattern, group]) => [pattern, pickWinners(group.map(([, module]) => module))]),
  );
}

/** A prefix is plain text and may end inside a name, so each is filed under the folder that it ends in. */
function longestPrefix(rules: readonly Rule[]): (path: string) => readonly string[] | undefined {
  const byFolder = new Map<string, [prefix: string, owners: readonly string[]][]>();
  const longestFirst = [...winnersByPattern(rules)].sort(([a], [b]) => b.length - a.length);
  for (const entry of longestFirst) append(byFolder, entry[0].slice(0, entry[0].lastIndexOf('/') + 1), entry);
  return (path) => {
    for (let end = path.length; end > 0; ) {
      end = path.lastIndexOf('/', end - 1);
      const hit = byFolder.get(path.slice(0, end + 1))?.find(([prefix]) => path.startsWith(prefix));
      if (hit) return hit[1];
    }
    return undefined;
  };
}

/**
 * The first tier with a match decides: exact file, then longest prefix, then any glob. Only inside that
 * result does the higher priority win. Gives no owner, one, or the sorted names that tie.
 */
export function createRouter(modules: readonly RoutedModule[]): (path: string) => readonly string[] {
  const exact = winnersByPattern(listRules(modules, 'exactFiles'));
  const byPrefix = longestPrefix(listRules(modules, 'prefixes'));
  const matching = globIndex(listRules(modules, 'globs'));
  const byGlob = (path: string): readonly string[] => {
    const candidates = matching(path);
    return candidates.length > 0 ? pickWinners(candidates) : NONE;
  };
  return (path) => exact.get(path) ?? byPrefix(path) ?? byGlob(path);
}

/** Undefined where no module has the path, or several tie. */
export function soleOwner({ findOwners }: Pick<ModuleMap, 'findOwners'>, path: string): string | undefined {
  const owners = findOwners(path);
  return owners.length === 1 ? owners[0] : undefined;
}
