import { PATHS } from '../../../base/paths.ts';
import type { Problem } from '../../../base/problem.ts';
import { getBuilt } from '../built.ts';
import type { Subject } from '../subject.ts';

const REASONS: Record<string, string> = {
  'head-moved': 'HEAD has moved',
  'authored-changed': 'an authored file has changed',
  unfinished: 'the last one did not finish',
  'prose-changed': 'new prose has arrived',
  upgraded: 'ctxd was upgraded',
};

export function checkPending(subject: Subject): Problem[] {
  const { manifest } = getBuilt(subject);
  if (!manifest || !subject.freshness || subject.unreadable) return [];
  const moved = manifest.sourceCommit !== subject.commit;
  const reason =
    REASONS[subject.freshness.pending ?? ''] ?? (moved ? 'it was built from another commit' : undefined);
  if (!reason) return [];
  const message = `a refresh is pending: ${reason}`;
  return [
    {
      code: 'refresh-pending',
      severity: 'warning',
      file: PATHS.manifest,
      message,
      fix: 'Run `ctxd update`.',
    },
  ];
}
