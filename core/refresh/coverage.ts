import { carried } from '../carry.ts';
import type { Frame } from '../graph/types.ts';
import { CONTEXT_FOLDERS } from '../paths.ts';
import { escapeGlob, globMatcher } from '../text/globs.ts';
import { sortedUnique } from '../text/order.ts';
import { folderOf } from '../text/path.ts';

export interface Coverage {
  mappedFileCount: number;
  unmappedFileCount: number;
  ambiguousPathCount: number;
}

/** The widest folder that holds only ignored files, or else the path itself. */
function globForIgnored({ tree }: Frame, path: string): string {
  let widest: string | undefined;
  for (let folder = folderOf(path); !tree.hasFolder(folder); folder = folderOf(folder)) widest = folder;
  return widest === undefined ? escapeGlob(path) : `${escapeGlob(widest)}/*`;
}

/** Paths with no module on purpose. Ignored ones are spelled as globs, for validators that know no ignore file. */
export const allowedGlobsOf = carried('allowedGlobs', (frame: Frame): string[] => [
  ...new Set([
    ...(frame.authored.config.unmapped.allowedGlobs ?? []),
    ...CONTEXT_FOLDERS.map((folder) => `${folder}*`),
    ...sortedUnique(frame.ignoredPaths.map((path) => globForIgnored(frame, path))),
  ]),
]);

export const coverageOf = carried('coverage', (frame: Frame): Coverage => {
  const isAllowed = globMatcher(frame.authored.config.unmapped.allowedGlobs ?? []);
  const coverage = { mappedFileCount: 0, unmappedFileCount: 0, ambiguousPathCount: 0 };
  for (const path of frame.tree.paths) {
    const owners = frame.map.ownersOf(path).length;
    if (owners === 1) coverage.mappedFileCount++;
    else if (owners > 1) coverage.ambiguousPathCount++;
    else if (!isAllowed(path)) coverage.unmappedFileCount++;
  }
  return coverage;
});
