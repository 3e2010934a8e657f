import { carried, carry } from '../../base/carry.ts';
import { CONTEXT_FOLDERS } from '../../base/paths.ts';
import { escapeGlob, globMatcher } from '../../base/text/globs.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { folderOf } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';
import { presentOf } from '../../source/snapshot/census.ts';
import type { Frame } from '../../source/snapshot/types.ts';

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

function countUnowned({ frame, files }: Codebase): Omit<Coverage, 'mappedFileCount'> {
  const isAllowed = globMatcher(frame.authored.config.unmapped.allowedGlobs ?? []);
  const counts = { unmappedFileCount: 0, ambiguousPathCount: 0 };
  for (const { path, module } of files.values()) {
    if (module !== undefined) continue;
    if (frame.map.ownersOf(path).length > 1) counts.ambiguousPathCount++;
    else if (!isAllowed(path)) counts.unmappedFileCount++;
  }
  return counts;
}

export function coverageOf(codebase: Codebase): Coverage {
  const mappedFileCount = codebase.modules.reduce((sum, { files }) => sum + files.length, 0);
  if (mappedFileCount === codebase.files.size)
    return { mappedFileCount, unmappedFileCount: 0, ambiguousPathCount: 0 };
  return {
    mappedFileCount,
    ...carry(presentOf(codebase.frame), 'unowned', [], () => countUnowned(codebase)),
  };
}
