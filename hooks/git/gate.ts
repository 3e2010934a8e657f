import { examine } from '../../core/api/doctor.ts';
import {
  CtxdError,
  errorMessage,
  InputError,
  type Problem,
  STALE_DOCS,
  toProblem,
} from '../../core/api/errors.ts';
import type { Repository } from '../../core/api/git.ts';
import { MAX_TIMER_MS } from '../../daemon/debounce.ts';
import { readSettings } from '../../daemon/settings.ts';
import { findBrokenCode } from './broken.ts';
import { flush } from './flush.ts';
import { excuseInherited } from './inherited.ts';
import { describePush, type Push, type PushedRef, type Tip } from './pushed.ts';

export interface GateFinding {
  /** Absent for the generated files of this work tree. */
  tip?: Tip;
  problems: Problem[];
}

export interface GateVerdict {
  allowed: boolean;
  findings: GateFinding[];
  /** What kept ctxd itself from checking everything. */
  failures: { message: string; fix: string }[];
}

type Check = () => Promise<GateFinding>;

async function examineGenerated(repo: Repository, deadlineMs: number): Promise<Problem[]> {
  try {
    await flush(repo, deadlineMs);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [toProblem('refresh-failed', error)];
  }
  // Drift is judged on the pushed tips alone: the work tree may hold another branch.
  return (await examine(repo, { generatedOnly: true })).problems;
}

async function checkGenerated(repo: Repository, deadlineMs: number): Promise<GateFinding> {
  return { problems: await excuseInherited(repo, await examineGenerated(repo, deadlineMs), 'HEAD') };
}

async function checkTip(
  repo: Repository,
  tip: Tip,
  { unpublished }: Push,
  strict: boolean,
): Promise<GateFinding> {
  const verdict = await examine(repo, { rev: tip.commit, base: tip.base, brief: true, unpublished });
  const problems = await excuseInherited(repo, verdict.problems, tip.commit, unpublished);
  // Doctor follows the tip's own config, while the gate's settings are those of the work tree.
  const judged = (problem: Problem): Problem =>
    strict && problem.code === STALE_DOCS ? { ...problem, severity: 'error' } : problem;
  return { tip, problems: problems.map(judged) };
}

function toFailure(error: unknown): GateVerdict['failures'][number] {
  const fix = (error instanceof CtxdError && error.fix) || 'Run `ctxd doctor` to see more.';
  return { message: errorMessage(error), fix };
}

function expire(deadlineMs: number): Promise<never> {
  const error = new CtxdError(
    `The check did not finish within ${deadlineMs / 1000} s.`,
    'Run `ctxd daemon stop && ctxd update`, or raise gate.deadlineMs.',
  );
  return new Promise((_, reject) => setTimeout(reject, Math.min(deadlineMs, MAX_TIMER_MS), error).unref());
}

/** Decides on a push. Work may still be running when the deadline ends it, so the caller has to exit. */
export async function runGate(repo: Repository, pushed: readonly PushedRef[]): Promise<GateVerdict> {
  const { strict, deadlineMs, check: checksCode } = readSettings(repo).gate;
  const findings: GateFinding[] = [];
  const failures: GateVerdict['failures'] = [];
  const fail = (error: unknown): void => void failures.push(toFailure(error));
  const inTurn = async (checks: Check[]): Promise<void> => {
    for (const check of checks) await check().then((finding) => findings.push(finding), fail);
  };
  const checkAll = async (): Promise<unknown> => {
    const push = await describePush(repo, pushed);
    if (pushed.length > 0 && !push.hasCommits) return;
    // Side by side, so that a flush that hangs or fails does not hide a bad commit.
    return Promise.all([
      inTurn([() => checkGenerated(repo, deadlineMs)]),
      inTurn(push.tips.map((tip) => () => checkTip(repo, tip, push, strict))),
      inTurn(
        (checksCode ? push.tips : []).map((tip) => async () => ({
          tip,
          problems: await findBrokenCode(repo, tip, push),
        })),
      ),
    ]);
  };
  await Promise.race([checkAll(), expire(deadlineMs)]).catch(fail);
  const invalid = findings.some(({ problems }) => problems.some(({ severity }) => severity === 'error'));
  return { allowed: !invalid && !(strict && failures.length > 0), findings, failures };
}
