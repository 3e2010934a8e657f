import type { BlobRef, FactOptions, FactStore } from '../facts/store.ts';
import type { FileFacts } from '../facts/types.ts';
import type { TreeChange } from '../git/trees.ts';
import { languageOf } from '../languages/index.ts';
import type { Frame } from './types.ts';
import type { Edits } from './wires.ts';

export function parseable(frame: Frame, paths: readonly string[]): BlobRef[] {
  const files: BlobRef[] = [];
  for (const path of paths) {
    const blob = languageOf(path) && frame.tree.blobOf(path);
    if (blob && frame.map.roleOf(path) !== 'vendored') files.push({ path, blob });
  }
  return files;
}

export async function factsByPath(
  store: FactStore,
  files: readonly BlobRef[],
  options: FactOptions,
): Promise<Map<string, FileFacts>> {
  const facts = await store.factsOf(files, options);
  return new Map(files.map(({ path }, index) => [path, facts[index] as FileFacts]));
}

/** For changes that the frame's tree has taken in already. */
export async function editsOf(
  store: FactStore,
  frame: Frame,
  changes: readonly TreeChange[],
  options: FactOptions,
): Promise<Edits> {
  const paths = changes.map(({ path }) => path).filter((path) => frame.tree.has(path));
  const facts = await factsByPath(store, parseable(frame, paths), options);
  return new Map(paths.map((path) => [path, facts.get(path)]));
}
