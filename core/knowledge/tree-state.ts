import { readBlobs } from '../base/git/blobs.ts';
import type { Position } from '../base/git/head.ts';
import { type Repository, requireCommit } from '../base/git/repository.ts';
import { readSavedFiles, type SavedFiles, type Unread } from '../base/git/saved.ts';
import type { TreeChange } from '../base/git/trees.ts';
import { decodeText } from '../base/text/decode.ts';
import { planOverlay } from '../graph/saved.ts';
import type { Codebase } from '../graph/types.ts';
import type { Snapshot } from '../source/snapshot/snapshot.ts';
import { locate, type Source } from '../source/snapshot/source.ts';
import { type FactStore, LostFacts } from '../syntax/facts/store.ts';
import { createLoader, type Loader } from './loader.ts';

/** What an answer describes: the files as saved, or those of one commit. */
export interface TreeState {
  repo: Repository;
  /** A file that does not parse has the blob of its stand-in here. */
  codebase: Codebase;
  snapshot: Snapshot;
  /** HEAD, or the commit that was asked for. */
  position: Position;
  /** How the saved files differ from HEAD, with their true blobs; none for a commit. */
  changes: readonly TreeChange[];
  /** The paths that a merge left unresolved. */
  conflicted: readonly string[];
  /** What could not be taken as it is saved. An answer has to say so. */
  unread: readonly Unread[];
  facts: FactStore;
  /** The true text of each of these files that has one, in at most one git run. */
  readTexts(paths: readonly string[]): Map<string, string>;
  /** The same, but a file that has a stand-in gives that. */
  readParsedTexts(paths: readonly string[]): Map<string, string>;
}

export interface TreeRequest {
  /** A ref. Without one, the files as saved. */
  rev?: string;
  /** For a caller that has read them already, or has begun to. */
  saved?: SavedFiles | Promise<SavedFiles>;
}

async function locateFiles(repo: Repository, { rev, saved }: TreeRequest): Promise<[Position, SavedFiles]> {
  if (rev !== undefined) {
    const position = await locate(repo, { kind: 'rev', commit: await requireCommit(repo, rev) });
    return [position, { changes: [], conflicted: [], unread: [] }];
  }
  const [files, head] = await Promise.all([
    saved ?? readSavedFiles(repo),
    locate(repo, { kind: 'worktree' }),
  ]);
  if (head.commit === files.commit) return [head, files];
  // HEAD has moved meanwhile.
  return [await locate(repo, { kind: 'rev', commit: files.commit ?? head.commit }), files];
}

function readTexts(
  repo: Repository,
  paths: readonly string[],
  findBlob: (path: string) => string | undefined,
): Map<string, string> {
  const contents = readBlobs(repo, [...new Set(paths.flatMap((path) => findBlob(path) ?? []))]);
  return new Map(
    paths.flatMap((path) => {
      const bytes = contents.get(findBlob(path) ?? '');
      return bytes ? [[path, decodeText(bytes)] as const] : [];
    }),
  );
}

async function loadState(
  repo: Repository,
  loader: Loader,
  request: TreeRequest,
  onDemand: boolean,
): Promise<TreeState> {
  const [position, saved] = await locateFiles(repo, request);
  const overlay = await planOverlay(repo, loader.facts, saved);
  const source: Source =
    request.rev === undefined
      ? { kind: 'saved', changes: overlay.changes }
      : { kind: 'rev', commit: position.commit };
  const { codebase, snapshot } = await loader.load(source, position, { resume: true, onDemand });
  const findBlob = (path: string): string | undefined => codebase.files.get(path)?.blob;
  const trueBlobs = new Map(saved.changes.map(({ path, blob }) => [path, blob]));
  return {
    repo,
    codebase,
    snapshot,
    position,
    changes: saved.changes,
    conflicted: saved.conflicted,
    unread: overlay.unread,
    facts: loader.facts,
    readTexts: (paths) => readTexts(repo, paths, (path) => trueBlobs.get(path) ?? findBlob(path)),
    readParsedTexts: (paths) => readTexts(repo, paths, findBlob),
  };
}

/**
 * Loads the files as saved, or a commit's, and runs `work` on them. Facts stay in the cache until `work` reads
 * them; if they are gone by then, it runs again with all of them loaded.
 */
export async function withTreeState<T>(
  repo: Repository,
  request: TreeRequest,
  work: (state: TreeState) => T | Promise<T>,
): Promise<T> {
  const loader = createLoader(repo);
  try {
    return await work(await loadState(repo, loader, request, true));
  } catch (error) {
    if (!(error instanceof LostFacts)) throw error;
    loader.forget();
    return await work(await loadState(repo, loader, request, false));
  } finally {
    loader.facts.close();
  }
}
