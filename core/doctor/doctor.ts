import type { Repository } from '../git/repository.ts';
import { byText } from '../text/order.ts';
import { checkAgentsFile } from './checks/agents.ts';
import { checkAuthoredFiles } from './checks/authored.ts';
import { checkDrift } from './checks/drift.ts';
import { checkFeatureMap } from './checks/feature-map.ts';
import { checkLayout } from './checks/layout.ts';
import { checkModuleDocs } from './checks/module-docs.ts';
import { checkNotes } from './checks/notes.ts';
import { checkOutputs } from './checks/outputs.ts';
import { checkPending } from './checks/pending.ts';
import { checkRouting } from './checks/routing.ts';
import { type Problem, problemOf } from './problem.ts';
import { type ExamineOptions, openSubject, type Subject } from './subject.ts';

export type { Problem } from './problem.ts';
export type { ExamineOptions } from './subject.ts';

type Check = (subject: Subject) => Problem[] | Promise<Problem[]>;

// Drift is first, so that its git runs overlap with the other checks.
const CHECKS: readonly Check[] = [
  checkDrift,
  checkAuthoredFiles,
  checkFeatureMap,
  checkLayout,
  checkAgentsFile,
  checkModuleDocs,
  checkRouting,
  checkOutputs,
  checkNotes,
  checkPending,
];

export interface Verdict {
  ok: boolean;
  problems: Problem[];
}

async function run(check: Check, subject: Subject): Promise<Problem[]> {
  try {
    return await check(subject);
  } catch (error) {
    return [problemOf('unreadable-file', error)];
  }
}

/** Runs every check on the work tree, or on the commit that `rev` names. It changes no file of either. */
export async function examine(repo: Repository, options: ExamineOptions = {}): Promise<Verdict> {
  const subject = await openSubject(repo, options);
  const found = (await Promise.all(CHECKS.map((check) => run(check, subject)))).flat();
  const distinct = new Map(found.map((problem) => [[problem.file, problem.line, problem.message].join('\0'), problem]));
  const problems = [...distinct.values()].sort((a, b) => byText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0));
  return { ok: !problems.some(({ severity }) => options.strict || severity === 'error'), problems };
}
