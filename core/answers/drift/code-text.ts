// The text of everything but the documents, to tell a name that the project has nowhere.
import { blobSizes, readBlobs } from '../../base/git/blobs.ts';
import { memoize } from '../../base/memo.ts';
import { isContextPath } from '../../base/paths.ts';
import { isCode } from '../../source/modules/roles.ts';
import { isInstructionFile } from './instruction-files.ts';
import { treeRoles } from './roles.ts';
import type { Scene } from './scene.ts';
import { MAX_SCREENED_BYTES } from './symbol-screen.ts';

const MAX_FILES = 20_000;
const MAX_TOTAL_BYTES = 64 * 1024 * 1024;

/** Undefined in the gate, which has no time for it, and where some of the code cannot be seen. */
export const readCodeTexts = memoize(({ repo, tree, options }: Scene): string[] | undefined => {
  if (options.brief || tree.paths.length > MAX_FILES || tree.has('.gitmodules')) return undefined;
  const roles = treeRoles(tree);
  const ids = tree.paths
    .filter((path) => isCode(path) || !/^(docs|asset)$/.test(roles.ofFile(path)))
    .filter((path) => !/\.mdc?$/.test(path) && !isInstructionFile(path) && !isContextPath(path))
    .flatMap((path) => tree.getBlob(path) ?? []);
  const sizes = blobSizes(repo, ids);
  const readable = [...sizes].filter(([, size]) => size <= MAX_SCREENED_BYTES);
  const total = readable.reduce((sum, [, size]) => sum + size, 0);
  if (sizes.size < new Set(ids).size || total > MAX_TOTAL_BYTES) return undefined;
  const blobs = readBlobs(
    repo,
    readable.map(([id]) => id),
  );
  return Array.from(blobs.values(), (bytes) => bytes.toString());
});

export const isWrittenInCode = (scene: Scene, name: string): boolean =>
  readCodeTexts(scene)?.some((text) => text.includes(name)) ?? false;

export const isWrittenNowhere = (scene: Scene, name: string): boolean =>
  readCodeTexts(scene)?.every((text) => !text.includes(name)) ?? false;
