import { PATHS } from '../../../base/paths.ts';
import type { Problem } from '../../../base/problem.ts';
import { parseJsonObject } from '../../../base/text/json.ts';
import type { Subject } from '../subject.ts';

/** Checks committed docs against their commit. A repository that commits none returns at once. */
export async function checkCommittedDocs(subject: Subject): Promise<Problem[]> {
  if (subject.options.generatedOnly || !subject.authored?.config.commitDocs) return [];
  const { staleDocs, workTreeProblems } = await import('../../../publish/committed/problems.ts');
  const committed =
    !subject.freshness || parseJsonObject(subject.tree.text(PATHS.config))?.commitDocs === true;
  return [
    ...(committed ? await staleDocs(subject.repo, subject.commit) : []),
    ...(subject.freshness ? await workTreeProblems(subject.repo, subject.freshness.state) : []),
  ];
}
