import { memoize } from '../../base/memo.ts';
import { PATHS } from '../../base/paths.ts';
import { REPAIR, REPAIR_AND_COMMIT } from '../../base/problem.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { inspectLayout } from '../../publish/layout/inspect.ts';
import { type ManifestReading, validateManifest } from '../../publish/layout/manifest.ts';
import type { Subject } from './subject.ts';

export interface Built extends ManifestReading {
  /** Whether there are generated files to check. */
  kind: 'present' | 'none' | 'foreign';
  /** The command that repairs damaged generated files. */
  repair: string;
}

/** Most commits hold no manifest, as git ignores ctxd's; a manifest that an agent wrote is often tracked. */
function committedKind(text: string | undefined): Built['kind'] {
  if (text === undefined) return 'none';
  const value = parseJsonObject(text);
  return value && !('edcVersion' in value || 'modules' in value) ? 'foreign' : 'present';
}

/** The generated files of the tree under examination, read once for all checks. */
export const getBuilt: (subject: Subject) => Built = memoize((subject: Subject): Built => {
  const text = subject.text(PATHS.manifest);
  const reading = text === undefined ? { faults: [] } : validateManifest(text);
  if (!subject.freshness) return { ...reading, kind: committedKind(text), repair: REPAIR_AND_COMMIT };
  const kind = reading.manifest ? 'present' : inspectLayout(subject.repo).kind;
  return { ...reading, kind: kind === 'none' || kind === 'foreign' ? kind : 'present', repair: REPAIR };
});
