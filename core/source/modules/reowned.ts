import { startingWith } from '../../base/text/order.ts';
import type { ModuleMap, ModuleMatch } from './types.ts';

/** The patterns of one kind that either map has and the other lacks, or gives to another module. */
function differing(one: ModuleMap, other: ModuleMap, kind: keyof ModuleMatch): string[] {
  const rulesOf = ({ modules }: ModuleMap): Map<string, string> =>
    new Map(
      modules.flatMap(({ name, priority, match }) =>
        (match[kind] ?? []).map((pattern) => [`${name} ${priority} ${pattern}`, pattern] as const),
      ),
    );
  const [old, current] = [rulesOf(one), rulesOf(other)];
  return [...old, ...current].flatMap(([rule, pattern]) =>
    old.has(rule) && current.has(rule) ? [] : pattern,
  );
}

/** Those of the sorted `paths` that have other owners in the later map. Undefined if a module is gone. */
export function reownedPaths(
  earlier: ModuleMap,
  later: ModuleMap,
  paths: readonly string[],
): string[] | undefined {
  if (earlier === later) return [];
  const names = new Set(later.modules.map(({ name }) => name));
  if (!earlier.modules.every(({ name }) => names.has(name))) return undefined;
  const prefixes = [...differing(earlier, later, 'exactFiles'), ...differing(earlier, later, 'prefixes')];
  const suspects =
    differing(earlier, later, 'globs').length > 0
      ? paths
      : new Set(prefixes.flatMap((prefix) => startingWith(paths, prefix)));
  return [...suspects].filter((path) => earlier.ownersOf(path).join() !== later.ownersOf(path).join());
}
