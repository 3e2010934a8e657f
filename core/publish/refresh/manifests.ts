import { readTextInside } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { VERSION } from '../../base/installation.ts';
import { PATHS } from '../../base/paths.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { formatJson } from '../../base/text/json-value.ts';
import { baseName } from '../../base/text/path.ts';
import { type CompiledInput, compiledManifest, formatCompiledManifest } from './compiled-manifest.ts';
import { edcManifest } from './edc-manifest.ts';
import type { RefreshOptions } from './types.ts';
import type { OutputWriter } from './writer.ts';

type Json = Record<string, unknown>;

export const MANIFEST_FILES: readonly string[] = [PATHS.buildInfo, PATHS.compiledManifest, PATHS.manifest];

/** What this process last wrote, so that a daemon need not read its own manifests back. */
export type ManifestMemory = Map<string, { sha256: string | undefined; value: Json }>;

export interface ManifestInput extends CompiledInput {
  writer: OutputWriter;
  options: RefreshOptions;
  memory: ManifestMemory;
}

export function readManifest(repo: Repository, path: string): Json | undefined {
  return parseJsonObject(readTextInside(repo.root, path));
}

function onDisk({ repo, writer, memory }: ManifestInput, path: string): Json | undefined {
  const remembered = memory.get(path);
  const current = remembered && remembered.sha256 === writer.records[path]?.sha256 && writer.isIntact(path);
  return current ? remembered.value : readManifest(repo, path);
}

function put(
  { writer, memory, options }: ManifestInput,
  path: string,
  value: Json,
  text: string = formatJson(value),
): void {
  writer.put({ path, text });
  if (!options.dryRun && writer.written.includes(path))
    memory.set(path, { sha256: writer.records[path]?.sha256, value });
}

export function writeBuildInfo(input: ManifestInput, now: string): void {
  const { loaded, writer, options } = input;
  put(input, PATHS.buildInfo, {
    ...onDisk(input, PATHS.buildInfo),
    formatVersion: 1,
    builtAt: now,
    version: VERSION,
    mode: input.mode === 'compile' ? 'build' : 'update',
    sourceCommit: loaded.position.commit,
    modulesWritten: writer.written
      .filter((path) => path.startsWith(`${PATHS.moduleDocs}/`))
      .map((path) => baseName(path).replace(/\.md$/, '')),
    ignoreSource: loaded.snapshot.authored.ignore.source,
    flags: { base: options.base, ignore: options.ignore, focus: options.focus, staged: options.staged },
  });
}

/** Last of all, and the routing manifest after the others, so that what a manifest names is already there. */
export function writeManifests(input: ManifestInput, now: string): void {
  const { codebase, position } = input.loaded;
  writeBuildInfo(input, now);
  const compiled = { compiled_at: now, ...compiledManifest(input) };
  const merged = { ...compiled, ...onDisk(input, PATHS.compiledManifest), ...compiled };
  put(input, PATHS.compiledManifest, merged, formatCompiledManifest(input, merged));
  put(input, PATHS.manifest, edcManifest(codebase, position.commit, now, onDisk(input, PATHS.manifest)));
}
