import { isBuiltin } from 'node:module';
import { isRecord } from '../../../base/text/json-value.ts';
import { sortedUnique } from '../../../base/text/order.ts';
import { dirName, inFolder, isInside, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import type { Import, Link, Resolution, ResolveContext, Resolver } from '../../facts/types.ts';
import { createAliasFinder } from './aliases.ts';
import { findFile, findImplementation, findIndex, findMap, listPlatformFiles } from './files.ts';
import { expandGlob } from './globs.ts';
import { isSurelyMissing } from './missing.ts';
import {
  exportedTargets,
  indexPackages,
  mappedTargets,
  type NpmPackage,
  type Packages,
  sourceOfBuilt,
  splitSpecifier,
} from './packages.ts';
import { projectFinder, type TsProject } from './tsconfig.ts';

type Target = { file: string } | { external: string } | { missing: string } | undefined;

interface Scope {
  tree: Tree;
  packages: Packages;
  folder: string;
  project(): TsProject | undefined;
  /** The paths that bundlers' configs map a specifier to. */
  listAliased(specifier: string): string[];
}

const PACKAGE_NAME = /^(?:@[\w-][\w.-]*\/)?[a-z0-9][\w.-]*$/i;
const RELATIVE = /^\.\.?(?:\/|$)/;

const PICKS_PLATFORMS = ['react-native', 'react-native-web', 'expo', '@nativescript/core'];

const isDependency = ({ packages, folder }: Scope, name: string): boolean =>
  packages.around(folder).some((owner) => owner.findRange(name) !== undefined);

const found = (file: string | undefined): Target => (file === undefined ? undefined : { file });

function packageFile(tree: Tree, { folder }: NpmPackage, targets: readonly string[]): string | undefined {
  return findMap(targets, (target) => {
    const path = joinPath(folder, target);
    if (path === undefined) return undefined;
    return findFile(tree, path) ?? findIndex(tree, path) ?? sourceOfBuilt(tree, folder, target);
  });
}

function folderEntry({ tree, packages }: Scope, folder: string): string | undefined {
  const owner = tree.has(inFolder(folder, 'package.json')) ? packages.at(folder) : undefined;
  const withoutExports = owner && { ...owner, manifest: { ...owner.manifest, exports: undefined } };
  return withoutExports
    ? packageFile(tree, withoutExports, exportedTargets(withoutExports, '.'))
    : findIndex(tree, folder);
}

const probe = (scope: Scope, path: string): string | undefined =>
  findFile(scope.tree, path) ?? folderEntry(scope, path);

function inOtherRoots(scope: Scope, path: string): string | undefined {
  const roots = scope.project()?.rootDirs ?? [];
  const own = roots
    .filter((root) => isInside(root, path))
    .sort()
    .at(-1);
  return own === undefined
    ? undefined
    : findMap(roots, (root) => probe(scope, joinPath(root, path.slice(own.length)) ?? ''));
}

function resolveRelative(scope: Scope, specifier: string): Target {
  const path = joinPath(scope.folder, specifier);
  if (path === undefined) return undefined;
  const meansFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
  const file = (meansFolder ? folderEntry(scope, path) : probe(scope, path)) ?? inOtherRoots(scope, path);
  if (file !== undefined) return { file };
  const [owner] = scope.packages.around(dirName(path));
  return (
    found(owner && sourceOfBuilt(scope.tree, owner.folder, path.slice(owner.folder.length))) ?? {
      missing: path,
    }
  );
}

function resolvePackage(scope: Scope, specifier: string): Target {
  const [name, subpath] = splitSpecifier(specifier);
  if (isBuiltin(specifier) || !PACKAGE_NAME.test(name)) return undefined;
  const owner = scope.packages.named(name, scope.folder);
  if (!owner) return { external: name };
  const targets = exportedTargets(owner, subpath);
  // A bundle is named freely, but its source usually sits where the subpath says.
  return found(
    packageFile(scope.tree, owner, [...targets, ...(targets.length > 0 ? [`src/${subpath}`] : [])]),
  );
}

function resolvePrivate(scope: Scope, specifier: string): Target {
  const [owner] = scope.packages.around(scope.folder);
  if (!owner || !isRecord(owner.manifest.imports)) return undefined;
  return findMap(mappedTargets(owner.manifest.imports, specifier), (target) =>
    target.startsWith('.') ? found(packageFile(scope.tree, owner, [target])) : resolvePackage(scope, target),
  );
}

/** Aliases that frameworks set up in code or in generated configs, and paths from a dev server's root. */
function listConventional(scope: Scope, specifier: string): string[] {
  const [, alias, rest = ''] = /^([@~]|\$lib|)(?:\/(.*)|$)/.exec(specifier) ?? [];
  if (alias === undefined) return [];
  const root = scope.packages.around(scope.folder)[0]?.folder ?? '';
  const bases = alias === '$lib' ? ['src/lib'] : alias ? ['src', 'app', ''] : ['', 'public'];
  return bases.map((base) => joinPath(root, `${base}/${rest}`) ?? '');
}

/** The paths that a specifier which is not relative may mean, before it is taken for a package. */
function listMapped(scope: Scope, specifier: string): string[] {
  const project = scope.project();
  const aliased = project?.aliased(specifier) ?? [];
  const fromBase = project?.baseUrl === undefined ? undefined : joinPath(project.baseUrl, specifier);
  const bundled = scope.listAliased(specifier);
  // An alias of a real package swaps it for a mock or a shim, and only in one tool.
  const isSwap =
    bundled.length > 0 && (isBuiltin(specifier) || isDependency(scope, splitSpecifier(specifier)[0]));
  return [
    ...(fromBase && aliased.length === 0 ? [fromBase] : aliased),
    ...(isSwap ? [] : bundled),
    ...listConventional(scope, specifier),
  ];
}

const listPaths = (scope: Scope, specifier: string): string[] =>
  RELATIVE.test(specifier) ? [joinPath(scope.folder, specifier) ?? []].flat() : listMapped(scope, specifier);

function resolveBare(scope: Scope, specifier: string): Target {
  const file = findMap(listMapped(scope, specifier), (path) => probe(scope, path));
  if (file !== undefined) return { file };
  if (specifier.startsWith('#')) return resolvePrivate(scope, specifier);
  const target = resolvePackage(scope, specifier);
  if (target && !('external' in target)) return target;
  const project = scope.project();
  const [aliased] = project?.aliased(specifier) ?? [];
  const isInstalled =
    target && scope.packages.around(scope.folder).some((owner) => owner.findRange(target.external));
  const isOwnAlias = aliased !== undefined && !isInstalled && project?.aliased('\0').length === 0;
  return isOwnAlias && !isBuiltin(specifier) ? { missing: aliased } : target;
}

function resolveImport(scope: Scope, { specifier }: Import): Target {
  const resolve = RELATIVE.test(specifier) ? resolveRelative : resolveBare;
  const withoutQuery = specifier.replace(/(?<!^)[?#].*/s, '');
  const target = resolve(scope, specifier);
  return withoutQuery === specifier || (target && 'file' in target) ? target : resolve(scope, withoutQuery);
}

/** The files that a pattern or a URL loads; undefined for an ordinary import. */
function listLoaded(scope: Scope, imported: Import): string[] | undefined {
  const { tree, folder } = scope;
  const { form, specifier } = imported;
  if (form === 'glob' || form === 'context')
    return expandGlob(tree, imported, (base) => listPaths(scope, base).find(tree.hasFolder));
  if (form !== 'url') return undefined;
  const path = specifier.replace(/[?#].*/s, '');
  const paths = [joinPath(folder, path) ?? '', ...(/^[@~$/]/.test(path) ? listMapped(scope, path) : [])];
  return [
    findMap(paths, (candidate) => (tree.hasFolder(candidate) ? undefined : findFile(tree, candidate))) ?? [],
  ].flat();
}

/** Looking for these on every import would be slow, so it takes a sign: a missing file, or such a framework. */
function listVariants(scope: Scope, { specifier }: Import, target: Target): string[] {
  const isMissing = target !== undefined && 'missing' in target;
  if (!isMissing && !PICKS_PLATFORMS.some((name) => isDependency(scope, name))) return [];
  const stems = listPaths(scope, specifier).flatMap((path) => [path, inFolder(path, 'index')]);
  return stems.map((stem) => listPlatformFiles(scope.tree, stem)).find((files) => files.length > 0) ?? [];
}

function addImport(scope: Scope, imported: Import, { links, external, broken }: Resolution): void {
  const { specifier: _specifier, form: _form, ...traits } = imported;
  const loaded = listLoaded(scope, imported);
  const target = loaded ? undefined : resolveImport(scope, imported);
  const others = loaded ?? listVariants(scope, imported, target);
  if (target && 'file' in target) {
    const script = imported.typeOnly ? undefined : findImplementation(scope.tree, target.file);
    links.push({ ...traits, to: target.file, ...(script && { typeOnly: true }) });
    if (script) others.push(script);
  } else if (target && others.length === 0) {
    if ('external' in target) external.push(target.external);
    else if (isSurelyMissing(scope.tree, imported, target.missing)) broken.push(imported);
  }
  for (const to of others) links.push({ ...traits, to });
}

export function createResolver({ tree }: ResolveContext): Resolver {
  const packages = indexPackages(tree);
  const findProject = projectFinder(tree, packages);
  const findAliased = createAliasFinder(tree);
  return {
    importsSuffice: true,
    resolve(path, facts) {
      let project: TsProject | undefined;
      const folder = dirName(path);
      const scope: Scope = {
        tree,
        packages,
        folder,
        project: () => (project ??= findProject(path)),
        listAliased: (specifier) => findAliased(folder, specifier),
      };
      const resolution: Resolution = { links: [], external: [], broken: [] };
      for (const imported of facts.imports) addImport(scope, imported, resolution);
      const links = resolution.links.filter(({ to }) => to !== path);
      return {
        links: /\.d\.[cm]?ts$/.test(path) ? links.map((link): Link => ({ ...link, typeOnly: true })) : links,
        external: sortedUnique(resolution.external),
        broken: resolution.broken,
      };
    },
  };
}
