import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { formatJson } from '../../base/text/json-value.ts';
import { countTokens } from '../../base/text/tokens.ts';
import { getFeatures } from '../../knowledge/features/feature-map.ts';
import type { Loaded } from '../../knowledge/loader.ts';
import type { FactStore } from '../../syntax/facts/store.ts';
import { citedFilesJson } from './cited-files.ts';
import type { Outputs } from './outputs.ts';
import { getDigest } from './writer.ts';

type Json = Record<string, unknown>;

export interface CompiledInput {
  repo: Repository;
  loaded: Loaded;
  facts: FactStore;
  outputs: Outputs;
  mode: 'compile' | 'update';
}

/** Holds the place of `inputs.files`. No value before it can have a NUL. */
const CITED_FILES = '\0';

/** The text of what `compiledManifest` gave, whatever keys were added to it. */
export function formatCompiledManifest(
  { repo, loaded, facts, outputs }: CompiledInput,
  manifest: Json,
): string {
  const files = citedFilesJson(repo, loaded.codebase, facts, [...outputs.stable, ...outputs.volatile]);
  return formatJson(manifest).replace(JSON.stringify(CITED_FILES), () => files);
}

/** `.claude/compiled/MANIFEST.json`, but for `compiled_at` and `inputs.files`. */
export function compiledManifest(input: CompiledInput): Json {
  const { loaded, outputs } = input;
  const { frame } = loaded.codebase;
  const documents = [...outputs.stable, ...outputs.volatile];
  const compiled = documents.filter(({ path }) => path.startsWith(`${PATHS.compiled}/`));
  const countDocTokens = (wanted: string): number =>
    countTokens(compiled.find(({ path }) => path === wanted)?.text ?? '');
  const features = getFeatures(frame);
  const { commit, dirty, branch } = outputs.baseline;
  return {
    mode: input.mode,
    baseline: { git_commit: commit, dirty, branch },
    inputs: { tree: loaded.position.treeId, files: CITED_FILES },
    outputs: Object.fromEntries(
      compiled.map((document) => [
        document.path.slice(PATHS.compiled.length + 1),
        `sha256:${getDigest(document)}`,
      ]),
    ),
    features: Object.fromEntries(
      features.map(({ name, files, keywords, dependsOn }) => [
        name,
        { files, keywords, depends_on: dependsOn },
      ]),
    ),
    stats: {
      boot_tokens: countDocTokens(PATHS.boot),
      delta_tokens: countDocTokens(PATHS.delta),
      feature_count: features.length,
      files_tracked: loaded.codebase.files.size,
    },
  };
}
