import { memoize } from '../../base/memo.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import type { Subject } from './subject.ts';

/** The modules that a build would find. It costs a discovery, so checks ask only when they must. */
export const getFrame: (subject: Subject) => Promise<Frame> = memoize(async (subject: Subject) => {
  const { loadFrame } = await import('../../source/snapshot/snapshot.ts');
  return loadFrame(
    subject.repo,
    subject.freshness ? { kind: 'worktree' } : { kind: 'rev', commit: subject.commit },
  );
});
