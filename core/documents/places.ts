// Where many items lie, in a few pointers.
import { pointer } from '../base/text/markdown.ts';
import { groupBy, ranked, step } from '../base/text/order.ts';
import { commonFolder, dirName } from '../base/text/path.ts';
import { folderPointer, listed, markCut } from './phrases.ts';

/** A file with this many times fewer items than the largest is not worth naming. */
const STRAY_SHARE = 50;

/** The largest group first. Sizes are in coarse steps, so that one more item moves nothing. */
export const rankGroups = <T>(items: readonly T[], toKey: (item: T) => string): [string, T[]][] =>
  ranked(
    groupBy(items, toKey),
    ([, own]) => step(own.length),
    ([key]) => key,
  );

/** The files that hold most of the items, or their folder where they are many. */
export function describePlace(all: readonly string[]): { text: string; cites: string[] } {
  const sizes = groupBy(all, String);
  const most = Math.max(...Array.from(sizes.values(), ({ length }) => length));
  const paths = all.filter((path) => (sizes.get(path)?.length ?? 0) * STRAY_SHARE >= most);
  const tell = (files: string[]): { text: string; cites: string[] } => ({
    text: markCut(
      listed(
        files.map((path) => pointer(path)),
        2,
      ),
      files.length < sizes.size,
    ),
    cites: files.slice(0, 2),
  });
  const files = rankGroups(paths, String).map(([path]) => path);
  const folder = commonFolder(paths);
  if (files.length <= 2) return tell(files);
  if (
    folder.includes('/') ||
    (folder && files.every((path) => dirName(path).replace(/\/\d[^/]*$/, '') === folder))
  )
    return { text: folderPointer(folder), cites: [] };
  const folders = rankGroups(paths, dirName);
  if (folders[0] && new Set(folders[0][1]).size <= 2) return tell(files);
  return {
    text: listed(
      folders.map(([own]) => folderPointer(own)),
      2,
    ),
    cites: [],
  };
}
