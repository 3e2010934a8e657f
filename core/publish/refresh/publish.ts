import { join } from 'node:path';
import { errorCode } from '../../base/errors.ts';
import { IGNORE_FILES, ignoreFiles } from '../../base/files/ignore-files.ts';
import { listFolder, tryStat } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { isInIndex } from '../../base/git/staging.ts';
import { isProseFile, moduleDocPath, PATHS } from '../../base/paths.ts';
import type { Loaded } from '../../knowledge/loader.ts';
import { committedRules } from '../committed/provenance.ts';
import { sweepIgnoredDocs } from '../committed/sweep.ts';
import { MANIFEST_FILES, type ManifestInput, writeBuildInfo, writeManifests } from './manifests.ts';
import type { RefreshOptions } from './types.ts';
import { withhold } from './withheld.ts';
import type { OutputWriter, WriterRules } from './writer.ts';

export function isStableDocument(path: string): boolean {
  return (
    path === PATHS.index ||
    path === PATHS.boot ||
    isProseFile(path) ||
    path.startsWith(`${PATHS.moduleDocs}/`) ||
    path.startsWith(`${PATHS.features}/`)
  );
}

/** The background writes no tracked file: a rewritten one would make `pull` and `checkout` refuse. */
function matchOffLimits({ snapshot }: Loaded, options: RefreshOptions): (path: string) => boolean {
  if (!options.background) return () => false;
  const { commitDocs } = snapshot.authored.config;
  return (path) => snapshot.entries.has(path) || (commitDocs && isStableDocument(path));
}

export function makeRules(
  repo: Repository,
  loaded: Loaded,
  options: RefreshOptions,
): Omit<WriterRules, 'known'> {
  const { entries, authored } = loaded.snapshot;
  const isCommitted = (path: string): boolean =>
    isStableDocument(path) && (authored.config.commitDocs || entries.has(path));
  return {
    isOffLimits: matchOffLimits(loaded, options),
    becameOffLimits: options.background ? (path) => isInIndex(repo, path) : undefined,
    ...committedRules(repo, isCommitted),
  };
}

/** The layout allows no other doc beside the modules', while a bundle that someone else wrote may stay. */
function dropStale(repo: Repository, writer: OutputWriter, current: ReadonlySet<string>): void {
  const strays = (folder: string): string[] =>
    listFolder(repo.root, folder)
      .map((name) => `${folder}/${name}`)
      .filter((path) => path.endsWith('.md') && !current.has(path));
  const gone = Object.keys(writer.records).filter((path) => isStableDocument(path) && !current.has(path));
  const stale = [...gone, ...strays(PATHS.moduleDocs), ...strays(PATHS.features).filter(writer.carriesMark)];
  for (const path of new Set(stale)) writer.drop(path);
}

export interface Publication extends ManifestInput {
  leftovers: readonly string[];
  /** The last refresh had the same inputs, so the manifests change only if a doc does. */
  repeats: boolean;
}

function publishOnce(input: Publication, now: string): void {
  const { repo, loaded, outputs, writer } = input;
  if (input.options.background) sweepIgnoredDocs(repo, loaded.snapshot, writer, isStableDocument);
  // First, so that `git status` never sees what follows.
  for (const file of ignoreFiles(repo, loaded.snapshot.authored.config.commitDocs)) writer.put(file);
  for (const path of input.leftovers) writer.drop(path);
  const documents = [...outputs.stable, ...outputs.volatile];
  for (const document of documents) writer.put(document);
  if (!input.options.dryRun) withhold(repo, outputs.stable, matchOffLimits(loaded, input.options));
  dropStale(repo, writer, new Set(documents.map(({ path }) => path)));
  const idle = input.repeats && writer.written.length + writer.removed.length === 0;
  if (!idle || !MANIFEST_FILES.every(writer.isIntact)) writeManifests(input, now);
}

const MAX_ATTEMPTS = 3;

/** `git clean` may sweep the folders half way through. What came after it would lack its `.gitignore`. */
export function publish(input: Publication, now: string): void {
  const { repo, writer, options } = input;
  const wasSwept = (path: string): boolean => path in writer.records && !tryStat(join(repo.root, path));
  for (let attempt = 1; attempt < MAX_ATTEMPTS; attempt++) {
    try {
      publishOnce(input, now);
      if (options.dryRun || !IGNORE_FILES.some(wasSwept)) return;
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
    }
  }
  publishOnce(input, now);
}

/** Writes one module's doc and the record of the run, and leaves all else. */
export function publishFocus(input: ManifestInput, module: string, now: string): void {
  const document = input.outputs.stable.find(({ path }) => path === moduleDocPath(module));
  if (document) input.writer.put(document);
  writeBuildInfo(input, now);
}
