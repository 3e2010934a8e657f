import { append, sortedUnique, withSorted } from '../base/text/order.ts';
import type { Column, GetCell } from './checkpoint/column.ts';

/** Some keys for each file, such as all that it consulted, and the files that have a key. */
export interface KeyIndex {
  record(path: string, keys: Iterable<string>): void;
  listKeys(path: string): string[];
  /** Sorted. */
  pathsWith(key: string): readonly string[];
  pathsWithAny(keys: Iterable<string>): Set<string>;
  getCell: GetCell;
}

/** An index costs about as much as this many searches, so a process that updates once seldom builds one. */
const SEARCHES_PER_INDEX = 50;

const NONE: readonly string[] = [];

const asLine = (key: string): string => (key.includes('\n') ? key.replaceAll('\n', '\0\0') : key);
const splitCell = (cell: string): string[] => (cell ? cell.slice(1, -1).split('\n') : []);

/** A key on each line, between line breaks. */
function joinCell(keys: Iterable<string>): string {
  const lines = [''];
  for (const key of keys) lines.push(asLine(key));
  return lines.length > 1 ? [...lines, ''].join('\n') : '';
}

export function createKeyIndex(stored?: Column): KeyIndex {
  const recorded = new Map<string, string>();
  let index: Map<string, readonly string[]> | undefined;
  let searches = 0;

  const getCell = (path: string): string => recorded.get(path) ?? stored?.get(path) ?? '';

  const indexAll = (): Map<string, string[]> => {
    const all = new Map<string, string[]>();
    for (const path of sortedUnique([...(stored?.paths ?? []), ...recorded.keys()]))
      for (const line of splitCell(getCell(path))) append(all, line, path);
    return all;
  };

  const search = (line: string): string[] => {
    const text = `\n${line}\n`;
    const found = stored?.pathsWith(text).filter((path) => !recorded.has(path)) ?? [];
    recorded.forEach((cell, path) => {
      if (cell.includes(text)) found.push(path);
    });
    return found.sort();
  };

  const reindex = (all: Map<string, readonly string[]>, path: string, cells: [string, string]): void => {
    const [before, after] = cells.map((cell) => new Set(splitCell(cell))) as [Set<string>, Set<string>];
    for (const line of [...before, ...after]) {
      if (before.has(line) === after.has(line)) continue;
      const paths = withSorted(all.get(line) ?? NONE, path, after.has(line));
      if (paths.length > 0) all.set(line, paths);
      else all.delete(line);
    }
  };

  const pathsWith = (key: string): readonly string[] => {
    if (!index && ++searches > SEARCHES_PER_INDEX) index = indexAll();
    return index ? (index.get(asLine(key)) ?? NONE) : search(asLine(key));
  };

  return {
    record(path, keys) {
      const [before, after] = [getCell(path), joinCell(keys)];
      if (before === after) return;
      if (index) reindex(index, path, [before, after]);
      if (after || stored?.get(path)) recorded.set(path, after);
      else recorded.delete(path);
    },
    listKeys: (path) => splitCell(getCell(path)).map((line) => line.replaceAll('\0\0', '\n')),
    pathsWith,
    pathsWithAny(keys) {
      const found = new Set<string>();
      for (const key of keys) for (const path of pathsWith(key)) found.add(path);
      return found;
    },
    getCell: (path) => recorded.get(path),
  };
}
