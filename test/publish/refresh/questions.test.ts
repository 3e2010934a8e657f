import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { watch } from '../../../core/source/snapshot/questions.ts';
import { createTree, type Tree } from '../../../core/source/snapshot/tree.ts';

const FOLDERS = ['', 'a', 'a/b', 'a/b/c', 'a-b', 'd', 'line\nbreak'];
const NAMES = ['m.go', 'n.go', 'm_test.go', 'z.py'];
const PATHS = FOLDERS.flatMap((folder) => NAMES.map((name) => (folder ? `${folder}/${name}` : name)));

const QUESTIONS: ((tree: Tree) => unknown)[] = [
  (tree) => tree.paths,
  ...['.go', '.py'].map((extension) => (tree: Tree) => tree.withExtension(extension)),
  ...NAMES.map((name) => (tree: Tree) => tree.named(name)),
  ...PATHS.flatMap((path) =>
    (['has', 'blobOf', 'text'] as const).map((kind) => (tree: Tree) => tree[kind](path)),
  ),
  ...PATHS.map((path) => (tree: Tree) => tree.read('describedPaths', path)),
  ...FOLDERS.flatMap((folder) => [
    ...(['hasFolder', 'filesIn', 'foldersIn'] as const).map((kind) => (tree: Tree) => tree[kind](folder)),
    (tree: Tree) => tree.firstIn(folder, /(?<!_test)\.go$/),
  ]),
];

const treeOf = (paths: Iterable<string>) =>
  createTree([...paths].sort(), { blobOf: () => 'id', text: () => 'text' });

test('a tree that takes in a path answers as a new one, and upsets just those whose answer changed', () => {
  const scene = [
    fc.subarray(PATHS, { maxLength: 8 }),
    fc.array(fc.constantFrom(...PATHS), { maxLength: 4 }),
  ] as const;
  const property = fc.property(...scene, fc.boolean(), (start, toggled, isRestored) => {
    const paths = new Set(start);
    const tree = treeOf(paths);
    for (const path of toggled) {
      const askers = QUESTIONS.map((ask) => {
        const asked = watch(tree);
        const answer = ask(asked.tree);
        return { ask, answer, asked: isRestored ? watch(tree, watch(tree, asked.saved()).saved()) : asked };
      });
      if (!paths.delete(path)) paths.add(path);
      const shift = {
        moved: [path],
        folders: tree.move(path, paths.has(path)),
        edited: [],
        earlierTexts: new Map(),
      };
      const fresh = treeOf(paths);
      expect(QUESTIONS.map((ask) => ask(tree))).toEqual(QUESTIONS.map((ask) => ask(fresh)));
      const changed = askers.map(({ ask, answer }) => !isDeepStrictEqual(ask(fresh), answer));
      const upset = askers.map(({ asked }) => asked.areUpsetBy(shift));
      // Saved subjects are lines, so a name with a line break may upset a few more.
      const isExact = !(isRestored && path.includes('\n'));
      expect(upset.map((isUpset, at) => isUpset && (isExact || changed[at]))).toEqual(changed);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
