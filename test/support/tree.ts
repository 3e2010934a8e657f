import { createTree } from '../../core/snapshot/tree.ts';
import { shortHash } from '../../core/text/hash.ts';

/** A tree held in memory, for the stages that never run git. */
export function treeOf(files: Record<string, string>) {
  return createTree(Object.keys(files).sort(), {
    blobOf: (path) => shortHash(files[path] ?? ''),
    text: (path) => files[path],
  });
}
