// Git runs no hook when a commit is aborted, so nothing could take the staged docs back then. But it has
// read the commit's tree by the time of `prepare-commit-msg`. So that hook takes the docs out of the index and
// the work tree, and `post-commit` puts them back. An empty message or a failing `commit-msg` leaves nothing.
import { join } from 'node:path';
import { readInside, readStateFile } from '../../base/files/read.ts';
import { move, remove, removeInside, writeAtomically, writeInside } from '../../base/files/write.ts';
import { type Repository, resolveCommit } from '../../base/git/repository.ts';
import { type IndexEntry, listIndex, setIndexEntries } from '../../base/git/staging.ts';
import { listTree } from '../../base/git/trees.ts';
import { CONTEXT_FOLDERS } from '../../base/paths.ts';

export const STAGED_DOCS_FILE = 'docs-staged.json';
export const HELD_DOCS_FILE = 'docs-held.json';

/** A doc in the index, and on disk as base64. Either is absent where the doc is. */
interface Version {
  entry?: IndexEntry;
  bytes?: string;
}

interface StepRecord {
  version: 1;
  /** The commit that the step ran on. */
  head?: string;
  docs: { path: string; before: Version; after: Version }[];
}

const readBytes = (repo: Repository, path: string): string | undefined =>
  readInside(repo.root, path)?.toString('base64');

async function readVersions(repo: Repository, paths: readonly string[]): Promise<Version[]> {
  const entries = new Map(
    (await listIndex(repo, ['--', ...CONTEXT_FOLDERS])).map((entry) => [entry.path, entry]),
  );
  return paths.map((path) => ({ entry: entries.get(path), bytes: readBytes(repo, path) }));
}

/** Call before the step changes these docs, and call the result after it. */
export async function recordStep(repo: Repository, paths: readonly string[]): Promise<() => Promise<void>> {
  const [before, head] = await Promise.all([readVersions(repo, paths), resolveCommit(repo, 'HEAD')]);
  return async () => {
    const after = await readVersions(repo, paths);
    const docs = paths.map((path, at) => ({ path, before: before[at] ?? {}, after: after[at] ?? {} }));
    const record: StepRecord = { version: 1, head, docs };
    writeAtomically(join(repo.stateDir, STAGED_DOCS_FILE), JSON.stringify(record));
  };
}

/** Moves each doc from one version to the other, unless somebody has changed it meanwhile. */
async function switchDocs(
  repo: Repository,
  docs: StepRecord['docs'],
  from: 'before' | 'after',
  to: 'before' | 'after',
): Promise<void> {
  const now = await readVersions(
    repo,
    docs.map(({ path }) => path),
  );
  for (const [at, doc] of docs.entries()) {
    const { bytes } = doc[to];
    if (now[at]?.bytes !== doc[from].bytes) continue;
    if (bytes === undefined) removeInside(repo, doc.path);
    else writeInside(repo, doc.path, Buffer.from(bytes, 'base64'));
  }
  const untouched = docs.filter((doc, at) => now[at]?.entry?.id === doc[from].entry?.id);
  await setIndexEntries(
    repo,
    untouched.map((doc) => [doc.path, doc[to].entry]),
  );
}

/** The `prepare-commit-msg` step. */
export async function holdDocs(repo: Repository): Promise<void> {
  const staged = join(repo.stateDir, STAGED_DOCS_FILE);
  const record = readStateFile<StepRecord>(staged, 1);
  if (!record || record.head !== (await resolveCommit(repo, 'HEAD'))) return remove(staged);
  move(staged, join(repo.stateDir, HELD_DOCS_FILE));
  await switchDocs(repo, record.docs, 'after', 'before');
}

/** The `post-commit` step. The record may be that of an aborted commit, so only what HEAD holds comes back. */
export async function releaseDocs(repo: Repository): Promise<void> {
  const held = join(repo.stateDir, HELD_DOCS_FILE);
  const record = readStateFile<StepRecord>(held, 1);
  if (record) {
    const committed = await listTree(repo, 'HEAD');
    const docs = record.docs.filter(({ path, after }) => committed.get(path) === after.entry?.id);
    await switchDocs(repo, docs, 'before', 'after');
  }
  remove(held);
}
