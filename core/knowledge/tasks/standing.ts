// Whether a task can be started here, which depends on the other tasks and on the other worktrees.
import { basename } from 'node:path';
import type { Repository } from '../../base/git/repository.ts';
import {
  identifyWorktree,
  listOtherWorktrees,
  tolerateFaults,
  type Worktree,
} from '../../base/git/worktrees.ts';
import { askGit } from './ask-git.ts';
import { readLedger } from './ledger.ts';
import { listTasks, parseTask, tryReadTask } from './read.ts';
import { type Claim, isOpen, type Standing, type Task, type TaskBoard, taskPath } from './task.ts';
import { readWaits } from './waits.ts';

function readCommitted(repo: Repository, commit: string | undefined, id: number): Task | undefined {
  const text = commit && askGit(repo, 'cat-file', 'blob', `${commit}:${taskPath(id)}`);
  return text ? tolerateFaults(() => parseTask(text, id)) : undefined;
}

/** Branches made before ids were shared may have two tasks under one id. */
const isClosedCopy = (task: Task, copy: Task | undefined): boolean =>
  copy !== undefined &&
  !isOpen(copy) &&
  (copy.title === task.title || (!!copy.createdAt && copy.createdAt === task.createdAt));

/** A task that was closed already where the branches part has been reopened on this one. */
function wasReopened(repo: Repository, task: Task, tip: string | undefined): boolean {
  const fork = tip && askGit(repo, 'merge-base', 'HEAD', tip);
  return isClosedCopy(task, readCommitted(repo, fork, task.id));
}

function findCompletion(
  repo: Repository,
  task: Task,
  others: readonly Worktree[],
  branch: string | undefined,
): string | undefined {
  const closer = others.find(
    (other) =>
      isClosedCopy(task, tryReadTask(other, task.id)) &&
      !wasReopened(repo, task, askGit(other, 'rev-parse', 'HEAD')),
  );
  if (closer) return `the worktree ${basename(closer.root)}`;
  if (!branch) return undefined;
  const tip = `refs/heads/${branch}`;
  const isClosed = isClosedCopy(task, readCommitted(repo, tip, task.id)) && !wasReopened(repo, task, tip);
  return isClosed ? `the branch ${branch}` : undefined;
}

/** People delete a task when they are done with it, and what waited for it must not wait for ever. */
const wasDeleted = (repo: Repository, id: number): boolean =>
  Boolean(askGit(repo, 'rev-list', '--max-count=1', 'HEAD', '--', taskPath(id)));

/** The tasks of this worktree, and what stands in the way of each. */
export function surveyTasks(repo: Repository): TaskBoard {
  const list = listTasks(repo);
  const others = listOtherWorktrees(repo);
  const { claims, completedOn } = readLedger(repo);
  const ownId = identifyWorktree(repo);
  const roots = new Map([[ownId, repo.root], ...others.map(({ id, root }) => [id, root] as const)]);
  const byId = new Map(list.tasks.map((task) => [task.id, task]));
  const isAwaited = (id: number): boolean => {
    const task = byId.get(id);
    return task
      ? isOpen(task)
      : list.unreadable.some(({ file }) => file === taskPath(id)) || !wasDeleted(repo, id);
  };
  const judge = (task: Task): Standing => {
    const stored = claims[task.id];
    const root = stored && roots.get(stored.worktreeId);
    const claim: Claim | undefined = stored && {
      agent: stored.agent,
      worktree: root ?? stored.worktree,
      branch: stored.branch,
      since: stored.since,
      here: stored.worktreeId === ownId,
    };
    const { ids, unclear } = readWaits(task);
    const waitingFor = [...ids.filter(isAwaited), ...unclear];
    const completedIn = findCompletion(repo, task, others, completedOn[task.id] ?? stored?.branch);
    return {
      ready: !root && !completedIn && waitingFor.length === 0,
      ...(claim && (root ? { claim } : { lapsedClaim: claim })),
      ...(waitingFor.length > 0 && { waitingFor }),
      ...(completedIn && { completedIn }),
    };
  };
  return {
    ...list,
    standings: Object.fromEntries(list.tasks.filter(isOpen).map((task) => [task.id, judge(task)])),
  };
}
