import { REPAIR } from '../core/doctor/problem.ts';
import { InputError } from '../core/errors.ts';
import { readInside } from '../core/files/read.ts';
import type { Repository } from '../core/git/repository.ts';
import { validateManifest } from '../core/layout/manifest.ts';
import { PATHS } from '../core/paths.ts';
import type { RefreshState } from '../core/refresh/types.ts';
import { decodeText } from '../core/text/decode.ts';
import { sha256 } from '../core/text/hash.ts';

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
