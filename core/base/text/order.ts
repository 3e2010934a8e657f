/** Orders by code unit, so that output is the same in every locale. */
export function byText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function sortedUnique(items: Iterable<string>): string[] {
  return [...new Set(items)].sort();
}

/** Highest score first; equal scores fall back to the key, so the order never depends on the input's. */
export function ranked<T>(items: Iterable<T>, score: (item: T) => number, key: (item: T) => string): T[] {
  return Array.from(items, (item) => ({ item, score: score(item) }))
    .sort((a, b) => b.score - a.score || byText(key(a.item), key(b.item)))
    .map(({ item }) => item);
}

export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<K, V>(items: Iterable<V>, toKey: (item: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const item of items) append(groups, toKey(item), item);
  return groups;
}

export function increment<K>(counts: Map<K, number>, key: K): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

/** How often each item occurs, in the order of first occurrence. */
export function countEach<K>(items: Iterable<K>): Map<K, number> {
  const counts = new Map<K, number>();
  for (const item of items) increment(counts, item);
  return counts;
}

/** Binary search: the first index below `count` that passes, or `count`. */
export function firstWhere(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A copy of a sorted list with `item` in its place, or without it. */
export function withSorted(items: readonly string[], item: string, isWanted: boolean): readonly string[] {
  const place = firstWhere(items.length, (index) => (items[index] as string) >= item);
  if ((items[place] === item) === isWanted) return items;
  return isWanted ? items.toSpliced(place, 0, item) : items.toSpliced(place, 1);
}

export function startingWith(sorted: readonly string[], prefix: string): readonly string[] {
  const firstFrom = (text: string): number =>
    firstWhere(sorted.length, (at) => (sorted[at] as string) >= text);
  return sorted.slice(firstFrom(prefix), firstFrom(`${prefix}\uffff`));
}

/** 0, 1, 2, 2, 3, 3, 3, 3, 4… Ranks move only when a count doubles, so most edits reorder nothing. */
export const step = (count: number): number => 32 - Math.clz32(count);
