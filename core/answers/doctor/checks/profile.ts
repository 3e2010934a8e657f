import { PATHS } from '../../../base/paths.ts';
import type { Problem } from '../../../base/problem.ts';
import { getFrame } from '../frame.ts';
import type { Subject } from '../subject.ts';

export async function checkProfile(subject: Subject): Promise<Problem[]> {
  const { repo, authored, options, has } = subject;
  const text = authored?.files.get(PATHS.profile);
  if (text === undefined) return [];
  const [{ findProfileProblems }, { readProfile }] = await Promise.all([
    import('../../../knowledge/profile/check.ts'),
    import('../../../knowledge/profile/read.ts'),
  ]);
  // The gate checks each pushed tip in full; in the work tree it reports only an unusable profile.
  const problems = await findProfileProblems(readProfile(text), text, async () => {
    if (options.generatedOnly) return undefined;
    const { tree } = subject;
    return {
      repo,
      frame: await getFrame(subject),
      exists: (path) => tree.has(path) || tree.hasFolder(path) || has(path),
    };
  });
  return problems
    .filter(({ severity }) => !options.generatedOnly || severity === 'error')
    .map(({ path: _path, ...problem }) => problem);
}
