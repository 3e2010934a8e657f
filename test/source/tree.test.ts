import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Database } from '../../core/base/query/database.ts';
import { query } from '../../core/base/query/query.ts';
import { createListing, type Listing } from '../../core/source/snapshot/listing.ts';
import { attachTrees, changedInputs, TREE } from '../../core/source/snapshot/tree.ts';

const FOLDERS = ['', 'a', 'a/b', 'a/b/c', 'a-b', 'd', 'line\nbreak'];
const NAMES = ['m.go', 'n.go', 'm_test.go', 'z.py'];
const PATHS = FOLDERS.flatMap((folder) => NAMES.map((name) => (folder ? `${folder}/${name}` : name)));

const READS: ((tree: Listing) => unknown)[] = [
  (tree) => tree.paths,
  ...['.go', '.py'].map((extension) => (tree: Listing) => tree.withExtension(extension)),
  ...NAMES.map((name) => (tree: Listing) => tree.named(name)),
  ...PATHS.flatMap((path) =>
    (['has', 'getBlob', 'text'] as const).map((kind) => (tree: Listing) => tree[kind](path)),
  ),
  ...FOLDERS.flatMap((folder) =>
    (['hasFolder', 'listFiles', 'listFolders'] as const).map((kind) => (tree: Listing) => tree[kind](folder)),
  ),
];

const read = query(TREE, 'read', (tree, place) => READS[place](tree));

const listingOf = (paths: Iterable<string>) =>
  createListing([...paths].sort(), { getBlob: () => 'id', text: () => 'text' });

test('a tree that takes in a path reads as a new one, and only the queries whose answer changed run again', () => {
  const scene = [
    fc.subarray(PATHS, { maxLength: 8 }),
    fc.array(fc.constantFrom(...PATHS), { maxLength: 4 }),
  ] as const;
  const property = fc.property(...scene, fc.boolean(), (start, toggled, isRestored) => {
    const paths = new Set(start);
    const listing = listingOf(paths);
    let database = new Database();
    attachTrees(database, listing);
    const readAll = () => READS.map((_, place) => read(database.open(TREE), `${place}`));
    for (const path of toggled) {
      const before = readAll();
      if (isRestored) database = new Database(JSON.parse(JSON.stringify(database.save())));
      attachTrees(database, listing);
      if (!paths.delete(path)) paths.add(path);
      const folders = listing.move(path, paths.has(path));
      database.invalidate(changedInputs({ moved: [path], folders, edited: [] }));
      const ran: number[] = [];
      database.onCompute = (_, place) => ran.push(Number(place));
      const fresh = listingOf(paths);
      const after = READS.map((ask) => ask(fresh));
      expect(readAll()).toEqual(after);
      const changed = after.flatMap((answer, place) =>
        isDeepStrictEqual(answer, before[place]) ? [] : place,
      );
      // Saved keys are lines, so a name with a line break may outdate a few more.
      if (!(isRestored && path.includes('\n'))) expect(ran).toEqual(changed);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
