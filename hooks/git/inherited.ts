// A broken config or task file that a remote already has is not the fault of whoever pushes on top of it.
import { examine } from '../../core/api/doctor.ts';
import type { Problem } from '../../core/api/errors.ts';
import { listUnpublished, type Repository, resolveCommit } from '../../core/api/git.ts';
import { findPublishedBases } from './pushed.ts';

/** Drift names the commit that caused it, so it needs no comparison. */
const needsComparison = ({ severity, code }: Problem): boolean =>
  severity === 'error' && !code.startsWith('drift-');

const identify = ({ file, message }: Problem): string => `${file}\0${message}`;

/** Makes warnings of the errors that a published commit under `rev` has too. */
export async function excuseInherited(
  repo: Repository,
  problems: Problem[],
  rev: string,
  unpublished?: ReadonlyMap<string, readonly string[]>,
): Promise<Problem[]> {
  const commit = problems.some(needsComparison) && (await resolveCommit(repo, rev));
  if (!commit) return problems;
  const inherited = new Set<string>();
  for (const base of findPublishedBases(commit, unpublished ?? (await listUnpublished(repo, [commit])))) {
    const earlier = await examine(repo, { rev: base, base, brief: true });
    for (const problem of earlier.problems.filter(needsComparison)) inherited.add(identify(problem));
  }
  return problems.map((problem) =>
    inherited.has(identify(problem)) ? { ...problem, severity: 'warning' } : problem,
  );
}
