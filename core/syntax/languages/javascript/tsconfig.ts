import { perPath } from '../../../base/memo.ts';
import { parseJsonObject } from '../../../base/text/json.ts';
import { asEntries, asStrings, isRecord } from '../../../base/text/json-value.ts';
import { dirName, inFolder, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import { findMap, matchPattern } from './files.ts';
import { exportedTargets, type Packages, splitSpecifier } from './packages.ts';

/** A setting, with the folder of the config that wrote it, to which its paths are relative. */
type ConfigValue = { value: unknown; folder: string };
type Settings = Partial<Record<string, ConfigValue>>;

export interface TsProject {
  /** The paths that `paths` maps a specifier to. */
  aliased(specifier: string): string[];
  baseUrl?: string;
  rootDirs: string[];
  covers(path: string): boolean;
}

function configNamed(tree: Tree, packages: Packages, folder: string, specifier: string): string | undefined {
  const [name, subpath] = splitSpecifier(specifier);
  const owner = specifier.startsWith('.') ? undefined : packages.named(name, folder);
  const targets = owner ? [...exportedTargets(owner, subpath), subpath] : [specifier];
  return findMap(targets, (target) => {
    const path = joinPath(owner?.folder ?? folder, target);
    if (path === undefined) return undefined;
    return [path, `${path}.json`, inFolder(path, 'tsconfig.json')].find(
      (file) => file.endsWith('.json') && tree.has(file),
    );
  });
}

/** Whether a path is at or under a pattern of `include` or `exclude`. */
function matches(pattern: readonly string[], path: readonly string[]): boolean {
  let reached = new Set([0]);
  for (const part of pattern) {
    const next = new Set<number>();
    for (const at of reached) {
      if (part === '**') for (let skip = at; skip < path.length; skip++) next.add(skip);
      else if (at < path.length && matchPattern({ [part]: true }, path[at] ?? '')) next.add(at + 1);
    }
    reached = next;
  }
  return reached.size > 0;
}

function toTsProject(folder: string, settings: Settings): TsProject {
  const locate = (base: string, path: string): string[] => {
    const own = path.replace(/^\$\{configDir\}/, '.');
    const located = joinPath(own === path ? base : folder, own);
    return located === undefined ? [] : [located];
  };
  const listPaths = (setting?: ConfigValue): string[] =>
    setting ? asStrings([setting.value].flat()).flatMap((path) => locate(setting.folder, path)) : [];
  const splitPatterns = (paths: string[]): string[][] => paths.map((path) => path.split('/').filter(Boolean));
  const { paths, files, include, exclude } = settings;
  const [baseUrl] = listPaths(settings.baseUrl);
  const included = splitPatterns(files || include ? listPaths(include) : [folder]);
  const [listed, excluded] = [new Set(listPaths(files)), splitPatterns(listPaths(exclude))];
  return {
    baseUrl,
    rootDirs: listPaths(settings.rootDirs),
    aliased(specifier) {
      const match = paths && isRecord(paths.value) ? matchPattern(paths.value, specifier) : undefined;
      if (!paths || !match) return [];
      return asStrings(match.value).flatMap((target) =>
        locate(
          baseUrl ?? paths.folder,
          target.replace('*', () => match.star),
        ),
      );
    },
    covers(path) {
      const parts = path.split('/');
      const matchesAny = (patterns: string[][]): boolean =>
        patterns.some((pattern) => matches(pattern, parts));
      return listed.has(path) || (matchesAny(included) && !matchesAny(excluded));
    },
  };
}

function toSettings(values: unknown, folder: string): Settings {
  return Object.fromEntries(asEntries(values).map(([key, value]) => [key, { value, folder }]));
}

/** Finds the project that a file belongs to as an editor does: upwards, and through `references`. */
export function projectFinder(tree: Tree, packages: Packages): (path: string) => TsProject | undefined {
  const loadConfig = perPath((path) => parseJsonObject(tree.text(path)) ?? {});
  const configsNamed = (path: string, specifiers: unknown[]): string[] =>
    asStrings(specifiers).flatMap((specifier) => configNamed(tree, packages, dirName(path), specifier) ?? []);
  const started = new Set<string>();
  const getSettings = perPath((path): Settings => {
    started.add(path);
    const config = loadConfig(path);
    const bases = configsNamed(path, [config.extends].flat()).filter((base) => !started.has(base));
    const inherited = bases.map(getSettings);
    started.delete(path);
    return Object.assign(
      {},
      ...inherited,
      toSettings(config, dirName(path)),
      toSettings(config.compilerOptions, dirName(path)),
    );
  });
  const getTsProject = perPath((path) => toTsProject(dirName(path), getSettings(path)));
  const candidates: (folder: string) => TsProject[] = perPath((folder) => {
    const configs = new Set(
      ['tsconfig.json', 'jsconfig.json'].map((name) => inFolder(folder, name)).filter(tree.has),
    );
    for (const path of configs) {
      const references = [loadConfig(path).references]
        .flat()
        .map((reference) => isRecord(reference) && `./${reference.path}`);
      for (const referenced of configsNamed(path, references)) configs.add(referenced);
    }
    // Nx and Angular keep the shared aliases in a base file that no root config need extend.
    if (configs.size === 0 && tree.has(inFolder(folder, 'tsconfig.base.json')))
      configs.add(inFolder(folder, 'tsconfig.base.json'));
    return [...[...configs].map(getTsProject), ...(folder === '' ? [] : candidates(dirName(folder)))];
  });
  return (path) => {
    const projects = candidates(dirName(path));
    return (projects.length > 1 && projects.find((project) => project.covers(path))) || projects[0];
  };
}
