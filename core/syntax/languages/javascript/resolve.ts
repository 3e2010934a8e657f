import { isBuiltin } from 'node:module';
import { isRecord } from '../../../base/text/json-value.ts';
import { sortedUnique } from '../../../base/text/order.ts';
import { dirName, inFolder, isInside, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import type { Import, Resolution, ResolveContext, Resolver } from '../../facts/types.ts';
import { findFile, findIndex, findMap } from './files.ts';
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
}

const PACKAGE_NAME = /^(?:@[\w-][\w.-]*\/)?[a-z0-9][\w.-]*$/i;
const RELATIVE = /^\.\.?(?:\/|$)/;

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
function resolveConventional(scope: Scope, specifier: string): Target {
  const [, alias, rest = ''] = /^([@~]|\$lib|)(?:\/(.*)|$)/.exec(specifier) ?? [];
  if (alias === undefined) return undefined;
  const root = scope.packages.around(scope.folder)[0]?.folder ?? '';
  const bases = alias === '$lib' ? ['src/lib'] : alias ? ['src', 'app', ''] : ['', 'public'];
  return found(findMap(bases, (base) => probe(scope, joinPath(root, `${base}/${rest}`) ?? '')));
}

function resolveBare(scope: Scope, specifier: string): Target {
  const project = scope.project();
  const aliased = project?.aliased(specifier) ?? [];
  const fromBase = project?.baseUrl === undefined ? undefined : joinPath(project.baseUrl, specifier);
  const file = findMap(fromBase && aliased.length === 0 ? [fromBase] : aliased, (path) => probe(scope, path));
  if (file !== undefined) return { file };
  if (specifier.startsWith('#')) return resolvePrivate(scope, specifier);
  const target = resolveConventional(scope, specifier) ?? resolvePackage(scope, specifier);
  if (target && !('external' in target)) return target;
  const isInstalled =
    target && scope.packages.around(scope.folder).some((owner) => owner.findRange(target.external));
  const isOwnAlias = aliased[0] !== undefined && !isInstalled && project?.aliased('\0').length === 0;
  return isOwnAlias && !isBuiltin(specifier) ? { missing: aliased[0] as string } : target;
}

function resolveImport(scope: Scope, { specifier }: Import): Target {
  const resolve = RELATIVE.test(specifier) ? resolveRelative : resolveBare;
  const withoutQuery = specifier.replace(/(?<!^)[?#].*/s, '');
  const target = resolve(scope, specifier);
  return withoutQuery === specifier || (target && 'file' in target) ? target : resolve(scope, withoutQuery);
}

export function createResolver({ tree }: ResolveContext): Resolver {
  const packages = indexPackages(tree);
  const findProject = projectFinder(tree, packages);
  return {
    importsSuffice: true,
    resolve(path, facts) {
      let project: TsProject | undefined;
      const scope: Scope = {
        tree,
        packages,
        folder: dirName(path),
        project: () => (project ??= findProject(path)),
      };
      const isDeclaration = /\.d\.[cm]?ts$/.test(path);
      const { links, external, broken }: Resolution = { links: [], external: [], broken: [] };
      for (const imported of facts.imports) {
        const target = resolveImport(scope, imported);
        if (!target) continue;
        const { specifier: _specifier, form: _form, ...traits } = imported;
        if ('external' in target) external.push(target.external);
        else if ('missing' in target) {
          if (isSurelyMissing(tree, imported, target.missing)) broken.push(imported);
        } else if (target.file !== path)
          links.push({ ...traits, to: target.file, ...(isDeclaration && { typeOnly: true }) });
      }
      return { links, external: sortedUnique(external), broken };
    },
  };
}
