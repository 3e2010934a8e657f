import { InputError } from '../core/base/errors.ts';
import { readInside } from '../core/base/files/read.ts';
import type { Repository } from '../core/base/git/repository.ts';
import { PATHS } from '../core/base/paths.ts';
import { REPAIR } from '../core/base/problem.ts';
import { decodeText } from '../core/base/text/decode.ts';
import { sha256 } from '../core/base/text/hash.ts';
import { validateManifest } from '../core/publish/layout/manifest.ts';
import type { RefreshState } from '../core/publish/refresh/types.ts';

/**
 * The background leaves a manifest that somebody broke. Replacing it would drop the policy that it carries,
 * and whether a push is refused would depend on whether a refresh got there first.
 */
export function requireSoundManifest(repo: Repository, state: RefreshState | undefined): void {
  const bytes = state && readInside(repo.root, PATHS.manifest);
  if (!bytes || sha256(bytes) === state.outputs[PATHS.manifest]?.sha256) return;
  const [fault] = validateManifest(decodeText(bytes)).faults;
  if (fault) throw new InputError(PATHS.manifest, fault.line, fault.reason, REPAIR);
}
