import type { FileChange } from '../../base/git/changes.ts';
import { diffTrees } from '../../base/git/trees.ts';
import { perPath } from '../../base/memo.ts';
import { append, groupBy, ranked } from '../../base/text/order.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';
import { listAncestors } from './path-targets.ts';
import type { Scene } from './scene.ts';

/** The files and folders that a run of commits removed, and where they went. */
export interface Removals {
  /** The last commit that removed the file, or a file of the folder. */
  findCommit(path: string): string | undefined;
  findByTail(tail: string): string[];
  /** Where a removed path is at the examined commit, through any number of renames. */
  followRenames(path: string): Promise<string | undefined>;
}

const MAX_RENAME_CHAIN = 20;
const FOLDER_ENTRY = /\/(index|mod|__init__)\.\w+$/;
const FOLDER_SAMPLE = 50;

export function indexRemovals({ repo, tree }: Scene, changes: readonly FileChange[]): Removals {
  const under = new Map<string, FileChange[]>();
  for (const change of changes.filter(({ status }) => status === 'deleted')) {
    for (const path of [change.path, ...listAncestors(change.path)]) append(under, path, change);
  }
  const byName = groupBy(under.keys(), baseName);
  const readRenames = perPath(async (commit) => {
    const list = await diffTrees(repo, `${commit}^`, commit, { renames: true });
    const added = list.filter(({ status }) => status === 'added').map(({ path }) => path);
    const byFolder = groupBy(added, dirName);
    // When a file is split, git follows the largest part, while readers follow the name.
    const findNamesake = (oldPath = '', path: string): string | undefined => {
      if (baseName(oldPath) === baseName(path)) return undefined;
      const isOwnFolder = baseName(dirName(path)) === stemName(oldPath);
      return byFolder
        .get(dirName(path))
        ?.find((part) => baseName(part) === baseName(oldPath) || (isOwnFolder && FOLDER_ENTRY.test(part)));
    };
    return new Map(list.map(({ oldPath, path }) => [oldPath, findNamesake(oldPath, path) ?? path]));
  });

  const fileDestination = async (start: string): Promise<string | undefined> => {
    let path: string | undefined = start;
    for (let step = 0; path !== undefined && step < MAX_RENAME_CHAIN; step++) {
      if (tree.has(path)) return path;
      const commit: string | undefined = under.get(path)?.[0]?.commit;
      path = commit && (await readRenames(commit)).get(path);
    }
    return undefined;
  };

  /** A folder was renamed when most of its last files went, under their own names, to one other. */
  const folderDestination = async (
    folder: string,
    removed: readonly FileChange[],
  ): Promise<string | undefined> => {
    const last = removed.filter(({ commit }) => commit === removed[0]?.commit).slice(0, FOLDER_SAMPLE);
    const targets: string[] = [];
    for (const { path } of last) {
      const [to, rest] = [await fileDestination(path), path.slice(folder.length)];
      if (to?.endsWith(rest)) targets.push(to.slice(0, -rest.length));
    }
    const [best] = ranked(
      groupBy(targets, String),
      ([, votes]) => votes.length,
      ([target]) => target,
    );
    return best && best[1].length * 2 > last.length ? best[0] : undefined;
  };

  return {
    findCommit: (path) => under.get(path)?.[0]?.commit,
    findByTail: (tail) => (byName.get(baseName(tail)) ?? []).filter((path) => path.endsWith(`/${tail}`)),
    followRenames(path) {
      const removed = under.get(path) ?? [];
      return removed[0]?.path === path ? fileDestination(path) : folderDestination(path, removed);
    },
  };
}
