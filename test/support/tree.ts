import { Database } from '../../core/base/query/database.ts';
import { shortHash } from '../../core/base/text/hash.ts';
import { parseAuthored } from '../../core/source/authored/read.ts';
import { attachFrame } from '../../core/source/snapshot/frame.ts';
import { createListing } from '../../core/source/snapshot/listing.ts';
import { attachTrees } from '../../core/source/snapshot/tree.ts';
import { FRAME } from '../../core/source/snapshot/types.ts';

/** A frame held in memory, for the stages that never run git. */
export function frameWith(
  files: Record<string, string>,
  config: object = {},
  written: Record<string, string> = {},
) {
  const database = new Database();
  const content = { getBlob: (path) => shortHash(files[path] ?? ''), text: (path) => files[path] };
  attachTrees(database, createListing(Object.keys(files).sort(), content));
  const authored = parseAuthored(
    new Map(Object.entries({ 'ctxd.config.json': JSON.stringify(config), ...written })),
  );
  attachFrame(database, { authored, ignoredPaths: [] });
  return database.open(FRAME);
}

export const treeOf = (files: Record<string, string>) => frameWith(files).tree;
