import { groupBy } from '../text/order.ts';
import { isInside } from '../text/path.ts';

/** More are a build's output or installed packages, which git has not been told to ignore. */
const MAX_UNTRACKED = 1000;

interface Crowd {
  folder: string;
  paths: readonly string[];
}

/** Goes down from `folder` for as long as one subfolder holds most of the paths, or too many by itself. */
function findCrowd({ folder, paths }: Crowd): Crowd {
  const start = folder ? folder.length + 1 : 0;
  const groups = groupBy(paths, (path) => {
    const end = path.indexOf('/', start);
    return end === -1 ? folder : path.slice(0, end);
  });
  const [child, inside] = [...groups].reduce((most, next) => (next[1].length > most[1].length ? next : most));
  if (child === folder) return { folder, paths: inside };
  const standsOut = inside.length > Math.min(paths.length / 2, MAX_UNTRACKED);
  return standsOut || !folder ? findCrowd({ folder: child, paths: inside }) : { folder, paths };
}

/** Leaves out the most crowded folders until few enough paths remain, so that a new source file is still read. */
export function trimUntracked(paths: readonly string[]): {
  kept: readonly string[];
  skipped: { folder: string; count: number }[];
} {
  let kept = paths;
  const counts = new Map<string, number>();
  while (kept.length > MAX_UNTRACKED) {
    const crowd = findCrowd({ folder: '', paths: kept });
    const dropped = new Set(crowd.paths);
    kept = kept.filter((path) => !dropped.has(path));
    let count = dropped.size;
    for (const [folder, earlier] of counts) {
      if (folder !== crowd.folder && !(crowd.folder && isInside(crowd.folder, folder))) continue;
      count += earlier;
      counts.delete(folder);
    }
    counts.set(crowd.folder, count);
  }
  return { kept, skipped: Array.from(counts, ([folder, count]) => ({ folder, count })) };
}
