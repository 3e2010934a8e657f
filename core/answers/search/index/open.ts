import { join } from 'node:path';
import { findScratchFolder } from '../../../base/files/write.ts';
import { readBlobs } from '../../../base/git/blobs.ts';
import { type Repository, requireCommit } from '../../../base/git/repository.ts';
import { readSavedFiles, type SavedFiles } from '../../../base/git/saved.ts';
import { depthStamp } from '../../../base/git/stamps.ts';
import { BUILD_ID } from '../../../base/installation.ts';
import { PATHS } from '../../../base/paths.ts';
import { shortHash } from '../../../base/text/hash.ts';
import { hashAuthored, readAuthoredFiles } from '../../../source/authored/files.ts';
import { type Catalog, type FilePayload, readCatalog } from './catalog.ts';
import { type Corpus, openCorpus } from './corpus.ts';
import { searchableText } from './files.ts';
import type { Segment } from './segment.ts';
import { DamagedIndex } from './table.ts';

const VERSION = `1:${BUILD_ID}`;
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
  /** The text of these files, read from git. */
  loadTexts(files: readonly number[]): Map<number, string>;
}

export const indexFolder = (repo: Repository): string => join(findScratchFolder(repo), 'search');

function loadTexts(repo: Repository, corpus: Corpus, files: readonly number[]): Map<number, string> {
  const blobs = files.map((file) => corpus.payload<FilePayload>(file).blob);
  const contents = readBlobs(repo, blobs.filter(Boolean));
  return new Map(files.map((file, at) => [file, searchableText(contents.get(blobs[at] ?? ''))]));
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
      loadTexts: (wanted) => loadTexts(repo, files, wanted),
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
): Promise<{ commit: string; stamp: string; saved?: SavedFiles }> {
  if (rev !== undefined) {
    const commit = await requireCommit(repo, rev);
    return { commit, stamp: `${commit} ${depthStamp(repo)}` };
  }
  const saved = await readSavedFiles(repo);
  const commit = saved.commit ?? (await requireCommit(repo, 'HEAD'));
  const rules = new Map([...readAuthoredFiles(repo.root)].filter(([path]) => RULES.includes(path)));
  const stamp = `${shortHash(JSON.stringify(saved))} ${hashAuthored(rules)} ${depthStamp(repo)}`;
  return { commit, stamp, saved };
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
  work: (index: SearchIndex) => T,
  rev?: string,
): Promise<T> {
  const folder = indexFolder(repo);
  const { commit, stamp, saved } = await locateTarget(repo, rev);

  const rebuild = async (earlier: Catalog | undefined): Promise<T> => {
    const { withTreeState } = await import('../../../knowledge/tree-state.ts');
    const { updateIndex } = await import('./update.ts');
    const catalog = await withTreeState(repo, saved ? { saved } : { rev: commit }, (state) =>
      updateIndex(state, { folder, version: VERSION, stamp }, earlier),
    );
    return readIndex(repo, catalog, work);
  };

  const ifCurrent = async (otherwise: (stale: Catalog | undefined) => Promise<T>): Promise<T> => {
    const catalog = readCatalog(folder, VERSION);
    return catalog?.stamp === stamp ? readIndex(repo, catalog, work) : otherwise(catalog);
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
