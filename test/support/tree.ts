import { shortHash } from '../../core/base/text/hash.ts';
import { createTree } from '../../core/source/snapshot/tree.ts';

/** A tree held in memory, for the stages that never run git. */
export function treeOf(files: Record<string, string>) {
  return createTree(Object.keys(files).sort(), {
    blobOf: (path) => shortHash(files[path] ?? ''),
    text: (path) => files[path],
  });
}
