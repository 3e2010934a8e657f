import { isInside, joinPath } from '../../base/text/path.ts';

export const REFERENCE_FOLDER = 'docs/project-reference';

/** Where a reference doc is, whether its name is given from the root or from the folder. */
export function referencePath(filename: string): string | undefined {
  const fromRoot = joinPath('', filename);
  return fromRoot && (isInside(REFERENCE_FOLDER, fromRoot) ? fromRoot : `${REFERENCE_FOLDER}/${fromRoot}`);
}
