// What a profile calls modules: packages, or the main folders of a project that is one package.

import { memoize } from '../../base/memo.ts';
import { escapeRegex } from '../../base/text/compose.ts';
import { byText, groupBy } from '../../base/text/order.ts';
import { baseName, commonFolder, dirName, extName, findUpwards, isInside } from '../../base/text/path.ts';
import { readSummary } from '../../source/modules/guides.ts';
import { isCode, isTooling } from '../../source/modules/roles.ts';
import type { Package } from '../../source/modules/types.ts';
import { TOOLCHAINS } from '../../source/project/workspaces.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { folderRegex, pathsMatchingAny, SEPARATOR } from './regex.ts';

export interface Unit {
  name: string;
  folder: string;
  /** The unit's own package or, for a folder, the package around it. */
  package?: Package;
  isPackage: boolean;
  /** Its files, without those of the units inside it. */
  paths: string[];
  /** The unit holds the product, rather than tests or benchmarks. */
  isProduct: boolean;
  description?: string;
}

/** A package with fewer files of its own, beside the packages inside it, only sets up a workspace. */
const MIN_OWN_FILES = 3;
const WORKSPACE_FOLDER = /(^|\/)(apps|libs)$/;

export const isHidden = (path: string): boolean => /(^|\/)\.[^/]*\//.test(path);

export function isProductCode({ map }: Frame, path: string): boolean {
  return isCode(path) && map.getRole(path) === 'source' && !isHidden(path) && !isTooling(path);
}

function usesToolchain({ ecosystem }: Package, path: string): boolean {
  const extensions = TOOLCHAINS.find((toolchain) => toolchain.ecosystem === ecosystem)?.extensions;
  return ecosystem === 'dotnet'
    ? /\.(cs|fs|vb)$/.test(path)
    : !extensions || extensions.includes(extName(path));
}

function pathsByFolder(paths: readonly string[], folders: ReadonlySet<string>): Map<string, string[]> {
  return groupBy(paths, (path) => findUpwards(dirName(path), (folder) => folders.has(folder)) ?? '');
}

/** A package that only gathers others is no module, and nor are docs, examples and a module's own tests. */
function packageUnits(frame: Frame): Unit[] {
  const packages = frame.map.packages.filter(({ file }) => !isHidden(file));
  const owned = pathsByFolder(frame.tree.paths, new Set(packages.map(({ folder }) => folder)));
  const units = packages.flatMap((own): Unit[] => {
    const { name, folder, description } = own;
    const paths = owned.get(folder) ?? [];
    const isProduct = paths.some((path) => usesToolchain(own, path) && isProductCode(frame, path));
    const gathers = folder === '' || packages.some((other) => isInside(folder, other.folder));
    const inFolders = paths.filter(
      (path) => dirName(path) !== folder && usesToolchain(own, path) && isProductCode(frame, path),
    );
    const hasOwnCode = packages.length === 1 || own.entries.length > 0 || inFolders.length >= MIN_OWN_FILES;
    return !gathers || (isProduct && hasOwnCode)
      ? [{ name: name || 'root', folder, package: own, isPackage: true, paths, isProduct, description }]
      : [];
  });
  const isAside = ({ folder, isProduct, package: own }: Unit): boolean =>
    !isProduct &&
    ((/^(docs|example)$/.test(frame.map.getRole(own?.file ?? '')) && !/bench/i.test(folder)) ||
      units.some((outer) => outer.isProduct && outer.folder && isInside(outer.folder, folder)));
  const kept = units.filter((unit) => !isAside(unit));
  return [...groupBy(kept, ({ folder }) => folder).values()].flatMap(
    (same) => same.find(({ isProduct }) => isProduct) ?? same.slice(0, 1),
  );
}

/** In a workspace, each folder of `apps/` and `libs/` is a module, even one that is no package yet. */
function workspaceFolders(frame: Frame, packages: readonly Unit[]): Unit[] {
  const parents = new Set(
    packages.map(({ folder }) => dirName(folder)).filter((own) => WORKSPACE_FOLDER.test(own)),
  );
  return [...parents]
    .flatMap(frame.tree.listFolders)
    .filter((folder) => !packages.some((unit) => isInside(folder, `${unit.folder}/`)))
    .map((folder) => ({
      name: baseName(folder),
      folder,
      isPackage: false,
      paths: frame.tree.paths.filter((path) => isInside(folder, path)),
      isProduct: true,
      description: readSummary(frame.tree, `${folder}/README.md`),
    }));
}

