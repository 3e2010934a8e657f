import { readBlobs } from '../../../base/git/blobs.ts';
import { type Repository, requireCommit } from '../../../base/git/repository.ts';
import { readSavedFiles } from '../../../base/git/saved.ts';
import { depthStamp } from '../../../base/git/stamps.ts';
import { BUILD_ID } from '../../../base/installation.ts';
import { PATHS } from '../../../base/paths.ts';
import { shortHash } from '../../../base/text/hash.ts';
import type { TreeRequest } from '../../../knowledge/tree-state.ts';
import { hashAuthored, readAuthoredFiles } from '../../../source/authored/files.ts';
import { type Catalog, type FilePayload, readCatalog } from './catalog.ts';
import { type Corpus, openCorpus } from './corpus.ts';
import { searchableText } from './files.ts';
import { indexFolder } from './folder.ts';
import type { Segment } from './segment.ts';
import { DamagedIndex } from './table.ts';

const VERSION = `2:${BUILD_ID}`;
const LOCK_TIMEOUT_MS = 10 * 60 * 1000;
/** The authored files that decide what is indexed, the edges and the features. */
const RULES: readonly string[] = [
  PATHS.config,
  PATHS.ignore,
  PATHS.edcIgnore,
  PATHS.profile,
  PATHS.featureMap,
];

export interface SearchIndex {
  catalog: Catalog;
  files: Corpus;
  commits: Corpus;
  /** The texts of these files, in order. Those that were not read before take one git run. */
  loadTexts(files: readonly number[]): string[];
}

function createTextLoader(repo: Repository, corpus: Corpus): SearchIndex['loadTexts'] {
  const texts = new Map([['', '']]);
  return (files) => {
    const blobs = files.map((file) => corpus.payload<FilePayload>(file).blob);
    const missing = [...new Set(blobs)].filter((blob) => !texts.has(blob));
    const contents = readBlobs(repo, missing);
    for (const blob of missing) texts.set(blob, searchableText(contents.get(blob)));
    return blobs.map((blob) => texts.get(blob) ?? '');
  };
}

function readIndex<T>(repo: Repository, catalog: Catalog, work: (index: SearchIndex) => T): T {
  const folder = indexFolder(repo);
  const opened: Segment[] = [];
  const track = (segment: Segment): void => void opened.push(segment);
  try {
    const files = openCorpus(folder, catalog.fileSegments, catalog.paths.length, track);
    return work({
      catalog,
      files,
      loadTexts: createTextLoader(repo, files),
      commits: openCorpus(folder, catalog.commitSegments, catalog.changes.length, track),
    });
  } finally {
    for (const segment of opened) segment.close();
  }
}

/** The files to index, and a stamp that changes with them. */
async function locateTarget(
  repo: Repository,
  rev: string | undefined,
): Promise<{ request: TreeRequest; stamp: string }> {
  if (rev !== undefined) {
    const commit = await requireCommit(repo, rev);
    return { request: { rev: commit }, stamp: `${commit} ${depthStamp(repo)}` };
  }
  const saved = await readSavedFiles(repo);
  if (!saved.commit) await requireCommit(repo, 'HEAD');
  const rules = new Map([...readAuthoredFiles(repo.root)].filter(([path]) => RULES.includes(path)));
  const stamp = `${shortHash(JSON.stringify(saved))} ${hashAuthored(rules)} ${depthStamp(repo)}`;
  return { request: { saved }, stamp };
}

async function unlessDamaged<T>(attempt: () => T | Promise<T>, otherwise: () => Promise<T>): Promise<T> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof DamagedIndex) return otherwise();
    throw error;
  }
}

/**
 * Brings the index up to the files as saved, or to `rev`, then runs `work`. A current index is read with no lock
 * and no parser.
 */
export async function withIndex<T>(
  repo: Repository,
  work: (index: SearchIndex, indexed: TreeRequest) => T,
  rev?: string,
): Promise<T> {
  const folder = indexFolder(repo);
  const { request, stamp } = await locateTarget(repo, rev);
  const read = (catalog: Catalog): T => readIndex(repo, catalog, (index) => work(index, request));

  const rebuild = async (earlier: Catalog | undefined): Promise<T> => {
    if (!earlier) (await import('../../../syntax/facts/engine.ts')).expectShortLivedObjects();
    const { withTreeState } = await import('../../../knowledge/tree-state.ts');
    const { updateIndex } = await import('./update.ts');
    const catalog = await withTreeState(repo, request, (state) =>
      updateIndex(state, { folder, version: VERSION, stamp }, earlier),
    );
    return read(catalog);
  };

  const ifCurrent = async (otherwise: (stale: Catalog | undefined) => Promise<T>): Promise<T> => {
    const catalog = readCatalog(folder, VERSION);
    return catalog?.stamp === stamp ? read(catalog) : otherwise(catalog);
  };

  // Whoever held the lock before may have done the work already.
  const underLock = async (): Promise<T> => {
    const { withLock } = await import('../../../base/files/lock.ts');
    return withLock(`${folder}.lock`, LOCK_TIMEOUT_MS, () =>
      unlessDamaged(
        () => ifCurrent(rebuild),
        () => rebuild(undefined),
      ),
    );
  };

  return unlessDamaged(() => ifCurrent(underLock), underLock);
}
