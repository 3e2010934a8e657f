import type { Problem } from '../../core/api/errors.ts';
import type { Repository } from '../../core/api/git.ts';
import { findPublishedBases, type Push, type Tip } from './pushed.ts';

/** The errors of `ctxd check` that hold against every base, so that none came with a merge of others' work. */
export async function findBrokenCode(repo: Repository, tip: Tip, push: Push): Promise<Problem[]> {
  const { checkChanges } = await import('../../core/api/check.ts');
  let problems: Problem[] | undefined;
  for (const base of findPublishedBases(tip.commit, push.unpublished)) {
    const { findings } = await checkChanges(repo, { rev: tip.commit, base, findingsOnly: true });
    const fix = 'Mend the code and commit. `ctxd check` shows what is left.';
    const errors = findings.flatMap(({ severity, code, file, line, message }) =>
      severity === 'error' ? { severity, code, file, line, message, fix } : [],
    );
    problems = (problems ?? errors).filter(({ file, line }) =>
      errors.some((one) => one.file === file && one.line === line),
    );
    if (problems.length === 0) break;
  }
  return problems ?? [];
}
