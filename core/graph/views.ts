import type { ModuleSpec } from '../modules/types.ts';
import { moduleNotePath } from '../paths.ts';
import { groupBy } from '../text/order.ts';
import type { Codebase, Frame, ModuleView, RepoFile, ViewSpec } from './types.ts';

type Linked = Omit<Codebase, 'modules'>;

const noteOn = ({ authored }: Frame, { name }: ModuleSpec): string | undefined =>
  authored.files.get(moduleNotePath(name));

function viewOf({ frame, skeleton, dependentsOf }: Linked, spec: ModuleSpec, files: RepoFile[]): ModuleView {
  const dependents = files.flatMap(({ path }) => dependentsOf(path));
  return { skeleton, spec, note: noteOn(frame, spec), files, dependents };
}

export function withViews(linked: Linked, files: Iterable<RepoFile> = linked.files.values()): Codebase {
  const byModule = groupBy(files, ({ module }) => module);
  const modules = linked.frame.map.modules.map((spec) => viewOf(linked, spec, byModule.get(spec.name) ?? []));
  return { ...linked, modules };
}

/** All that can differ between two maps of the same config and routes. */
const gistOf = ({ match, folder, role, purpose, package: own }: ViewSpec): string =>
  JSON.stringify([match, folder, role, purpose, own?.file, own?.name, own?.ecosystem, own?.scripts]);

/** Under a new frame and the same skeleton: the modules that it describes otherwise. */
export function redescribed({ frame, modules }: Codebase): string[] {
  return modules.flatMap((view, place) => {
    const spec = frame.map.modules[place] as ModuleSpec;
    const isSame =
      view.note === noteOn(frame, spec) && (spec === view.spec || gistOf(spec) === gistOf(view.spec));
    // The earlier spec would keep the whole of the earlier map alive.
    if (isSame) view.spec = spec;
    return isSame ? [] : spec.name;
  });
}

/** Replaces the views of the `touched` modules alone. `added` are the paths that no view holds yet. */
export function withRenewedViews(
  codebase: Codebase,
  touched: ReadonlySet<string | undefined>,
  added: readonly string[],
): Codebase {
  const { frame, files } = codebase;
  const renewed = ({ files: own }: ModuleView, spec: ModuleSpec): ModuleView => {
    const paths = own.map(({ path }) => path);
    const joined = added.filter((path) => files.get(path)?.module === spec.name);
    const current = joined.length > 0 ? [...paths, ...joined].sort() : paths;
    return viewOf(
      codebase,
      spec,
      current.flatMap((path) => files.get(path) ?? []),
    );
  };
  const modules = codebase.modules.map((view, place) =>
    touched.has(view.spec.name) ? renewed(view, frame.map.modules[place] as ModuleSpec) : view,
  );
  return { ...codebase, modules };
}
