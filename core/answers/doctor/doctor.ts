import { tryStat } from '../../base/files/read.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { type Problem, REPAIR, SET_UP, toProblem } from '../../base/problem.ts';
import { byText } from '../../base/text/order.ts';
import { checkAgentsFile } from './checks/agents.ts';
import { checkAuthoredFiles } from './checks/authored.ts';
import { checkCommittedDocs } from './checks/committed-docs.ts';
import { checkDrift } from './checks/drift.ts';
import { checkFeatureMap } from './checks/feature-map.ts';
import { checkLayout } from './checks/layout.ts';
import { checkModuleDocs } from './checks/module-docs.ts';
import { checkNotes } from './checks/notes.ts';
import { checkOutputs } from './checks/outputs.ts';
import { checkPackageFiles } from './checks/package-files.ts';
import { checkPending } from './checks/pending.ts';
import { checkProfile } from './checks/profile.ts';
import { checkRouting } from './checks/routing.ts';
import { checkTasks } from './checks/tasks.ts';
import { type ExamineOptions, openSubject, type Subject } from './subject.ts';

export type { Problem } from '../../base/problem.ts';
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
  checkCommittedDocs,
  checkNotes,
  checkTasks,
  checkProfile,
  checkPackageFiles,
  checkPending,
];

const REFRESH_WAIT_MS = 60_000;

const isError = ({ severity }: Problem): boolean => severity === 'error';

const isCuredBySetUp = ({ fix, code, file }: Problem): boolean =>
  fix === REPAIR || (code === 'file-missing' && file === PATHS.agents);

export interface Verdict {
  ok: boolean;
  problems: Problem[];
}

async function run(check: Check, subject: Subject): Promise<Problem[]> {
  try {
    return await check(subject);
  } catch (error) {
    return [toProblem('unreadable-file', error)];
  }
}

async function runChecks(subject: Subject): Promise<Problem[]> {
  const found = (await Promise.all(CHECKS.map((check) => run(check, subject)))).flat();
  const broken = new Set(found.filter(isError).map(({ file }) => file));
  const telling = found.filter(({ code, file }) => code !== 'hand-edited' || !broken.has(file));
  const distinct = new Map(
    telling.map((problem) => [[problem.file, problem.line, problem.message].join('\0'), problem]),
  );
  return [...distinct.values()].sort((a, b) => byText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0));
}

/** A refresh replaces its files one by one, so damage seen in the middle of one may be none. */
async function runBetweenRefreshes(repo: Repository, options: ExamineOptions): Promise<Problem[]> {
  const [{ withLock }, { refreshLockPath }] = await Promise.all([
    import('../../base/files/lock.ts'),
    import('../../publish/refresh/refresh.ts'),
  ]);
  return withLock(refreshLockPath(repo), REFRESH_WAIT_MS, async () =>
    runChecks(await openSubject(repo, options)),
  );
}

/** Runs every check on the work tree, or on the commit that `rev` names. It changes no file of either. */
export async function examine(repo: Repository, options: ExamineOptions = {}): Promise<Verdict> {
  const subject = await openSubject(repo, options);
  let problems = await runChecks(subject);
  const damaged = problems.some(({ code, fix }) => fix === REPAIR || code === 'hand-edited');
  if (damaged && subject.freshness?.pending && tryStat(repo.stateDir))
    problems = await runBetweenRefreshes(repo, options);
  if (subject.freshness?.pending === 'not-built' && !options.generatedOnly)
    problems = problems.map((problem) => (isCuredBySetUp(problem) ? { ...problem, fix: SET_UP } : problem));
  return { ok: options.strict ? problems.length === 0 : !problems.some(isError), problems };
}
