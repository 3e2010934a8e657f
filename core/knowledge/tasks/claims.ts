import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { identifyWorktree, readBranch } from '../../base/git/worktrees.ts';
import { requireAgent } from '../notes/add.ts';
import { editLedger, readLedger } from './ledger.ts';
import { readTask } from './read.ts';
import { surveyTasks } from './standing.ts';
import { withTaskLock } from './store.ts';
import type { TaskBoard } from './task.ts';
import { type Claim, describeHolder, describeStanding, type Standing, type Task } from './task.ts';

export interface ClaimRequest {
  /** Tells apart the agents that share a worktree. */
  agent?: string;
  /** Acts whoever holds the task, and whatever it waits for. */
  force?: boolean;
}

export interface Assignment {
  task: Task;
  standing: Standing;
}

/** The task is valid, and something else stands in the way. */
export class TaskUnavailableError extends CtxdError {}

const isHeldBy = (claim: Claim, agent: string | undefined): boolean =>
  claim.here && claim.agent === (agent || undefined);

/** A lapsed claim is passed on, so that the new holder hears where the earlier work may be. */
function recordClaim(repo: Repository, task: Task, before: Standing, agent: string | undefined): Assignment {
  const held = {
    agent: agent ? requireAgent(agent) : undefined,
    worktree: repo.root,
    branch: readBranch(repo),
    since: before.claim && isHeldBy(before.claim, agent) ? before.claim.since : new Date().toISOString(),
  };
  editLedger(repo, ({ claims }) => {
    claims[task.id] = { worktreeId: identifyWorktree(repo), ...held };
  });
  return { task, standing: { ...before, ready: false, claim: { ...held, here: true } } };
}

/** Of several who ask at once, in any worktrees, exactly one gets it. Its holder may claim it again. */
export function claimTask(
  repo: Repository,
  id: number,
  { agent, force }: ClaimRequest = {},
): Promise<Assignment> {
  return withTaskLock(repo, () => {
    const task = readTask(repo, id);
    const standing = surveyTasks(repo).standings[id];
    if (!standing)
      throw new TaskUnavailableError(
        `Task ${id} is ${task.status}.`,
        'Run `ctxd task next` for one that is ready.',
      );
    if (!standing.ready && !force && !(standing.claim && isHeldBy(standing.claim, agent))) {
      throw new TaskUnavailableError(
        `Task ${id} is ${describeStanding(standing)}.`,
        'Run `ctxd task next` for one that is ready, or add --force to take it all the same.',
      );
    }
    return recordClaim(repo, task, standing, agent);
  });
}

/** Gives a task back, and returns the claim that it had. Without an agent, any claim of this worktree is one's own. */
export function releaseTask(
  repo: Repository,
  id: number,
  { agent, force }: ClaimRequest = {},
): Promise<{ task: Task; released: Claim | null }> {
  return withTaskLock(repo, () => {
    const task = readTask(repo, id);
    const { claim, lapsedClaim } = surveyTasks(repo).standings[id] ?? {};
    if (claim && !force && !isHeldBy(claim, agent || claim.agent))
      throw new TaskUnavailableError(
        `Task ${id} is claimed by ${describeHolder(claim)}.`,
        'Add --force to release it all the same.',
      );
    if (readLedger(repo).claims[id]) editLedger(repo, ({ claims }) => delete claims[id]);
    return { task, released: claim ?? lapsedClaim ?? null };
  });
}

/** The most urgent task that is ready, if there is one, and the board that it was picked from. */
export async function pickNextTask(
  repo: Repository,
  { claim, agent }: { claim?: boolean; agent?: string } = {},
): Promise<{ board: TaskBoard; next?: Assignment }> {
  const pick = (): { board: TaskBoard; next?: Assignment } => {
    const board = surveyTasks(repo);
    const task = board.tasks.find(({ id }) => board.standings[id]?.ready);
    const standing = task && board.standings[task.id];
    if (!task || !standing) return { board };
    return { board, next: claim ? recordClaim(repo, task, standing, agent) : { task, standing } };
  };
  return claim ? withTaskLock(repo, pick) : pick();
}
