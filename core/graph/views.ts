// The linker's files as queries see them. All that is known of a module's files is one input, so a query
// about a module has few dependencies however large the module is.
import { once } from '../base/memo.ts';
import { moduleNotePath } from '../base/paths.ts';
import type { Adapter } from '../base/query/database.ts';
import { type Data, liveQuery, query } from '../base/query/query.ts';
import type { Input } from '../base/query/reads.ts';
import type { ModuleSpec } from '../source/modules/types.ts';
import { FRAME } from '../source/snapshot/types.ts';
import { CODEBASE, type Codebase, type ModuleView, type RepoFile, type ViewSpec } from './types.ts';

export type Graph = Pick<Codebase, 'files' | 'getDependents' | 'findFiles'>;

export const ANY_FILE: Input = ['files', ''];

/** Stands for a file and its dependents. */
export const fileInput = (path: string, file: RepoFile | undefined): Input =>
  file?.module === undefined ? ['file', path] : ['module', file.module];

const specsByName = liveQuery(
  FRAME,
  'specsByName',
  ({ map }) => new Map(map.modules.map((spec) => [spec.name, spec])),
);

const viewSpec = query(FRAME, 'viewSpec', (frame, module): ViewSpec => {
  const { package: own, ...spec } = specsByName(frame).get(module) as ModuleSpec;
  if (!own) return spec;
  const { folder, file, name, ecosystem, scripts } = own;
  return { ...spec, package: { folder, file, name, ecosystem, scripts } };
});

const moduleNote = query(FRAME, 'moduleNote', ({ authored }, module) =>
  authored.files.get(moduleNotePath(module)),
);

/** It is replaced whenever something that was read through it changes, so work on a view may be memoized. */
export const moduleView = liveQuery(
  CODEBASE,
  'view',
  ({ frame, findFiles, getDependents }, module): ModuleView => {
    const files = findFiles(module);
    const dependents = once(() => files.flatMap(({ path }) => getDependents(path)));
    return {
      frame,
      spec: viewSpec(frame, module),
      note: moduleNote(frame, module),
      files,
      get dependents() {
        return dependents();
      },
    };
  },
);

export interface ModuleQuery<V> {
  (view: ModuleView): V;
  /** For a query that should outlast the changes to a module that leave this result equal. */
  named(codebase: Codebase, module: string): V;
}

/** A query about one module, which reads nothing but its view. */
export function moduleQuery<V>(name: string, compute: (view: ModuleView) => V & Data<V>): ModuleQuery<V> {
  const named = query<Codebase, V>(CODEBASE, name, (codebase, module) =>
    compute(moduleView(codebase, module)),
  );
  return Object.assign(({ frame, spec }: ModuleView) => named(frame.db.open(CODEBASE), spec.name), { named });
}

export const moduleNames = ({ frame }: Codebase): string[] => frame.map.modules.map(({ name }) => name);

export function trackGraph({ files, getDependents, findFiles }: Graph): Adapter<Codebase> {
  return (db, note) => {
    const get = (path: string): RepoFile | undefined => {
      const file = files.get(path);
      note(...fileInput(path, file));
      return file;
    };
    const modules = once(() => moduleNames(codebase).map((name) => moduleView(codebase, name)));
    const codebase: Codebase = {
      db,
      frame: db.open(FRAME),
      files: {
        get,
        has: (path) => get(path) !== undefined,
        get size() {
          note(...ANY_FILE);
          return files.size;
        },
        values() {
          note(...ANY_FILE);
          return files.values();
        },
      },
      findFiles(module) {
        note('module', module);
        return findFiles(module);
      },
      getDependents(path) {
        get(path);
        return getDependents(path);
      },
      get modules() {
        return modules();
      },
    };
    return codebase;
  };
}
