import { CONTEXT_FOLDERS } from '../../base/paths.ts';
import { query } from '../../base/query/query.ts';
import { escapeGlob, globMatcher } from '../../base/text/globs.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { dirName } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';

export interface Coverage {
  mappedFileCount: number;
  unmappedFileCount: number;
  ambiguousPathCount: number;
}

/** The widest folder that holds only ignored files, or else the path itself. */
function globForIgnored({ tree }: Frame, path: string): string {
  let widest: string | undefined;
  for (let folder = dirName(path); !tree.hasFolder(folder); folder = dirName(folder)) widest = folder;
  return widest === undefined ? escapeGlob(path) : `${escapeGlob(widest)}/*`;
}

/** Paths with no module on purpose. Ignored ones are spelled as globs, for validators that know no ignore file. */
export const getAllowedGlobs = query(FRAME, 'allowedGlobs', (frame: Frame): string[] => [
  ...new Set([
    ...(frame.config.unmapped.allowedGlobs ?? []),
    ...CONTEXT_FOLDERS.map((folder) => `${folder}*`),
    ...sortedUnique(frame.ignoredPaths.map((path) => globForIgnored(frame, path))),
  ]),
]);

const countUnowned = query(FRAME, 'unowned', ({ tree, config, map }): Omit<Coverage, 'mappedFileCount'> => {
  const isAllowed = globMatcher(config.unmapped.allowedGlobs ?? []);
  const { findOwners } = map;
  return {
    unmappedFileCount: tree.paths.filter((path) => findOwners(path).length === 0 && !isAllowed(path)).length,
    ambiguousPathCount: tree.paths.filter((path) => findOwners(path).length > 1).length,
  };
});

export function measureCoverage(codebase: Codebase): Coverage {
  const mappedFileCount = codebase.modules.reduce((sum, { files }) => sum + files.length, 0);
  if (mappedFileCount === codebase.files.size)
    return { mappedFileCount, unmappedFileCount: 0, ambiguousPathCount: 0 };
  return { mappedFileCount, ...countUnowned(codebase.frame) };
}
