import { join } from 'node:path';
import { listFolder } from '../../../base/files/read.ts';
import { remove } from '../../../base/files/write.ts';
import { isUse } from '../../../graph/reach.ts';
import type { Codebase } from '../../../graph/types.ts';
import { getModels } from '../../../knowledge/application/models.ts';
import { getRoutes } from '../../../knowledge/application/routes.ts';
import { getSettings } from '../../../knowledge/application/settings.ts';
import { getFeatures } from '../../../knowledge/features/feature-map.ts';
import type { TreeState } from '../../../knowledge/tree-state.ts';
import { selectUnreadCode } from '../../symbols/unread.ts';
import { CATALOG_FILE, type Catalog, writeCatalog } from './catalog.ts';
import { indexCommits } from './commits.ts';
import { indexFiles } from './files.ts';

export interface IndexTarget extends Pick<Catalog, 'version' | 'stamp'> {
  folder: string;
}

type Place = { path: string; line: number };

function listUses(codebase: Codebase, numbers: ReadonlyMap<string, number>): number[][] {
  const uses = Array.from(numbers, (): number[] => []);
  for (const [path, target] of numbers) {
    for (const user of codebase.getDependents(path).filter(isUse))
      uses[numbers.get(user.path) ?? -1]?.push(target);
  }
  return uses;
}

function listFeatures({ frame }: Codebase, paths: readonly string[]): Catalog['features'] {
  return getFeatures(frame).map(({ name, keywords, matches }) => ({
    name,
    keywords: [name, ...keywords],
    files: paths.flatMap((path, file) => (matches(path) ? [file] : [])),
  }));
}

export function listApplication(
  codebase: Codebase,
  numbers: ReadonlyMap<string, number>,
): Pick<Catalog, 'routes' | 'declared'> {
  /** The first of the places whose file is indexed, or none. */
  const locate = (...places: (Place | undefined)[]): { file: number; line: number }[] =>
    places
      .flatMap((place) => {
        const file = place && numbers.get(place.path);
        return place && file !== undefined ? { file, line: place.line } : [];
      })
      .slice(0, 1);
  return {
    routes: getRoutes(codebase).flatMap(({ method, path, file, line, code }) =>
      locate(code, { path: file, line }).map((place) => ({ method, path, ...place })),
    ),
    declared: [
      ...getModels(codebase).flatMap((model) =>
        locate(model).flatMap((place) => [
          { kind: model.kind, name: model.name, ...place },
          ...(model.table ? [{ kind: 'table', name: model.table, ...place }] : []),
        ]),
      ),
      ...getSettings(codebase).flatMap((setting) =>
        locate(setting.read, setting).map((place) => ({ kind: 'setting', name: setting.name, ...place })),
      ),
    ],
  };
}

function removeUnused(folder: string, { fileSegments, commitSegments }: Catalog): void {
  const used = new Set([CATALOG_FILE, ...[...fileSegments, ...commitSegments].map(({ name }) => name)]);
  for (const name of listFolder(folder, '.')) if (!used.has(name)) remove(join(folder, name));
}

/** Indexes what `earlier` lacks. The catalog is written last, so a reader sees the old index or the new. */
export async function updateIndex(
  { repo, codebase, position, changes, unread }: TreeState,
  { folder, version, stamp }: IndexTarget,
  earlier: Catalog | undefined,
): Promise<Catalog> {
  // A half-typed file has its stand-in's symbols, but its own text is what is searched.
  const savedBlobs = new Map(changes.map(({ path, blob }) => [path, blob]));
  const files = codebase.files
    .values()
    .filter(({ blob }) => blob)
    .map((file) =>
      (savedBlobs.get(file.path) ?? file.blob) === file.blob
        ? file
        : { ...file, blob: savedBlobs.get(file.path) },
    );
  const paths = files.map(({ path }) => path);
  const numbers = new Map(paths.map((path, number) => [path, number]));
  const history = await indexCommits(repo, folder, position.commit, earlier?.commitSegments ?? []);
  // Before the routes are read, which may hold every file's facts in memory.
  const fileSegments = await indexFiles(repo, folder, files, earlier?.fileSegments ?? []);
  const catalog: Catalog = {
    version,
    stamp,
    unread: selectUnreadCode(unread),
    paths,
    roles: files.map(({ role }) => role),
    uses: listUses(codebase, numbers),
    changes: history.paths.map((changed) => changed.flatMap((path) => numbers.get(path) ?? [])),
    features: listFeatures(codebase, paths),
    ...listApplication(codebase, numbers),
    fileSegments,
    commitSegments: history.segments,
  };
  writeCatalog(folder, catalog);
  removeUnused(folder, catalog);
  return catalog;
}
