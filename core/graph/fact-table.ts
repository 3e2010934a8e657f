import type { FileFacts } from '../syntax/facts/types.ts';
import type { Stored } from './stored.ts';

/** The facts of the parsed files, by path. */
export interface FactTable {
  get(path: string): FileFacts | undefined;
  /** Undefined for a file that is gone, or is no longer parsed. */
  set(path: string, facts: FileFacts | undefined): void;
  has(path: string): boolean;
  /** In path order, until the first `set`. */
  paths(): string[];
  size(): number;
  /** The files whose facts have no digest, each with the reason. */
  unread: ReadonlyMap<string, string>;
}

/** `own` is in path order, and belongs to the table from here on. It stands before what is stored. */
export function createFactTable(own: Map<string, FileFacts | undefined>, stored?: Stored): FactTable {
  const isStored = (path: string): boolean => stored?.getFile(path)?.isParsed ?? false;
  const has = (path: string): boolean => (own.has(path) ? own.get(path) !== undefined : isStored(path));
  const storedPaths = stored?.files.filter(({ isParsed }) => isParsed).map(({ path }) => path) ?? [];
  let size = own.size + storedPaths.length;
  const unread = new Map(stored?.unread);
  const noteReading = (facts: FileFacts | undefined, path: string): void => {
    if (facts && !facts.digest) unread.set(path, facts.problem?.reason ?? '');
    else unread.delete(path);
  };
  own.forEach(noteReading);
  return {
    get: (path) => own.get(path) ?? (own.has(path) ? undefined : stored?.getFile(path)?.facts),
    set(path, facts) {
      size += Number(facts !== undefined) - Number(has(path));
      noteReading(facts, path);
      if (facts || isStored(path)) own.set(path, facts);
      else own.delete(path);
    },
    has,
    paths() {
      if (own.size === 0) return storedPaths;
      return [...storedPaths.filter((path) => !own.has(path)), ...[...own.keys()].filter(has)];
    },
    size: () => size,
    unread,
  };
}
