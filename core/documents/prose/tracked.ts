// Under `commitDocs` the prose behind the docs rides with them: a file per subject, a line per claim.
import { LRUCache } from 'lru-cache';
import { tooNew } from '../../base/files/versioned.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { TreeEntries } from '../../base/git/trees.ts';
import { memoize } from '../../base/memo.ts';
import { isProseFile, PATHS } from '../../base/paths.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { byText } from '../../base/text/order.ts';
import { type Document, GENERATED_MARK } from '../document.ts';
import { claimSchema, originSchema, type Reading, type Shelf } from './claim.ts';
import { readSources } from './texts.ts';

const SUFFIX = '.jsonl';

const parsed = new LRUCache<string, Reading[]>({ max: 5000 });

/** A union merge leaves the lines of both sides. Their claims all count, but as a reading of neither. */
function parse(path: string, text: string): Reading[] {
  const lines = [...new Set(text.split('\n').map((line) => line.trim()))].map(
    (line) => parseJsonObject(line) ?? {},
  );
  if (lines.some(({ version }) => typeof version === 'number' && version > 1)) {
    throw tooNew(path);
  }
  const origins = lines
    .flatMap((line) => originSchema.safeParse(line).data ?? [])
    .sort((a, b) => byText(b.at, a.at));
  const claims = lines.flatMap((line) => claimSchema.safeParse(line).data ?? []);
  const [newest] = origins;
  return newest ? [{ ...newest, content: origins.length > 1 ? '' : newest.content, claims }] : [];
}

export function trackedShelf(repo: Repository, entries: TreeEntries): Shelf {
  const files: [path: string, blob: string][] = [];
  for (const entry of entries) if (entry[1] && isProseFile(entry[0])) files.push(entry);
  const texts = readSources(
    repo,
    files.map(([, blob]) => blob).filter((blob) => !parsed.has(blob)),
  );
  return new Map(
    files.map(([path, blob]) => {
      const readings = parsed.get(blob) ?? parse(path, texts.get(blob) ?? '');
      parsed.set(blob, readings);
      return [path.slice(PATHS.prose.length + 1, -SUFFIX.length), readings];
    }),
  );
}

const serialize = memoize((reading: Reading): string => {
  const lines = [
    { version: 1, note: `${GENERATED_MARK} -->`, ...originSchema.parse(reading) },
    ...reading.claims,
  ];
  return `${[...new Set(lines.map((line) => JSON.stringify(line)))].join('\n')}\n`;
});

export function proseFile(subject: string, reading: Reading): Document {
  return { path: `${PATHS.prose}/${subject}${SUFFIX}`, text: serialize(reading), cites: [] };
}
