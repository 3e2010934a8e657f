import { CtxdError, InputError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { toProblem } from '../../base/problem.ts';
import { readAuthoredFile } from '../../source/authored/files.ts';
import { loadFrame } from '../../source/snapshot/snapshot.ts';
import { workTreeHas } from './audit.ts';
import { type CheckContext, findProfileProblems } from './check.ts';
import type { ProfileProblem } from './findings.ts';
import { FOREIGN, readProfile } from './read.ts';

const SCAN = 'Run `ctxd project scan` to write it.';

function refusal(code: string, reason: string, fix: string): ProfileProblem[] {
  return [{ ...toProblem(code, new InputError(PATHS.profile, undefined, reason, fix)), path: '' }];
}

/** With no commit yet, or a broken config, the file can still be checked by itself. */
async function loadContext(repo: Repository): Promise<CheckContext | undefined> {
  try {
    const frame = await loadFrame(repo, { kind: 'worktree' });
    return { repo, frame, exists: workTreeHas(repo, frame) };
  } catch (error) {
    if (error instanceof CtxdError) return undefined;
    throw error;
  }
}

/** Unlike doctor, this takes a file that is absent, blank or another tool's for an error. */
export async function validateWorkTree(repo: Repository): Promise<ProfileProblem[]> {
  const text = readAuthoredFile(repo.root, PATHS.profile);
  if (text === undefined) return refusal('profile-missing', 'does not exist', SCAN);
  const file = readProfile(text);
  if (file.kind === 'blank')
    return refusal('profile-missing', 'is empty: framework and designSystem are required', SCAN);
  if (file.kind === 'foreign')
    return refusal(
      'profile-foreign',
      FOREIGN,
      'ctxd ignores it. `ctxd project describe` lists the fields of a profile.',
    );
  return findProfileProblems(file, text, () => loadContext(repo));
}
