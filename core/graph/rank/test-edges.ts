import { memoize } from '../../base/memo.ts';
import { groupBy } from '../../base/text/order.ts';
import { lasting } from '../../source/snapshot/skeleton.ts';
import type { Frame, Skeleton } from '../../source/snapshot/types.ts';
import type { Dependent, Scope } from '../types.ts';

// Rust keeps tests in the file that they test, so their imports look like the product's own.
// The crate's dev-dependencies tell them apart.

/** By module, the modules that only its tests may use. */
const testOnlyUsesOf = memoize(({ map }: Frame) => {
  const crates = map.modules.filter((spec) => spec.package?.ecosystem === 'cargo');
  const byCrate = groupBy(crates, (spec) => spec.package?.name);
  const uses = new Map<string, string[]>();
  for (const { name, package: own } of crates) {
    const { dependencies = {}, devDependencies = {} } = own ?? {};
    const used = Object.keys(devDependencies)
      .filter((crate) => !Object.hasOwn(dependencies, crate))
      .flatMap((crate) => byCrate.get(crate) ?? []);
    if (used.length > 0) uses.set(name, used.map((spec) => spec.name).sort());
  }
  return uses;
});

export const testOnlyUsesIn = lasting('testOnlyUses', testOnlyUsesOf, (uses) => [...uses]);

const usesIn = memoize(testOnlyUsesIn);

export function isForTestsOnly(
  skeleton: Skeleton,
  from: string | undefined,
  to: string | undefined,
): boolean {
  return Boolean(from && to && usesIn(skeleton).get(from)?.includes(to));
}

/** The edges into a scope, with those that only tests make given the role of a test. */
export const edgesInto = memoize(({ skeleton, files, dependents }: Scope): readonly Dependent[] => {
  if (usesIn(skeleton).size === 0) return dependents;
  const modules = new Map(files.map(({ path, module }) => [path, module]));
  return dependents.map((edge) =>
    isForTestsOnly(skeleton, edge.module, modules.get(edge.target)) ? { ...edge, role: 'test' } : edge,
  );
});
