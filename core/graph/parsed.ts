import type { Snapshot } from '../source/snapshot/snapshot.ts';
import { FRAME } from '../source/snapshot/types.ts';
import type { BlobRef, FactOptions, FactStore } from '../syntax/facts/store.ts';
import type { FileFacts } from '../syntax/facts/types.ts';
import { findLanguage } from '../syntax/languages/index.ts';

export function parseable({ tree, database }: Snapshot, paths: readonly string[]): BlobRef[] {
  const { getRole } = database.open(FRAME).map;
  const files: BlobRef[] = [];
  for (const path of paths) {
    const blob = findLanguage(path) && tree.getBlob(path);
    if (blob && getRole(path) !== 'vendored') files.push({ path, blob });
  }
  return files;
}

export async function factsByPath(
  store: FactStore,
  files: readonly BlobRef[],
  options: FactOptions,
): Promise<Map<string, FileFacts>> {
  const facts = await store.loadFacts(files, options);
  return new Map(files.map(({ path }, index) => [path, facts[index] as FileFacts]));
}
