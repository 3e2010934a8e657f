import type { TreeChange } from '../base/git/trees.ts';
import { advance } from '../source/snapshot/advance.ts';
import { framingAfter } from '../source/snapshot/frame.ts';
import type { Snapshot } from '../source/snapshot/snapshot.ts';
import type { Frame, Framing } from '../source/snapshot/types.ts';
import type { BlobRef, FactOptions, FactStore } from '../syntax/facts/store.ts';
import type { FileFacts } from '../syntax/facts/types.ts';
import { languageOf } from '../syntax/languages/index.ts';
import type { Update } from './linker.ts';

export function parseable({ tree }: Snapshot, { map }: Frame, paths: readonly string[]): BlobRef[] {
  const files: BlobRef[] = [];
  for (const path of paths) {
    const blob = languageOf(path) && tree.blobOf(path);
    if (blob && map.roleOf(path) !== 'vendored') files.push({ path, blob });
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

/** Takes changes into a snapshot, and finds what its linker needs. Undefined where they call for a new one. */
export async function updateFor(
  snapshot: Snapshot,
  earlier: Framing,
  changes: readonly TreeChange[],
  { store, ...options }: FactOptions & { store: FactStore },
): Promise<Update | undefined> {
  const step = advance(snapshot, changes);
  if (!step) return undefined;
  const framing = await framingAfter(earlier, snapshot, step);
  const { frame } = framing;
  const isVendored = ({ map }: Frame, path: string): boolean => map.roleOf(path) === 'vendored';
  const recast =
    frame.map.roleOf === earlier.frame.map.roleOf
      ? []
      : snapshot.tree.paths.filter((path) => isVendored(frame, path) !== isVendored(earlier.frame, path));
  const paths = [...step.edited, ...step.moved, ...recast];
  const facts = await factsByPath(store, parseable(snapshot, frame, paths), options);
  return { ...framing, step, edits: new Map(paths.map((path) => [path, facts.get(path)])) };
}
