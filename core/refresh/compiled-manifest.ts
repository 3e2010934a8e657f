import type { Document } from '../documents/document.ts';
import type { FactStore } from '../facts/store.ts';
import { featureMapOf } from '../features/feature-map.ts';
import { readInside } from '../files/read.ts';
import type { Repository } from '../git/repository.ts';
import type { Loaded } from '../graph/loader.ts';
import { PATHS } from '../paths.ts';
import { sha256 } from '../text/hash.ts';
import { countTokens } from '../text/tokens.ts';
import type { Outputs } from './outputs.ts';
import { digestOf } from './writer.ts';

type Json = Record<string, unknown>;

export interface CompiledInput {
  repo: Repository;
  loaded: Loaded;
  facts: FactStore;
  outputs: Outputs;
  mode: 'compile' | 'update';
}

// Digests of cited files that have no facts, kept for as long as their frame.
const blobDigests = new WeakMap<object, Map<string, string>>();

function citedDigests(
  { repo, loaded, facts }: CompiledInput,
  documents: readonly Document[],
): Record<string, string> {
  const { codebase } = loaded;
  const known = blobDigests.get(codebase.frame) ?? new Map<string, string>();
  blobDigests.set(codebase.frame, known);
  const digests = new Map<string, string>();
  const unparsed = new Map<string, string>();
  for (const { cites } of documents) {
    for (const path of cites) {
      const { blob, facts: parsed } = codebase.files.get(path) ?? {};
      const digest = parsed?.digest || (blob && known.get(blob));
      if (digest) digests.set(path, digest);
      else if (blob) unparsed.set(path, blob);
    }
  }
  for (const [blob, digest] of facts.digestsOf([...unparsed.values()])) known.set(blob, digest);
  for (const [path, blob] of unparsed) if (known.has(blob)) digests.set(path, known.get(blob) as string);
  for (const [path, text] of codebase.frame.authored.files)
    digests.set(path, sha256(readInside(repo.root, path) ?? text));
  const files: Record<string, string> = Object.create(null);
  for (const path of [...digests.keys()].sort()) files[path] = `sha256:${digests.get(path)}`;
  return files;
}

/** `.claude/compiled/MANIFEST.json`, but for `compiled_at`. */
export function compiledManifest(input: CompiledInput): Json {
  const { loaded, outputs } = input;
  const { frame } = loaded.codebase;
  const documents = [...outputs.stable, ...outputs.volatile];
  const compiled = documents.filter(({ path }) => path.startsWith(`${PATHS.compiled}/`));
  const tokensOf = (wanted: string): number =>
    countTokens(compiled.find(({ path }) => path === wanted)?.text ?? '');
  const features = featureMapOf(frame.authored);
  const { commit, dirty, branch } = outputs.baseline;
  return {
    mode: input.mode,
    baseline: { git_commit: commit, dirty, branch },
    inputs: { tree: loaded.position.treeId, files: citedDigests(input, documents) },
    outputs: Object.fromEntries(
      compiled.map((document) => [
        document.path.slice(PATHS.compiled.length + 1),
        `sha256:${digestOf(document)}`,
      ]),
    ),
    features: Object.fromEntries(
      features.map(({ name, files, keywords, dependsOn }) => [
        name,
        { files, keywords, depends_on: dependsOn },
      ]),
    ),
    stats: {
      boot_tokens: tokensOf(PATHS.boot),
      delta_tokens: tokensOf(PATHS.delta),
      feature_count: features.length,
      files_tracked: frame.tree.paths.length,
    },
  };
}
