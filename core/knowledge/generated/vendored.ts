// Copies of other projects' code, in which an edit is lost at the next update.
import { query } from '../../base/query/query.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { dirName } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import { filesByFolder } from '../../source/snapshot/by-folder.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';

/** Laravel publishes a package's templates and texts here so that they can be edited. */
const OVERRIDES = /(^|\/)(views|lang)\/vendor(\/|$)/;

/** The outermost folders, each with its slash. Those among tests and examples are left out. */
export const getVendored = query(FRAME, 'vendored', ({ tree, map }: Frame): string[] => {
  const folders = filesByFolder(tree).flatMap((files) => {
    let folder = dirName(files[0] ?? '');
    if (map.roleOfFolder(folder) !== 'vendored' || OVERRIDES.test(folder)) return [];
    if (!files.some((path) => isCode(path) && map.getRole(path) === 'vendored')) return [];
    while (map.roleOfFolder(dirName(folder)) === 'vendored') folder = dirName(folder);
    return map.roleOfFolder(dirName(folder)) ? [] : [`${folder}/`];
  });
  return sortedUnique(folders);
});
