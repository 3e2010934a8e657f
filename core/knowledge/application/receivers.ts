// Which type a method is called on, where a package's alias or a struct in another file says so.
import { dirName } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';
import { findFieldType } from '../../syntax/frameworks/routes/parameters.ts';
import type { Reference } from '../../syntax/frameworks/types.ts';
import { findDeclaration, findImportedFiles } from './locate.ts';

export interface Receiver {
  /** Those of the packages that it was made from. */
  folders: string[];
  /** The names of those packages, and of its type or its constructor. */
  hints: string[];
}

/** Follows the fields of `app.orders.Register` from struct to struct. */
function followFields(
  codebase: Codebase,
  from: string,
  { name, holder }: Reference,
): { path: string; type: string } | undefined {
  let found = holder ? { path: from, type: holder } : undefined;
  for (const field of name.split('.').slice(1, -1)) {
    const path: string | undefined =
      found && findDeclaration(codebase, found.path, { name: found.type })?.path;
    const type = path && findFieldType(codebase.frame.tree.text(path) ?? '', field);
    found = path && type ? { path, type } : undefined;
  }
  return found;
}

export function findReceiver(codebase: Codebase, from: string, reference: Reference): Receiver {
  const field = followFields(codebase, from, reference);
  const hints = field ? field.type.split('.') : (reference.hints ?? []);
  const [qualifier = reference.name.split('.')[0] ?? ''] = hints;
  const files = findImportedFiles(codebase, field?.path ?? from, qualifier) ?? (field ? [field.path] : []);
  return { folders: files.map(dirName), hints };
}
