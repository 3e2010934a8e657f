import type { ModuleSpec } from '../modules/types.ts';
import { groupBy } from '../text/order.ts';
import type { Codebase, ModuleView, RepoFile } from './types.ts';

type Linked = Omit<Codebase, 'modules'>;

function viewOf({ frame, dependentsOf }: Linked, spec: ModuleSpec, files: RepoFile[]): ModuleView {
  return { frame, spec, files, dependents: files.flatMap(({ path }) => dependentsOf(path)) };
}

export function withViews(linked: Linked, files: Iterable<RepoFile> = linked.files.values()): Codebase {
  const byModule = groupBy(files, ({ module }) => module);
  const modules = linked.frame.map.modules.map((spec) => viewOf(linked, spec, byModule.get(spec.name) ?? []));
  return { ...linked, modules };
}

/** Replaces the views of the `touched` modules alone. `added` are the paths that no view holds yet. */
export function withRenewedViews(
  codebase: Codebase,
  touched: ReadonlySet<string | undefined>,
  added: readonly string[],
): Codebase {
  const { files } = codebase;
  const renewed = ({ spec, files: own }: ModuleView): ModuleView => {
    const paths = own.map(({ path }) => path);
    const joined = added.filter((path) => files.get(path)?.module === spec.name);
    const current = joined.length > 0 ? [...paths, ...joined].sort() : paths;
    return viewOf(
      codebase,
      spec,
      current.flatMap((path) => files.get(path) ?? []),
    );
  };
  const modules = codebase.modules.map((view) => (touched.has(view.spec.name) ? renewed(view) : view));
  return { ...codebase, modules };
}
