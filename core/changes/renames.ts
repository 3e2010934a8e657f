// Git's own rename detection reads every added and deleted blob, and dies on one that a partial clone lacks.
// Blob ids and the facts already cached say enough.

import { groupBy } from '../base/text/order.ts';
import { baseName, extName, stemName } from '../base/text/path.ts';
import { qualifiedName } from '../syntax/languages/qualified-name.ts';
import type { FileDelta, Version } from './change.ts';

const MAX_COMPARISONS = 40_000;
const EMPTY_BLOBS = /^(e69de29bb2d1d643|473a0f4c3be8a936)/;

const squash = (name: string): string => name.toLowerCase().replace(/[_-]/g, '');

/** As they are, and with the class that the file is named after left blank, since the two are renamed together. */
function collectNames(version: Version | undefined): [plain: Set<string>, blanked: Set<string>] {
  const stem = squash(stemName(version?.path ?? ''));
  const blank = (name: string): string =>
    name.replace(/[^.]+/g, (part) => (squash(part) === stem ? '' : part));
  const names = version?.facts?.symbols.map(qualifiedName) ?? [];
  return [new Set(names), new Set(names.map(blank))];
}

function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const name of a) if (b.has(name)) shared++;
  return shared / Math.max(a.size, b.size, 1);
}

/** Keys under which two files are surely one, the surest first. */
const IDENTITIES: readonly ((version: Version) => string | undefined)[] = [
  ({ blob, path }) => blob && `${blob} ${baseName(path)}`,
  ({ blob }) => (blob && !EMPTY_BLOBS.test(blob) ? blob : undefined),
  ({ facts }) => (facts?.symbols.length ? facts.shape : undefined),
];

function pairByIdentity(gone: Set<FileDelta>, fresh: Set<FileDelta>): void {
  for (const toKey of IDENTITIES) {
    const candidates = groupBy(gone, ({ before }) => before && toKey(before));
    for (const change of fresh) {
      const key = change.after && toKey(change.after);
      const source = key ? candidates.get(key)?.shift() : undefined;
      if (!source) continue;
      change.before = source.before;
      gone.delete(source);
      fresh.delete(change);
    }
  }
}

function pairByLikeness(gone: Set<FileDelta>, fresh: Set<FileDelta>): void {
  if (gone.size * fresh.size > MAX_COMPARISONS) return;
  const sources = [...gone].map((change) => ({ change, names: collectNames(change.before) }));
  for (const change of fresh) {
    const names = collectNames(change.after);
    const source = sources.find(({ change: old, names: oldNames }) => {
      if (!gone.has(old) || old.role !== change.role) return false;
      const sameName = baseName(old.path) === baseName(change.path);
      const comparable = sameName || (names[0].size > 1 && extName(old.path) === extName(change.path));
      const related = comparable || baseName(old.path).split('.')[0] === baseName(change.path).split('.')[0];
      return (
        related &&
        Math.max(overlap(names[0], oldNames[0]), overlap(names[1], oldNames[1])) >= (sameName ? 0.5 : 0.6)
      );
    });
    if (!source) continue;
    change.before = source.change.before;
    gone.delete(source.change);
  }
}

/** Joins each deleted file with the added one that it became. */
export function pairRenames(changes: readonly FileDelta[]): FileDelta[] {
  const gone = new Set(changes.filter(({ after }) => !after));
  const fresh = new Set(changes.filter(({ before }) => !before));
  if (gone.size === 0 || fresh.size === 0) return [...changes];
  pairByIdentity(gone, fresh);
  pairByLikeness(gone, fresh);
  return changes.filter((change) => change.after || gone.has(change));
}
