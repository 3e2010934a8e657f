import { InputError } from '../../base/errors.ts';
import { listFolder, tryStat } from '../../base/files/read.ts';
import { readOwnFile } from '../../base/files/versioned.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { memoize } from '../../base/memo.ts';
import { type Reading, readingSchema, type Shelf } from './claim.ts';
import { newRevision, proseRevision, storePath } from './revision.ts';

/** Older states are put together again from the stored answers, with no request. */
const READINGS_PER_SUBJECT = 8;

interface Memory {
  revision?: string;
  shelf: Shelf;
  files: Map<string, { stamp: string; readings: Reading[] }>;
}

const getMemory = memoize((_: Repository): Memory => ({ shelf: new Map(), files: new Map() }));

const recordPath = (repo: Repository, subject: string): string =>
  storePath(repo, 'accepted', `${subject}.json`);

function readSubject(repo: Repository, subject: string): Reading[] {
  const { readings } = readOwnFile(recordPath(repo, subject), 1) ?? {};
  return (Array.isArray(readings) ? readings : []).flatMap(
    (value) => readingSchema.safeParse(value).data ?? [],
  );
}

/** A file of a newer ctxd must not stop a refresh; `ctxd enrich` refuses to overwrite it. */
function readIfKnown(repo: Repository, subject: string): Reading[] {
  try {
    return readSubject(repo, subject);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The prose that this clone accepted. A subject whose file is unchanged keeps its objects. */
export function ownShelf(repo: Repository): Shelf {
  const memory = getMemory(repo);
  const revision = proseRevision(repo);
  if (revision === memory.revision) return memory.shelf;
  const names = listFolder(storePath(repo), 'accepted').filter((name) => /^[\w-]+\.json$/.test(name));
  const entries = names.map((name): [string, Reading[]] => {
    const subject = name.slice(0, -'.json'.length);
    const stats = tryStat(recordPath(repo, subject));
    const stamp = `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
    const known = memory.files.get(subject);
    const readings = known?.stamp === stamp ? known.readings : readIfKnown(repo, subject);
    memory.files.set(subject, { stamp, readings });
    return [subject, readings];
  });
  return Object.assign(memory, { revision, shelf: new Map(entries) }).shelf;
}

const fingerprint = (reading: Reading | undefined): string =>
  JSON.stringify(reading && readingSchema.parse({ ...reading, at: '' }));

/** Says whether anything was new. The caller holds the enrich lock. */
export function acceptReadings(repo: Repository, bySubject: ReadonlyMap<string, Reading>): boolean {
  let changed = false;
  for (const [subject, reading] of bySubject) {
    const known = readSubject(repo, subject);
    const earlier = known.find(({ content }) => content === reading.content);
    if (fingerprint(earlier) === fingerprint(reading)) continue;
    const readings = [reading, ...known.filter((other) => other !== earlier)].slice(0, READINGS_PER_SUBJECT);
    writeAtomically(recordPath(repo, subject), JSON.stringify({ version: 1, readings }));
    changed = true;
  }
  if (changed) newRevision(repo);
  return changed;
}
