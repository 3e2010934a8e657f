import { join } from 'node:path';
import { readBlobs } from '../../../base/git/blobs.ts';
import { type Repository, requireCommit } from '../../../base/git/repository.ts';
import { depthStamp } from '../../../base/git/stamps.ts';
import { BUILD_ID } from '../../../base/installation.ts';
import { PATHS } from '../../../base/paths.ts';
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

export const indexFolder = (repo: Repository): string => join(repo.stateDir, 'search');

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

function stampIndex(repo: Repository, commit: string): string {
  const rules = new Map([...readAuthoredFiles(repo.root)].filter(([path]) => RULES.includes(path)));
  return `${commit} ${hashAuthored(rules)} ${depthStamp(repo)}`;
}

async function unlessDamaged<T>(attempt: () => T | Promise<T>, otherwise: () => Promise<T>): Promise<T> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof DamagedIndex) return otherwise();
    throw error;
  }
}

/** Brings the index up to HEAD, then runs `work`. A current index is read with no lock and no parser. */
export async function withIndex<T>(repo: Repository, work: (index: SearchIndex) => T): Promise<T> {
  const folder = indexFolder(repo);

  const rebuild = async (earlier: Catalog | undefined): Promise<T> => {
    const { loadCodebase } = await import('../../../knowledge/loader.ts');
    const { updateIndex } = await import('./update.ts');
    const commit = await requireCommit(repo, 'HEAD');
    const target = { folder, commit, version: VERSION, stamp: stampIndex(repo, commit) };
    const codebase = await loadCodebase(repo, { kind: 'worktree' });
    // HEAD moved meanwhile, so the files may not be this commit's.
    if (commit !== (await requireCommit(repo, 'HEAD'))) return rebuild(earlier);
    return readIndex(repo, await updateIndex(repo, target, codebase, earlier), work);
  };

  const ifCurrent = async (otherwise: (stale: Catalog | undefined) => Promise<T>): Promise<T> => {
    const stamp = stampIndex(repo, await requireCommit(repo, 'HEAD'));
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
