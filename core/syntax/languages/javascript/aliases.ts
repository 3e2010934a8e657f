import { once, perPath } from '../../../base/memo.ts';
import { groupBy } from '../../../base/text/order.ts';
import { dirName, joinPath } from '../../../base/text/path.ts';
import { BUNDLER_CONFIGS } from '../../../source/snapshot/project-files.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import { readAliases } from './config-aliases.ts';
import { matchPattern } from './files.ts';

interface AliasTable {
  targets: Record<string, string>;
  /** The folders from which a target may start: the config's own, and its project's. */
  bases: string[];
}

/** A config in one of these folders serves the folder above. */
const CONFIG_FOLDER = /(?:^|\/)(?:build|configs?|webpack|scripts|config\/webpack)$/;

const findProjectFolder = (config: string): string => dirName(config).replace(CONFIG_FOLDER, '');

/** Gives the paths that a specifier may mean by the configs at and above a folder, the nearest first. */
export function createAliasFinder(tree: Tree): (folder: string, specifier: string) => string[] {
  const configs = once(() => groupBy(BUNDLER_CONFIGS.flatMap(tree.named), findProjectFolder));
  const listTables: (folder: string) => AliasTable[] = perPath((folder) => {
    const files = [...(configs().get(folder) ?? []), joinPath(folder, 'package.json') ?? ''];
    const own = files.flatMap((file) => {
      const aliases = readAliases(tree, file) ?? [];
      return aliases.length > 0
        ? [{ targets: Object.fromEntries(aliases), bases: [dirName(file), folder] }]
        : [];
    });
    return folder === '' ? own : [...own, ...listTables(dirName(folder))];
  });
  return (folder, specifier) =>
    listTables(folder).flatMap(({ targets, bases }) => {
      const match = matchPattern(targets, specifier);
      if (!match) return [];
      const target = match.value.replace('*', () => match.star);
      return bases.flatMap((base) => joinPath(base, target) ?? []);
    });
}
