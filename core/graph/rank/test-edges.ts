import { memoize } from '../../base/memo.ts';
import { query } from '../../base/query/query.ts';
import { groupBy } from '../../base/text/order.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';
import type { Dependent, Scope } from '../types.ts';

// Rust keeps tests in the file that they test, so their imports look like the product's own.
// The crate's dev-dependencies tell them apart.

/** By module, the modules that only its tests may use. */
const testOnlyUses = query(FRAME, 'testOnlyUses', ({ map }) => {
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
  return [...uses];
});

const getUses = memoize((frame: Frame) => new Map(testOnlyUses(frame)));

export function isForTestsOnly(frame: Frame, from: string | undefined, to: string | undefined): boolean {
  return Boolean(from && to && getUses(frame).get(from)?.includes(to));
}

/** The edges into a scope, with those that only tests make given the role of a test. */
export const edgesInto = memoize(({ frame, files, dependents }: Scope): readonly Dependent[] => {
  if (getUses(frame).size === 0) return dependents;
  const modules = new Map(files.map(({ path, module }) => [path, module]));
  return dependents.map((edge) =>
    isForTestsOnly(frame, edge.module, modules.get(edge.target)) ? { ...edge, role: 'test' } : edge,
  );
});
