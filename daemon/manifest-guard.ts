import { InputError, REPAIR } from '../core/api/errors.ts';
import { readInside } from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';
import { validateManifest } from '../core/api/layout.ts';
import { PATHS } from '../core/api/paths.ts';
import type { RefreshState } from '../core/api/refresh.ts';
import { decodeText, sha256 } from '../core/api/text.ts';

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
