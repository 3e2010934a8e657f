import { memoize, once } from '../base/memo.ts';
import { moduleNotePath } from '../base/paths.ts';
import { groupBy, sortedUnique } from '../base/text/order.ts';
import type { ModuleSpec } from '../source/modules/types.ts';
import type { Frame } from '../source/snapshot/types.ts';
import type { Codebase, Dependent, ModuleView, RepoFile, ViewSpec } from './types.ts';

type Linked = Omit<Codebase, 'modules'>;

const noteOn = ({ authored }: Frame, { name }: ModuleSpec): string | undefined =>
  authored.files.get(moduleNotePath(name));

function viewOf({ frame, skeleton, dependentsOf }: Linked, spec: ModuleSpec, files: RepoFile[]): ModuleView {
  // A view is replaced whenever these change, so they are the same however late they are read.
  const dependents = once(() => files.flatMap(({ path }) => dependentsOf(path)));
  return {
    skeleton,
    spec,
    note: noteOn(frame, spec),
    files,
    get dependents(): readonly Dependent[] {
      return dependents();
    },
  };
}

export function withViews(linked: Linked, files: Iterable<RepoFile> = linked.files.values()): Codebase {
  const byModule = groupBy(files, ({ module }) => module);
  const modules = linked.frame.map.modules.map((spec) => viewOf(linked, spec, byModule.get(spec.name) ?? []));
  return { ...linked, modules };
}

export const viewsByName = memoize(
  ({ modules }: Codebase) => new Map(modules.map((view) => [view.spec.name, view])),
);

/** All that can differ for a module whose entry in the config does not. */
const gistOf = ({ priority, match, folder, role, purpose, package: own }: ViewSpec): string =>
  JSON.stringify([
    priority,
    match,
    folder,
    role,
    purpose,
    own?.file,
    own?.name,
    own?.ecosystem,
    own?.scripts,
  ]);

/** Under a new frame and the same skeleton: the modules that it adds, or describes otherwise. */
export function redescribed(codebase: Codebase): string[] {
  const { frame } = codebase;
  const views = viewsByName(codebase);
  return frame.map.modules.flatMap((spec) => {
    const view = views.get(spec.name);
    if (!view || view.note !== noteOn(frame, spec)) return spec.name;
    if (spec !== view.spec && gistOf(spec) !== gistOf(view.spec)) return spec.name;
    // Its package's entries are read on demand, so the earlier spec holds on to all that the earlier map asked.
    view.spec = spec;
    return [];
  });
}

/** Makes the views of the `touched` modules alone. `newcomers` are all paths that may have joined one. */
export function withRenewedViews(
  codebase: Codebase,
  touched: ReadonlySet<string | undefined>,
  newcomers: readonly string[],
): Codebase {
  const { frame, files } = codebase;
  const views = viewsByName(codebase);
  const joined = groupBy(newcomers, (path) => files.get(path)?.module);
  const renewed = (spec: ModuleSpec): ModuleView => {
    const earlier = views.get(spec.name)?.files.map(({ path }) => path) ?? [];
    const paths = joined.has(spec.name)
      ? sortedUnique([...earlier, ...(joined.get(spec.name) ?? [])])
      : earlier;
    const own = paths.flatMap((path) => files.get(path) ?? []).filter(({ module }) => module === spec.name);
    return viewOf(codebase, spec, own);
  };
  const modules = frame.map.modules.map(
    (spec) => (!touched.has(spec.name) && views.get(spec.name)) || renewed(spec),
  );
  return { ...codebase, modules };
}
