import type { Dependent, Frame } from '../../graph/types.ts';
import { memoize } from '../../memo.ts';
import type { Scope } from './usage.ts';

// Rust keeps tests in the file that they test, so their imports look like the product's own.
// The crate's dev-dependencies tell them apart.

const cratesOf = memoize(
  ({ map }: Frame) =>
    new Map(
      map.modules.flatMap((spec) => (spec.package?.ecosystem === 'cargo' ? [[spec.name, spec.package]] : [])),
    ),
);

export function isForTestsOnly(frame: Frame, from: string | undefined, to: string | undefined): boolean {
  const user = cratesOf(frame).get(from ?? '');
  const used = user && cratesOf(frame).get(to ?? '');
  return (
    used !== undefined &&
    used.name in (user?.devDependencies ?? {}) &&
    !(used.name in (user?.dependencies ?? {}))
  );
}

/** The edges into a scope, with those that only tests make given the role of a test. */
export const edgesInto = memoize(({ frame, files, dependents }: Scope): readonly Dependent[] => {
  if (cratesOf(frame).size === 0) return dependents;
  const modules = new Map(files.map(({ path, module }) => [path, module]));
  return dependents.map((edge) =>
    isForTestsOnly(frame, edge.module, modules.get(edge.target)) ? { ...edge, role: 'test' } : edge,
  );
});
