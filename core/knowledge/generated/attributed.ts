// People also set `linguist-` attributes on their own code, to tune language statistics or to fold diffs.
import type { ModuleView, RepoFile } from '../../graph/types.ts';
import { guessRole } from '../../source/modules/roles.ts';
import type { Frame } from '../../source/snapshot/types.ts';

/** Nothing but `.gitattributes` calls it vendored or generated. */
export const isOnlyAttributed = ({ map }: Frame, { path, role, facts }: RepoFile): boolean =>
  (role === 'vendored' || role === 'generated') &&
  !facts?.generated &&
  guessRole(path, map.roleOfFolder) !== role;

/** What can be said of a module that has its role mostly from such files. */
export function describeAttributed({ frame, files, spec }: ModuleView): string | undefined {
  const own = files.filter(({ role }) => role === spec.role);
  const attributed = own.filter((file) => isOnlyAttributed(frame, file));
  return attributed.length > own.length / 2 ? `Marked linguist-${spec.role}` : undefined;
}
