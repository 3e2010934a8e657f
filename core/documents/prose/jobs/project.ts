import { countTokens } from '../../../base/text/tokens.ts';
import { getDependencies } from '../../../graph/rank/coupling.ts';
import type { Codebase } from '../../../graph/types.ts';
import { type Claim, type Placed, PROJECT } from '../claim.ts';
import { inTurns } from '../lines.ts';
import type { JobOf, JobSpec } from './job.ts';

export const SUMMARY_TOKENS = 500;
const TOTAL_TOKENS = 60_000;
const LEAST_SUMMARY_TOKENS = 150;
const MAX_USED_MODULES = 10;

export interface ProjectPlan {
  jobSpec: JobSpec;
  /** The claims that the summaries hold, by their ids. */
  evidence: ReadonlyMap<string, Claim>;
}

/** The summaries are made of accepted claims, so whatever is built on them has code to be pinned to. */
export function planProject(
  codebase: Codebase,
  claimsByModule: ReadonlyMap<string, readonly Placed[]>,
): ProjectPlan | undefined {
  const views = codebase.modules
    .filter(({ spec }) => claimsByModule.has(spec.name))
    .sort((a, b) => b.dependents.length - a.dependents.length)
    .slice(0, TOTAL_TOKENS / LEAST_SUMMARY_TOKENS);
  const share = Math.min(SUMMARY_TOKENS, TOTAL_TOKENS / views.length);
  const evidence = new Map<string, Claim>();
  const modules: JobOf<'project'>['modules'] = [];
  for (const view of codebase.modules.filter((module) => views.includes(module))) {
    const { name } = view.spec;
    const used = getDependencies(view).map(({ module }) => module);
    const lines = used.length > 0 ? [`Uses: ${used.slice(0, MAX_USED_MODULES).sort().join(', ')}`] : [];
    for (const { claim } of inTurns(claimsByModule.get(name) ?? []).filter(
      ({ claim }) => claim.kind !== 'bug',
    )) {
      const id = `c${evidence.size + 1}`;
      const line = `[${id}] ${claim.kind}: ${claim.text}`;
      if (countTokens([...lines, line].join('\n')) > share) break;
      lines.push(line);
      evidence.set(id, claim);
    }
    modules.push({ name, summary: lines.join('\n') });
  }
  if (evidence.size === 0) return undefined;
  const job = { kind: 'project', modules } as const;
  const prepare: JobSpec['prepare'] = async () => ({ job, withheld: [] });
  return {
    jobSpec: { subject: PROJECT, kind: 'project', content: JSON.stringify(modules), prepare },
    evidence,
  };
}
