/** Which files consulted which files and keys, so that an edit revisits only those. */
export interface ReadLog {
  record(reader: string, reads: Set<string>): void;
  readersOf(subjects: Iterable<string>): Set<string>;
}

export function createReadLog(): ReadLog {
  const readsByFile = new Map<string, readonly string[]>();
  // Inverted on first use: a process that loads once never needs it.
  let readers: Map<string, Set<string>> | undefined;

  const invert = (index: Map<string, Set<string>>, reader: string, reads: Iterable<string>): void => {
    for (const subject of reads) index.set(subject, (index.get(subject) ?? new Set<string>()).add(reader));
  };

  return {
    record(reader, reads) {
      const before = readsByFile.get(reader);
      if (before?.length === reads.size && before.every((subject) => reads.has(subject))) return;
      if (readers) {
        for (const subject of before ?? []) {
          if (readers.get(subject)?.delete(reader) && readers.get(subject)?.size === 0)
            readers.delete(subject);
        }
        invert(readers, reader, reads);
      }
      readsByFile.set(reader, [...reads]);
    },
    readersOf(subjects) {
      const found = new Set<string>();
      for (const subject of subjects) {
        if (!readers) {
          readers = new Map();
          for (const [reader, reads] of readsByFile) invert(readers, reader, reads);
        }
        for (const reader of readers.get(subject) ?? []) found.add(reader);
      }
      return found;
    },
  };
}
