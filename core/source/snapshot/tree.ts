// A listing as queries see it. What each of its methods notes here, `changedInputs` must invalidate.
import { type Adapter, Database } from '../../base/query/database.ts';
import { type Data, type Port, query, type Tracked } from '../../base/query/query.ts';
import type { Input } from '../../base/query/reads.ts';
import { baseName, dirName, extName } from '../../base/text/path.ts';
import { createListing, type Listing, type TreeContent } from './listing.ts';

export type Tree = Listing & Tracked;

export const TREE: Port<Tree> = { name: 'tree' };
/** With ignored files, so that an import of one is not taken for broken. */
export const WHOLE_TREE: Port<Tree> = { name: 'whole tree' };

function track(listing: Listing): Adapter<Tree> {
  return (db, note) => {
    const noting =
      <T>(kind: string, read: (key: string) => T) =>
      (key: string): T => {
        note(kind, key);
        return read(key);
      };
    return {
      db,
      get paths() {
        note('paths', '');
        return listing.paths;
      },
      has: noting('has', listing.has),
      getBlob: noting('content', listing.getBlob),
      text: noting('content', listing.text),
      hasFolder: noting('hasFolder', listing.hasFolder),
      listFiles: noting('filesIn', listing.listFiles),
      listFolders: noting('foldersIn', listing.listFolders),
      named: noting('named', listing.named),
      withExtension: noting('withExtension', listing.withExtension),
    };
  };
}

/** How a listing differs from what it was. */
export interface Shift {
  /** The paths that came or went. */
  moved: string[];
  /** The folders that came or went with them. */
  folders: string[];
  edited: string[];
}

export function changedInputs({ moved, folders, edited }: Shift): Input[] {
  return [
    ...[...edited, ...moved].map((path): Input => ['content', path]),
    ...moved.flatMap((path): Input[] => [
      ['paths', ''],
      ['has', path],
      ['filesIn', dirName(path)],
      ['named', baseName(path)],
      ['withExtension', extName(path)],
    ]),
    ...folders.flatMap((folder): Input[] => [
      ['hasFolder', folder],
      ['foldersIn', dirName(folder)],
    ]),
  ];
}

export function attachTrees(database: Database, visible: Listing, whole: Listing = visible): void {
  database.attach(TREE, track(visible));
  database.attach(WHOLE_TREE, track(whole));
}

/** A tree that never changes. */
export function createTree(sortedPaths: readonly string[], content: TreeContent): Tree {
  const database = new Database();
  attachTrees(database, createListing(sortedPaths, content));
  return database.open(TREE);
}

/** One thing from a file's text, so that edits to the rest of it outdate nothing. Undefined where there is no text. */
export function textQuery<V>(
  name: string,
  read: (text: string, path: string) => V & Data<V>,
): (tree: Tree, path: string) => V | undefined {
  const run = query<Tree, { value?: V }>(WHOLE_TREE, name, (whole, path) => {
    const text = whole.text(path);
    return (text === undefined ? {} : { value: read(text, path) }) as Data<{ value?: V }> & { value?: V };
  });
  return (tree, path) => (tree.has(path) ? run(tree, path).value : undefined);
}
