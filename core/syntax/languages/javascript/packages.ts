import { once, perPath } from '../../../base/memo.ts';
import { asStrings, isRecord } from '../../../base/text/json-value.ts';
import { groupBy } from '../../../base/text/order.ts';
import { dirName, inFolder, isInside, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import { findFile, findIndex, findMap, matchPattern } from './files.ts';
import { linksPlainRanges, listPackageNames, type NpmLayout, readLayout, readRanges } from './manifests.ts';

export interface NpmPackage {
  folder: string;
  manifest: NpmLayout;
  findRange(dependency: string): string | undefined;
}

export interface Packages {
  at(folder: string): NpmPackage | undefined;
  /** The nearest package at or above a folder, then those above it. */
  around(folder: string): readonly NpmPackage[];
  /** The package of this repository that a name means to the files of a folder. */
  named(name: string, from: string): NpmPackage | undefined;
}

const WORKSPACE_FILES = ['pnpm-workspace.yaml', 'lerna.json', 'nx.json', 'rush.json'];
const PNPM_SETTINGS = ['pnpm-workspace.yaml', 'package.json', '.npmrc'];

/** `@a/b/c` is `['@a/b', './c']`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const slash = specifier.indexOf('/', specifier.startsWith('@') ? specifier.indexOf('/') + 1 : 0);
  return slash === -1 ? [specifier, '.'] : [specifier.slice(0, slash), `.${specifier.slice(slash)}`];
}

// A package under such a folder only borrows its name, unless the importer is under that folder too.
const STAND_INS = /^(?:.*\/)?(?:node_modules|_*fixtures?_*|__mocks__|__tests__|tests?|templates?)(?=\/)/;

function closest(candidates: readonly NpmPackage[], from: string): NpmPackage | undefined {
  const visible = candidates.filter(({ folder }) => isInside(STAND_INS.exec(folder)?.[0] ?? '', `${from}/`));
  for (let shared = from; visible.length > 0; shared = dirName(shared)) {
    const near = visible.filter(({ folder }) => isInside(shared, `${folder}/`));
    if (near.length > 0) return near.reduce((a, b) => (b.folder.length < a.folder.length ? b : a));
  }
  return undefined;
}

export function indexPackages(tree: Tree): Packages {
  const at = perPath((folder): NpmPackage | undefined => {
    const file = inFolder(folder, 'package.json');
    const manifest = readLayout(tree, file);
    const ranges = once(() => new Map(readRanges(tree, file)));
    return manifest && { folder, manifest, findRange: (name) => ranges().get(name) };
  });
  const around: Packages['around'] = perPath((folder) => {
    const [own, outer] = [at(folder), folder === '' ? [] : around(dirName(folder))];
    return own ? [own, ...outer] : outer;
  });
  const isRoot = ({ folder, manifest }: NpmPackage): boolean =>
    manifest.workspaces !== undefined || WORKSPACE_FILES.some((name) => tree.has(inFolder(folder, name)));
  // A template or an example inside an ordinary package installs its dependencies from the registry.
  const isLinked = (owner: NpmPackage): boolean => {
    const parent = around(owner.folder)[1];
    return parent ? isRoot(parent) || isRoot(owner) : owner.folder !== '' || isRoot(owner);
  };
  // Since version 9, pnpm takes a plain range from the registry even where the workspace has that name.
  const isFetched = ({ folder }: NpmPackage): boolean => {
    const root = around(folder).find((own) => tree.has(inFolder(own.folder, 'pnpm-workspace.yaml')));
    const settings = root ? PNPM_SETTINGS.map((name) => inFolder(root.folder, name)) : [];
    return root !== undefined && !settings.some((path) => tree.has(path) && linksPlainRanges(tree, path));
  };
  const byName = once(() => groupBy(listPackageNames(tree), ({ name }) => name));
  const listNamed = (name: string): NpmPackage[] =>
    byName()
      .get(name)
      ?.flatMap(({ path }) => at(dirName(path)) ?? []) ?? [];
  const named: Packages['named'] = (name, from) => {
    for (const owner of around(from)) {
      const range = owner.findRange(name);
      if (range === undefined && owner.manifest.name === name) return owner;
      if (range === undefined) continue;
      const path = /^(?:(?:file|link|portal):|workspace:(?=\.))(.*)/.exec(range)?.[1];
      const folder = path === undefined ? undefined : joinPath(owner.folder, path);
      if (folder !== undefined) return at(folder);
      if (/^(?:npm|git|github|https?)[:+]/.test(range)) return undefined;
      if (!range.startsWith('workspace:') && !isLinked(owner)) return undefined;
      if (range === '' && listNamed(name).length > 0 && isFetched(owner)) return undefined;
      break;
    }
    return closest(listNamed(name), from);
  };
  return { at, around, named };
}

/** Every target of an `exports` or `imports` value, those for other platforms last. */
function listTargets(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(listTargets);
  if (!isRecord(value)) return [];
  const rank = (condition: string): number =>
    /source$/.test(condition) ? 0 : /^(?:types|import|node|default)$/.test(condition) ? 1 : 2;
  return Object.keys(value)
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((condition) => listTargets(value[condition]));
}

export function mappedTargets(table: Record<string, unknown>, key: string): string[] {
  const match = matchPattern(table, key);
  return match ? listTargets(match.value).map((target) => target.replaceAll('*', () => match.star)) : [];
}

/** The paths, relative to a package, that one of its subpaths may mean. */
export function exportedTargets({ manifest }: NpmPackage, subpath: string): string[] {
  const { exports } = manifest;
  if (exports !== undefined && exports !== null) {
    const isTable = isRecord(exports) && Object.keys(exports)[0]?.startsWith('.');
    return mappedTargets(isTable ? exports : { '.': exports }, subpath);
  }
  if (subpath !== '.') return [subpath, `dist/${subpath}`];
  return [
    ...asStrings([manifest.source, manifest.types, manifest.typings, manifest.module, manifest.main]),
    'index',
    'src/index',
  ];
}

const BUILD_FOLDER = /^(?:dist(?:-\w+)?|build|out|output|lib|es|esm|cjs|umd|types|typings)$/;

/** The source of a file that a build would write: `dist/esm/a.d.ts` comes from `src/a.ts`. */
export function sourceOfBuilt(tree: Tree, folder: string, target: string): string | undefined {
  const parts = (joinPath('', target) ?? '')
    .replace(/(?:\.(?:d|min|esm?|cjs|umd))*\.[cm]?[jt]sx?$/, '')
    .split('/');
  for (let skipped = 1; BUILD_FOLDER.test(parts[skipped - 1] ?? ''); skipped++) {
    const rest = parts.slice(skipped).join('/');
    const source = findMap(['src/', 'source/', 'lib/', ''], (root) => {
      const stem = joinPath(folder, root + rest) ?? '';
      return (rest ? findFile(tree, stem) : undefined) ?? findIndex(tree, stem);
    });
    if (source) return source;
  }
  return undefined;
}
