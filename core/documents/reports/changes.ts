import type { Codebase, ModuleView } from '../../graph/types.ts';

/** A module that was replaced. `before` is absent the first time that it is seen. */
export interface Change {
  before?: ModuleView;
  after: ModuleView;
}

/** Tells what differs from the codebase last shown. Within one skeleton no module goes. */
export function changeTracker(): (codebase: Codebase) => Change[] {
  const last = new Map<string, ModuleView>();
  return ({ modules }) =>
    modules.flatMap((after) => {
      const before = last.get(after.spec.name);
      last.set(after.spec.name, after);
      return before === after ? [] : { before, after };
    });
}
