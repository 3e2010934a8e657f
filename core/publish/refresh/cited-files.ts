// `inputs.files` of MANIFEST.json runs to megabytes in a large repository, so its lines are kept as text
// between refreshes, and only those of changed files are made again.

import { readInside } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { memoize } from '../../base/memo.ts';
import { sha256 } from '../../base/text/hash.ts';
import { byText } from '../../base/text/order.ts';
import type { Document } from '../../documents/document.ts';
import type { Codebase } from '../../graph/types.ts';
import type { Authored } from '../../source/authored/read.ts';
import type { Skeleton } from '../../source/snapshot/types.ts';
import type { FactStore } from '../../syntax/facts/store.ts';

interface Entry {
  path: string;
  /** How many docs cite it. */
  citations: number;
  blob?: string;
  /** Absent while it has no digest. */
  line?: string;
}

type Citer = Pick<Document, 'path' | 'cites'>;

interface Table {
  citesByDocument: Map<string, readonly string[]>;
  byPath: Map<string, Entry>;
  sorted: Entry[];
}

const lineOf = (path: string, digest: string | undefined): string | undefined =>
  digest && `      ${JSON.stringify(path)}: "sha256:${digest}"`;

const tableOf = memoize(
  (_: Skeleton): Table => ({ citesByDocument: new Map(), byPath: new Map(), sorted: [] }),
);

/** The authored files count as cited. */
const authoredAsCiter = memoize(({ files }: Authored): Citer => ({ path: '', cites: [...files.keys()] }));

function recount(table: Table, documents: readonly Citer[]): void {
  const { byPath, sorted, citesByDocument: earlier } = table;
  const known = sorted.length;
  const count = (paths: readonly string[], change: number): void => {
    for (const path of paths) {
      const entry = byPath.get(path) ?? { path, citations: 0 };
      if (!byPath.has(path)) sorted.push(entry);
      byPath.set(path, entry);
      entry.citations += change;
    }
  };
  const current = new Map(documents.map(({ path, cites }) => [path, cites]));
  for (const [path, cites] of earlier) if (current.get(path) !== cites) count(cites, -1);
  for (const [path, cites] of current) if (earlier.get(path) !== cites) count(cites, 1);
  table.citesByDocument = current;
  if (sorted.length > known) sorted.sort((a, b) => byText(a.path, b.path));
}

/** The JSON of an object, two levels deep, from each authored or cited path to its content's digest. */
export function citedFilesJson(
  repo: Repository,
  codebase: Codebase,
  facts: FactStore,
  documents: readonly Document[],
): string {
  const table = tableOf(codebase.skeleton);
  recount(table, [authoredAsCiter(codebase.frame.authored), ...documents]);
  const cited = table.sorted.filter(({ citations }) => citations > 0);
  const unparsed = new Map<Entry, string>();
  for (const entry of cited) {
    const { path } = entry;
    const authored = codebase.frame.authored.files.get(path);
    const file = codebase.files.get(path);
    if (authored !== undefined) {
      entry.blob = undefined;
      entry.line = lineOf(path, sha256(readInside(repo.root, path) ?? authored));
    } else if (!file?.blob) entry.line = undefined;
    else if (file.blob !== entry.blob || !entry.line) {
      entry.blob = file.blob;
      entry.line = lineOf(path, file.digest);
      if (!entry.line) unparsed.set(entry, file.blob);
    }
  }
  const digests = facts.digestsOf([...unparsed.values()]);
  for (const [entry, blob] of unparsed) entry.line = lineOf(entry.path, digests.get(blob));
  const lines = cited.map(({ line }) => line).filter(Boolean);
  return lines.length > 0 ? `{\n${lines.join(',\n')}\n    }` : '{}';
}
