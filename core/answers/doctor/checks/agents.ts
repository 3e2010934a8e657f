import { PATHS } from '../../../base/paths.ts';
import { type Problem, REPAIR_AND_COMMIT } from '../../../base/problem.ts';
import { getBuilt } from '../built.ts';
import type { Subject } from '../subject.ts';

/** Checks AGENTS.md, through which an agent finds every other generated file. */
export function checkAgentsFile(subject: Subject): Problem[] {
  const { kind, manifest } = getBuilt(subject);
  if (kind !== 'present') return [];
  const about = { file: PATHS.agents, fix: REPAIR_AND_COMMIT };
  if (!subject.has(PATHS.agents)) {
    // The gate writes no tracked file, so it must not refuse a branch that is older than AGENTS.md.
    const severity = subject.options.generatedOnly ? 'warning' : 'error';
    return [{ ...about, code: 'file-missing', severity, message: 'is missing' }];
  }
  const text = subject.text(PATHS.agents);
  const expected = [PATHS.index, PATHS.manifest, manifest?.policy.defaultMode ?? ''];
  const absent = expected.filter((words) => text !== undefined && !text.includes(words));
  if (absent.length === 0) return [];
  const message = `does not mention ${absent.map((words) => (words.includes('/') ? words : `the ${words} mode`)).join(' or ')}`;
  return [{ ...about, code: 'agents-outdated', severity: 'warning', message }];
}
