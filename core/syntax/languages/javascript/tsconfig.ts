import { perPath } from '../../../base/memo.ts';
import { parseJsonObject } from '../../../base/text/json.ts';
import { entriesOf, isRecord, stringsOf } from '../../../base/text/json-value.ts';
import { folderOf, inFolder, joinPath } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import { firstOf, matchPattern } from './files.ts';
import { exportedTargets, type Packages, splitSpecifier } from './packages.ts';

/** A setting, with the folder of the config that wrote it, to which its paths are relative. */
type Setting = { value: unknown; folder: string };
type Settings = Partial<Record<string, Setting>>;

export interface Project {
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
  return firstOf(targets, (target) => {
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

function projectOf(folder: string, settings: Settings): Project {
  const locate = (base: string, path: string): string[] => {
    const own = path.replace(/^\$\{configDir\}/, '.');
    const located = joinPath(own === path ? base : folder, own);
    return located === undefined ? [] : [located];
  };
  const pathsOf = (setting?: Setting): string[] =>
    setting ? stringsOf([setting.value].flat()).flatMap((path) => locate(setting.folder, path)) : [];
  const patternsOf = (paths: string[]): string[][] => paths.map((path) => path.split('/').filter(Boolean));
  const { paths, files, include, exclude } = settings;
  const [baseUrl] = pathsOf(settings.baseUrl);
  const included = patternsOf(files || include ? pathsOf(include) : [folder]);
  const [listed, excluded] = [new Set(pathsOf(files)), patternsOf(pathsOf(exclude))];
  return {
    baseUrl,
    rootDirs: pathsOf(settings.rootDirs),
    aliased(specifier) {
      const match = paths && isRecord(paths.value) ? matchPattern(paths.value, specifier) : undefined;
      if (!paths || !match) return [];
      return stringsOf(match.value).flatMap((target) =>
        locate(
          baseUrl ?? paths.folder,
          target.replace('*', () => match.star),
        ),
      );
    },
    covers(path) {
      const parts = path.split('/');
      const isIn = (patterns: string[][]): boolean => patterns.some((pattern) => matches(pattern, parts));
      return listed.has(path) || (isIn(included) && !isIn(excluded));
    },
  };
}

function settingsIn(values: unknown, folder: string): Settings {
  return Object.fromEntries(entriesOf(values).map(([key, value]) => [key, { value, folder }]));
}

/** Finds the project that a file belongs to as an editor does: upwards, and through `references`. */
export function projectFinder(tree: Tree, packages: Packages): (path: string) => Project | undefined {
  const configAt = perPath((path) => parseJsonObject(tree.text(path)) ?? {});
  const configsNamed = (path: string, specifiers: unknown[]): string[] =>
    stringsOf(specifiers).flatMap(
      (specifier) => configNamed(tree, packages, folderOf(path), specifier) ?? [],
    );
  const started = new Set<string>();
  const settingsAt = perPath((path): Settings => {
    started.add(path);
    const config = configAt(path);
    const bases = configsNamed(path, [config.extends].flat()).filter((base) => !started.has(base));
    const inherited = bases.map(settingsAt);
    started.delete(path);
    return Object.assign(
      {},
      ...inherited,
      settingsIn(config, folderOf(path)),
      settingsIn(config.compilerOptions, folderOf(path)),
    );
  });
  const projectAt = perPath((path) => projectOf(folderOf(path), settingsAt(path)));
  const candidates: (folder: string) => Project[] = perPath((folder) => {
    const configs = new Set(
      ['tsconfig.json', 'jsconfig.json'].map((name) => inFolder(folder, name)).filter(tree.has),
    );
    for (const path of configs) {
      const references = [configAt(path).references]
        .flat()
        .map((reference) => isRecord(reference) && `./${reference.path}`);
      for (const referenced of configsNamed(path, references)) configs.add(referenced);
    }
    // Nx and Angular keep the shared aliases in a base file that no root config need extend.
    if (configs.size === 0 && tree.has(inFolder(folder, 'tsconfig.base.json')))
      configs.add(inFolder(folder, 'tsconfig.base.json'));
    return [...[...configs].map(projectAt), ...(folder === '' ? [] : candidates(folderOf(folder)))];
  });
  return (path) => {
    const projects = candidates(folderOf(path));
    return (projects.length > 1 && projects.find((project) => project.covers(path))) || projects[0];
  };
}
