import { readTextInside } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { asRecord, asStrings, parseJsonObject } from '../../../core/api/json.ts';
import { PATHS } from '../../../core/api/paths.ts';
import { normalizeTypedPath } from '../../../core/api/text.ts';

const GUARDED_TOOLS = ['read', 'edit', 'write'];
const BOOTSTRAP_FILES = ['LICENSE*', 'package.json', 'Cargo.toml', '*.lock', '.gitignore', '.editorconfig'];

export interface InjectPolicy {
  /** Lower-case names of the tools that bring a module's doc. */
  guarded: string[];
  /** Those that bring the index. */
  discovery: string[];
  /** Globs of the paths that bring nothing. */
  bootstrap: string[];
  /** Globs of the paths that have no module on purpose. */
  unmapped: string[];
}

/**
 * Undefined unless the mode is `inject`. The config outranks the manifest, so an edit applies at once.
 * Neither is validated: the schemas take longer to load than the whole hook may run.
 */
export function readInjectPolicy(repo: Repository): InjectPolicy | undefined {
  const [manifest, config] = [PATHS.manifest, PATHS.config].map((path) =>
    parseJsonObject(readTextInside(repo.root, path)),
  );
  const policy = { ...asRecord(manifest?.policy), ...asRecord(config?.policy) };
  if (!manifest || String(policy.defaultMode).trim().toLowerCase() !== 'inject') return undefined;
  const parseTools = (list: unknown): string[] => asStrings(list).map((name) => name.trim().toLowerCase());
  return {
    guarded: parseTools(policy.guardedTools ?? GUARDED_TOOLS),
    discovery: parseTools(policy.discoveryGatedOnIndex),
    bootstrap: asStrings(policy.bootstrapAlwaysReadable ?? BOOTSTRAP_FILES).map(normalizeTypedPath),
    unmapped: asStrings(asRecord(manifest.unmapped).allowedGlobs),
  };
}