/** The modules that the docs have, for code outside the given packages. */
function folderUnits(frame: Frame, paths: readonly string[], around?: Package): Unit[] {
  const owned = groupBy(paths, (path) => frame.map.findOwners(path).join());
  return frame.map.modules.flatMap(({ name, folder, role, purpose }) => {
    const own = owned.get(name) ?? [];
    const code = own.filter(
      (path) => isProductCode(frame, path) && !/\.(sh|bash|ps1|bat|cmd|rb)$/.test(path),
    );
    const isModule =
      role === 'source' &&
      (code.length > 0 ||
        own.some((path) => around && usesToolchain(around, path) && isProductCode(frame, path)));
    return isModule
      ? [
          {
            name,
            folder,
            package: around,
            isPackage: false,
            paths: own,
            isProduct: true,
            description: purpose?.text,
          },
        ]
      : [];
  });
}

/** A unit comes before any that holds it, since other tools take the first regex that matches. */
export const getUnits = memoize((frame: Frame): Unit[] => {
  const packages = packageUnits(frame);
  const root = packages.find(({ folder }) => folder === '');
  const nested = packages.filter((unit) => unit !== root);
  const isOutside = (path: string): boolean => !nested.some(({ folder }) => isInside(folder, path));
  const rest = nested.some(({ isProduct }) => isProduct)
    ? [...(root ? [root] : []), ...workspaceFolders(frame, nested)]
    : folderUnits(frame, frame.tree.paths.filter(isOutside), root?.package);
  const sortKey = ({ folder }: Unit): string => `${folder && `${folder}/`}\uffff`;
  return [...nested, ...rest].sort((a, b) => byText(sortKey(a), sortKey(b)));
});

/** The fewest regexes for some files that match none of `others`. The root is never taken whole. */
export function buildRegexes(frame: Frame, paths: readonly string[], others: readonly string[]): string[] {
  const cover = (folder: string, own: readonly string[], foreign: readonly string[]): string[] => {
    if (folder && foreign.length === 0) return [folderRegex(folder, frame.tree.paths)];
    const start = folder ? folder.length + 1 : 0;
    const childPath = (path: string): string => path.slice(0, Math.max(path.indexOf('/', start), 0));
    const lead = escapeRegex(folder && `${folder}/`).replaceAll('/', SEPARATOR);
    return [...groupBy(own, childPath)].flatMap(([child, inside]) =>
      child
        ? cover(
            child,
            inside,
            foreign.filter((path) => isInside(child, path)),
          )
        : [`^${lead}[^\\\\/]+$`],
    );
  };
  return cover('', paths, others);
}

export function unitRegex(frame: Frame, unit: Unit): string {
  if (unit.folder) return folderRegex(unit.folder, frame.tree.paths);
  const code = unit.paths.filter(
    (path) => isProductCode(frame, path) && (!unit.package || usesToolchain(unit.package, path)),
  );
  const others = getUnits(frame).flatMap((other) => (other === unit ? [] : other.paths));
  return buildRegexes(frame, code.length > 0 ? code : unit.paths, others).join('|');
}

/** The folder with a unit's code: for the root package, that is often one subfolder. */
export function findCodeFolder(frame: Frame, unit: Unit): string {
  return unit.folder || commonFolder(unit.paths.filter((path) => isProductCode(frame, path)));
}

/** The innermost unit comes first in `units`, and so wins. */
export const unitsByPath = (units: readonly Unit[]): Map<string, Unit> =>
  new Map(units.toReversed().flatMap((unit) => unit.paths.map((path) => [path, unit] as const)));

/** The units that no regex stands for. One that takes in a package around them does not count. */
export function unlistedUnits(frame: Frame, regexes: readonly string[]): Unit[] {
  const units = getUnits(frame);
  const unitByPath = unitsByPath(units);
  const paths = [...unitByPath.keys()];
  const listed = new Set(
    regexes.flatMap((regex) => {
      const matched = [
        ...new Set(pathsMatchingAny([regex], paths).flatMap((path) => unitByPath.get(path) ?? [])),
      ];
      const holds = (outer: Unit, inner: Unit): boolean =>
        outer !== inner && isInside(outer.folder, inner.folder);
      return matched.filter((unit) => !unit.isPackage || !matched.some((other) => holds(other, unit)));
    }),
  );
  return units.filter((unit) => !listed.has(unit));
}
