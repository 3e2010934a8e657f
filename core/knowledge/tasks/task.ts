// The shape of `tasks/<id>/task.json`. The page bundles this file too, so it imports nothing of Node.
import { PATHS } from '../../base/paths.ts';

export const PRIORITIES = ['high', 'medium', 'low'] as const;
export const STATUSES = ['pending', 'in_progress', 'completed'] as const;

export type Priority = (typeof PRIORITIES)[number];

/** A plain string is an item that is not done. */
export type ChecklistItem = string | { text: string; done?: boolean };

/** A quick task, or a briefing. Fields that ctxd does not know ride along. */
export interface Task {
  id: number;
  title: string;
  /** One of `STATUSES`, unless another tool wrote the task. */
  status: string;
  priority: Priority;
  context?: string;
  why?: string;
  what?: string;
  done_when?: string;
  how?: string;
  specialConditions?: string;
  strategy?: string;
  example?: string;
  benefits?: string[];
  risks?: string[];
  verification?: string[];
  checklist?: ChecklistItem[];
  files?: string[];
  assignedProject?: string;
  createdAt?: string;
  [field: string]: unknown;
}

export interface Claim {
  agent?: string;
  /** An absolute path. */
  worktree: string;
  branch?: string;
  since: string;
  /** It is the worktree that asks. */
  here: boolean;
}

/** How an open task stands. It is worked out for each question, and is no part of the task's file. */
export interface Standing {
  /** Nobody holds it, it waits for nothing, and it is not completed elsewhere. */
  ready: boolean;
  claim?: Claim;
  /** The claim of a worktree that was removed, which holds nothing back. */
  lapsedClaim?: Claim;
  /** What is still open of `waitsOn`. A string is an entry that is no id. */
  waitingFor?: (number | string)[];
  /** The worktree or branch that has completed it, and is not merged here. */
  completedIn?: string;
}

export interface TaskList {
  /** The most urgent first. */
  tasks: Task[];
  /** Task files that cannot be read. They never hide the others. */
  unreadable: { file: string; line?: number; message: string }[];
}

export interface TaskBoard extends TaskList {
  /** For each open task, by its id. */
  standings: Record<number, Standing>;
}

/** The prose of a briefing with its headings, in reading order. */
export const SECTIONS = {
  context: 'Context',
  why: 'Why',
  what: 'What',
  how: 'How',
  strategy: 'Strategy',
  specialConditions: 'Special conditions',
  example: 'Example',
  benefits: 'Benefits',
  risks: 'Risks',
  verification: 'Verification',
  done_when: 'Done when',
} as const;

export type Fields = Record<string, unknown>;

const taskFolder = (id: number | string): string => `${PATHS.tasks}/${id}`;
export const taskPath = (id: number | string): string => `${taskFolder(id)}/task.json`;

/** The id that a folder's name or a typed word spells, if it spells one. */
export function parseTaskId(text: string): number | undefined {
  return /^(0|[1-9]\d{0,14})$/.test(text) ? Number(text) : undefined;
}

export function listChecks({ checklist }: Pick<Task, 'checklist'>): { text: string; done: boolean }[] {
  return (checklist ?? []).map((item) =>
    typeof item === 'string' ? { text: item, done: false } : { text: item.text, done: item.done === true },
  );
}

export function countProgress(task: Pick<Task, 'checklist'>): { done: number; total: number } {
  const items = listChecks(task);
  return { done: items.filter(({ done }) => done).length, total: items.length };
}

/** What the checklist says; undefined without one. */
export function derivedStatus(task: Pick<Task, 'checklist'>): string | undefined {
  const { done, total } = countProgress(task);
  if (total === 0) return undefined;
  return done === 0 ? 'pending' : done === total ? 'completed' : 'in_progress';
}

export const isOpen = ({ status }: Task): boolean => !/^(completed|done|closed|cancell?ed)$/i.test(status);

/** The highest first, then the oldest. */
export function byPriority(a: Task, b: Task): number {
  return PRIORITIES.indexOf(a.priority) - PRIORITIES.indexOf(b.priority) || a.id - b.id;
}

/** Open tasks first. */
export function byUrgency(a: Task, b: Task): number {
  return Number(isOpen(b)) - Number(isOpen(a)) || byPriority(a, b);
}

export function describeHolder({ agent, worktree, here }: Claim): string {
  const place = here ? 'this worktree' : `the worktree ${worktree.split(/[\\/]/).at(-1)}`;
  return agent ? `${agent} in ${place}` : place;
}

/** Completes "The task is …". */
export function describeStanding({ claim, waitingFor, completedIn }: Standing): string {
  if (completedIn) return `completed in ${completedIn}, which is not merged here`;
  const obstacles = [
    claim && `claimed by ${describeHolder(claim)}`,
    waitingFor && `waiting for ${waitingFor.join(', ')}`,
  ];
  return obstacles.filter(Boolean).join(' and ') || 'ready';
}

/** Empty unless a removed worktree left the task unfinished. */
export function describeLapse({ lapsedClaim, completedIn }: Standing): string {
  if (!lapsedClaim || completedIn) return '';
  const hint = lapsedClaim.branch ? ` Look for its work on the branch ${lapsedClaim.branch}.` : '';
  return `It was claimed by ${describeHolder(lapsedClaim)}, which has been removed.${hint}`;
}
