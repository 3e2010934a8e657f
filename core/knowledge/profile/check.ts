import type { Repository } from '../../base/git/repository.ts';
import { toProblem } from '../../base/problem.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { asProblems, type ProfileProblem } from './findings.ts';
import { type ProfileFile, validProfile } from './read.ts';

/** What a profile is checked against. */
export interface CheckContext {
  repo: Repository;
  frame: Frame;
  exists(path: string): boolean;
}

/** Every fault of a profile. The repository is consulted only for a valid one, and only if `loadContext` gives it. */
export async function findProfileProblems(
  file: ProfileFile,
  text: string,
  loadContext: () => Promise<CheckContext | undefined>,
): Promise<ProfileProblem[]> {
  if (file.kind === 'unparsable') return [{ ...toProblem('profile-invalid', file.error), path: '' }];
  if (file.kind !== 'profile') return [];
  const profile = validProfile(file);
  const context = profile && (await loadContext());
  if (!profile || !context) return asProblems(file.findings, text);
  const { auditProfile, unlistedPackages } = await import('./audit.ts');
  const { repo, frame, exists } = context;
  return asProblems(
    [...file.findings, ...auditProfile(repo, frame, profile, exists), ...unlistedPackages(frame, profile)],
    text,
  );
}
