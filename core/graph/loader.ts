import { isDeepStrictEqual } from 'node:util';
import { readAuthoredFiles } from '../authored/files.ts';
import { parseAuthored } from '../authored/read.ts';
import { expectHeavyWork } from '../facts/engine.ts';
import { type BlobRef, type FactOptions, type FactStore, openFactStore } from '../facts/store.ts';
import type { FileFacts } from '../facts/types.ts';
import type { Commit } from '../git/log.ts';
import type { Repository } from '../git/repository.ts';
import { netChanges, straightLine } from '../git/straight.ts';
import { diffTrees, type TreeChange } from '../git/trees.ts';
import { languageOf } from '../languages/index.ts';
import { PATHS } from '../paths.ts';
import type { Connected } from '../profile/connectors/connect.ts';
import { frameOf } from '../snapshot/frame.ts';
import { type Snapshot, takeSnapshot } from '../snapshot/snapshot.ts';
import { locate, type Position, type Source } from '../snapshot/source.ts';
import { type Linker, link } from './linker.ts';
import type { Codebase, Frame } from './types.ts';

export interface LoadOptions extends Pick<FactOptions, 'onProgress'> {
  ignore?: readonly string[];
  /** A module to parse afresh. */
  focus?: string;
  /** The latest commits, newest first, where the caller reads them anyway. */
  log?: Promise<readonly Commit[]>;
}

export interface Loaded {
  position: Position;
  snapshot: Snapshot;
  codebase: Codebase;
  /** How many files have facts. */
  sourceFiles: number;
  /** The profile's connectors that had to be stopped. */
  stopped?: Connected['stopped'];
}

export interface Loader {
  facts: FactStore;
  /** Keeps what it loaded, so that after edits to source files the next load costs only those. */
  load(source: Source, position: Position, options?: LoadOptions): Promise<Loaded>;
}

interface Memory extends Loaded {
  source: Source;
  ignore: readonly string[];
  linker: Linker;
}

/** The authored files that decide modules and edges; the others only change what the docs say. */
const STRUCTURAL_FILES = [PATHS.config, PATHS.ignore, PATHS.edcIgnore, PATHS.profile];

const HEAVY_FILES = 4000;

function parseable(frame: Frame, paths: readonly string[]): BlobRef[] {
  return paths.flatMap((path) => {
    const blob = languageOf(path) && frame.tree.blobOf(path);
    return blob && frame.map.roleOf(path) !== 'vendored' ? [{ path, blob }] : [];
  });
}

/** Undefined where the earlier tree is gone, after a rewrite and a gc. */
async function changesBetween(
  repo: Repository,
  from: Position,
  to: Position,
  { log }: LoadOptions,
): Promise<TreeChange[] | undefined> {
  if (from.treeId === to.treeId) return [];
  const line = log && straightLine(await log, from.commit, to.commit);
  return line ? netChanges(line) : diffTrees(repo, from.treeId, to.treeId).catch(() => undefined);
}

export function createLoader(repo: Repository): Loader {
  const store = openFactStore(repo);
  let memory: Memory | undefined;
  let connect: ((codebase: Codebase) => Connected) | undefined;

  const connected = async (loaded: Loaded): Promise<Loaded> => {
    if (!loaded.snapshot.authored.files.get(PATHS.profile)?.includes('graphConnectors')) return loaded;
    connect ??= (await import('../profile/connectors/connect.ts')).createConnecting(repo);
    return { ...loaded, ...connect(loaded.codebase) };
  };

  const factsByPath = async (files: BlobRef[], options: FactOptions): Promise<Map<string, FileFacts>> => {
    const facts = await store.factsOf(files, options);
    return new Map(files.map(({ path }, index) => [path, facts[index] as FileFacts]));
  };

  const loadWhole = async (
    source: Source,
    position: Position,
    options: LoadOptions,
    known?: Codebase['files'],
  ): Promise<Memory> => {
    const snapshot = await takeSnapshot(repo, source, position.treeId, options.ignore);
    if (snapshot.entries.size > HEAVY_FILES) expectHeavyWork();
    const frame = frameOf(snapshot);
    const files = parseable(frame, frame.tree.paths);
    const kept = ({ path, blob }: BlobRef): FileFacts | undefined => {
      const file = known?.get(path);
      return file?.blob === blob && file.facts?.digest ? file.facts : undefined;
    };
    const { focus } = options;
    const inFocus = focus ? files.filter(({ path }) => frame.map.ownersOf(path).includes(focus)) : [];
    const afresh = await factsByPath(inFocus, { afresh: true });
    const wanted = files.filter((file) => !afresh.has(file.path) && !kept(file));
    const fetched = await factsByPath(wanted, options);
    const facts = new Map(
      files.map((file) => [
        file.path,
        (afresh.get(file.path) ?? fetched.get(file.path) ?? kept(file)) as FileFacts,
      ]),
    );
    const linker = await link(snapshot, frame, facts);
    const ignore = options.ignore ?? [];
    return {
      source,
      ignore,
      position,
      snapshot,
      linker,
      codebase: linker.codebase(),
      sourceFiles: files.length,
    };
  };

  const advance = async (
    last: Memory,
    position: Position,
    options: LoadOptions,
  ): Promise<Memory | undefined> => {
    const before = last.snapshot.authored;
    const authored = parseAuthored(readAuthoredFiles(repo.root), options.ignore);
    if (STRUCTURAL_FILES.some((path) => authored.files.get(path) !== before.files.get(path)))
      return undefined;
    const changes = await changesBetween(repo, last.position, position, options);
    if (!changes || !last.snapshot.advance(changes)) return undefined;
    const { frame } = last.codebase;
    const paths = changes.map(({ path }) => path).filter((path) => frame.tree.has(path));
    const facts = await factsByPath(parseable(frame, paths), options);
    last.linker.update(new Map(paths.map((path) => [path, facts.get(path)])));
    if (authored.fingerprint !== before.fingerprint) {
      last.snapshot.authored = authored;
      last.linker.reframe({ ...frame, authored });
    }
    return { ...last, position, codebase: last.linker.codebase() };
  };

  return {
    facts: store,
    async load(source, position, options = {}) {
      const last = memory;
      // A load that fails half way must not be built on.
      memory = undefined;
      const continues =
        last?.source.kind === 'worktree' &&
        source.kind === 'worktree' &&
        !options.focus &&
        isDeepStrictEqual(last.ignore, options.ignore ?? []);
      const advanced = continues ? await advance(last, position, options) : undefined;
      memory = advanced ?? (await loadWhole(source, position, options, last?.codebase.files));
      return connected(memory);
    },
  };
}

export async function loadCodebase(repo: Repository, source: Source): Promise<Codebase> {
  const loader = createLoader(repo);
  try {
    return (await loader.load(source, await locate(repo, source))).codebase;
  } finally {
    loader.facts.close();
  }
}
