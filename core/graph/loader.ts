import type { Position } from '../base/git/head.ts';
import type { Commit } from '../base/git/log.ts';
import type { Repository } from '../base/git/repository.ts';
import { packsStamp } from '../base/git/stamps.ts';
import { netChanges, straightLine } from '../base/git/straight.ts';
import { diffTrees, type TreeChange } from '../base/git/trees.ts';
import { advance, replaceAuthored } from '../source/snapshot/advance.ts';
import { loadAuthored, type Snapshot, takeSnapshot } from '../source/snapshot/snapshot.ts';
import type { Source } from '../source/snapshot/source.ts';
import { FRAME } from '../source/snapshot/types.ts';
import { expectHeavyWork, expectWholeLoad, HEAVY_FILES } from '../syntax/facts/engine.ts';
import { type BlobRef, type FactStore, openFactStore } from '../syntax/facts/store.ts';
import type { FileFacts } from '../syntax/facts/types.ts';
import { readCheckpoint, writeCheckpoint } from './checkpoint/file.ts';
import { type Linked, lacksContent, type Resumption, resume } from './checkpoint/resume.ts';
import { buildCheckpoint } from './checkpoint/save.ts';
import { createFactTable } from './fact-table.ts';
import { link } from './linker.ts';
import { factsByPath, parseable } from './parsed.ts';
import { StoredFile } from './stored.ts';
import { fingerprintStructure } from './structure.ts';
import type { Codebase } from './types.ts';

export interface LoadOptions extends Pick<Resumption, 'onProgress' | 'onDemand'> {
  ignore?: readonly string[];
  /** A module to parse afresh. */
  focus?: string;
  /** The latest commits, newest first, where the caller reads them anyway. */
  log?: Promise<readonly Commit[]>;
  /** A first load may start from the checkpoint. What verifies or rebuilds the context leaves this unset. */
  resume?: boolean;
}

export interface LoadedGraph {
  position: Position;
  snapshot: Snapshot;
  codebase: Codebase;
  /** How many files have facts. */
  sourceFiles: number;
}

export interface GraphLoader<Result = LoadedGraph> {
  facts: FactStore;
  /** Keeps what it loaded, so that the next load costs only what changed. */
  load(source: Source, position: Position, options?: LoadOptions): Promise<Result>;
  /** Makes the next load start from nothing. */
  forget(): void;
  /** Leaves the last load, and what has been rendered from it, for the next process. */
  saveCheckpoint(): void;
}

interface Request {
  repo: Repository;
  store: FactStore;
  source: Source;
  position: Position;
  options: LoadOptions;
  /** The stamp of git's packs before the load. */
  packs: number;
}

type Memory = Linked & Pick<Request, 'source' | 'position' | 'packs'>;

/** Undefined where the earlier tree is gone, after a rewrite and a gc. */
async function changesSince(from: Position, request: Request): Promise<TreeChange[] | undefined> {
  const { repo, source, position, options } = request;
  if (from.treeId === position.treeId) return [];
  const log = source.kind === 'staged' ? undefined : await options.log;
  const line = log && straightLine(log, from.commit, position.commit);
  return line ? netChanges(line) : diffTrees(repo, from.treeId, position.treeId).catch(() => undefined);
}

async function loadWhole(request: Request, known?: Codebase['files']): Promise<Linked> {
  const { repo, store, source, position, options } = request;
  const snapshot = await takeSnapshot(repo, source, position.treeId, options.ignore);
  expectWholeLoad(snapshot.entries.size);
  const frame = snapshot.database.open(FRAME);
  const files = parseable(snapshot, snapshot.tree.paths);
  const kept = ({ path, blob }: BlobRef): FileFacts | undefined => {
    const file = known?.get(path);
    return file?.blob === blob && !(file instanceof StoredFile) && file.digest ? file.facts : undefined;
  };
  const { focus } = options;
  const inFocus = focus ? files.filter(({ path }) => frame.map.findOwners(path).includes(focus)) : [];
  const afresh = await factsByPath(store, inFocus, { afresh: true });
  const wanted = files.filter((file) => !afresh.has(file.path) && !kept(file));
  const fetched = await factsByPath(store, wanted, options);
  const facts = new Map(
    files.map((file) => [
      file.path,
      (afresh.get(file.path) ?? fetched.get(file.path) ?? kept(file)) as FileFacts,
    ]),
  );
  return { snapshot, linker: await link(snapshot, createFactTable(facts)) };
}

