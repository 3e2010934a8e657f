/** Which files consulted which files and keys, so that an edit revisits only those. */
export interface ReadLog {
  record(reader: string, reads: Set<string>): void;
  readersOf(subjects: Iterable<string>): Set<string>;
  /** A subject on each line, between line breaks. */
  readonly readsByFile: Map<string, string>;
}

/** An index costs about as much as this many searches, so a process that updates once never builds one. */
const SEARCHES_PER_INDEX = 50;

export function createReadLog(): ReadLog {
  const readsByFile = new Map<string, string>();
  let index: Map<string, Set<string>> | undefined;
  let searches = 0;

  const enter = (readers: Map<string, Set<string>>, reader: string, reads: string): void => {
    for (const subject of reads.split('\n'))
      if (subject) readers.set(subject, (readers.get(subject) ?? new Set<string>()).add(reader));
  };

  const search = (subject: string): Iterable<string> => {
    if (!index && ++searches > SEARCHES_PER_INDEX) {
      index = new Map();
      for (const [reader, reads] of readsByFile) enter(index, reader, reads);
    }
    if (index) return index.get(subject) ?? [];
    const line = `\n${subject}\n`;
    const found: string[] = [];
    readsByFile.forEach((reads, reader) => {
      if (reads.includes(line)) found.push(reader);
    });
    return found;
  };

  return {
    readsByFile,
    record(reader, subjects) {
      const reads = subjects.size > 0 ? ['', ...subjects, ''].join('\n') : '';
      const before = readsByFile.get(reader) ?? '';
      if (before === reads) return;
      if (index) {
        for (const subject of before.split('\n'))
          if (index.get(subject)?.delete(reader) && index.get(subject)?.size === 0) index.delete(subject);
        enter(index, reader, reads);
      }
      if (reads) readsByFile.set(reader, reads);
      else readsByFile.delete(reader);
    },
    readersOf(subjects) {
      const found = new Set<string>();
      // Any line of a subject that has several finds its readers, and at worst a few more.
      for (const subject of subjects)
        for (const reader of search(/[^\n]+/.exec(subject)?.[0] ?? '')) found.add(reader);
      return found;
    },
  };
}