async function withChanges(
  linked: Linked,
  changes: readonly TreeChange[] | undefined,
  { store, options }: Request,
): Promise<Linked | undefined> {
  const { snapshot, linker } = linked;
  const shift = changes && advance(snapshot, changes);
  if (!shift) return undefined;
  await linker.update(shift, (files) => factsByPath(store, files, options));
  return linked;
}

async function advanceMemory(last: Memory, request: Request): Promise<Linked | undefined> {
  const { repo, source, options } = request;
  if (last.source.kind !== 'worktree' || source.kind !== 'worktree') return undefined;
  const { snapshot, linker } = last;
  if (last.packs !== request.packs && lacksContent(snapshot, linker)) return undefined;
  const authored = loadAuthored(repo, source, () => snapshot.entries, options.ignore);
  if (fingerprintStructure(authored) !== fingerprintStructure(snapshot.authored)) return undefined;
  if (authored.fingerprint !== snapshot.authored.fingerprint) replaceAuthored(snapshot, authored);
  return withChanges(last, await changesSince(last.position, request), request);
}

async function advanceCheckpoint(request: Request): Promise<Linked | undefined> {
  const { repo, store, source, options } = request;
  const saved = options.resume ? readCheckpoint(repo) : undefined;
  if (!saved || (saved.lackedContentAt ?? request.packs) !== request.packs) return undefined;
  if (saved.paths.length > HEAVY_FILES) expectHeavyWork();
  // Git finds these while the codebase is restored, which needs them only to read the authored files from a tree.
  const finding = changesSince(saved.position, request);
  const changes = source.kind === 'worktree' ? [] : await finding;
  const linked = changes && (await resume(saved, { ...options, repo, store, source, changes }));
  return linked && withChanges(linked, await finding, request);
}

async function advanceEarlier(last: Memory | undefined, request: Request): Promise<Linked | undefined> {
  if (request.options.focus) return undefined;
  return last ? advanceMemory(last, request) : advanceCheckpoint(request);
}

/** Loads HEAD, and takes in the saved changes. Where no checkpoint served, it leaves one of HEAD first. */
async function loadSaved(
  last: Memory | undefined,
  request: Request,
  changes: readonly TreeChange[],
): Promise<Linked> {
  const ofHead: Request = { ...request, source: { kind: 'worktree' } };
  let head = await advanceEarlier(last, ofHead);
  if (!head) {
    head = await loadWhole(ofHead, last?.linker.codebase().files);
    writeCheckpoint(request.repo, buildCheckpoint(head, request.position, request.packs));
  }
  if (changes.length === 0) return head;
  return (await withChanges(head, changes, request)) ?? loadWhole(request, head.linker.codebase().files);
}

export function createGraphLoader(repo: Repository): GraphLoader {
  const store = openFactStore(repo);
  let memory: Memory | undefined;

  return {
    facts: store,
    async load(source, position, options = {}) {
      const request = { repo, store, source, position, options, packs: packsStamp(repo) };
      const last = memory;
      // A load that fails half way must not be built on, and nor must one of files that are not committed.
      memory = undefined;
      const linked =
        source.kind === 'saved'
          ? await loadSaved(last, request, source.changes)
          : ((await advanceEarlier(last, request)) ??
            (await loadWhole(request, last?.linker.codebase().files)));
      if (source.kind !== 'saved') memory = { ...linked, source, position, packs: request.packs };
      const { snapshot, linker } = linked;
      return { position, snapshot, codebase: linker.codebase(), sourceFiles: linker.sourceFiles() };
    },
    forget() {
      memory = undefined;
    },
    saveCheckpoint() {
      if (memory?.source.kind === 'worktree')
        writeCheckpoint(repo, buildCheckpoint(memory, memory.position, memory.packs));
    },
  };
}
