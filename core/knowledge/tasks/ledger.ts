// What the worktrees of one clone have to agree on, and git does not carry: the next id, the claims and what is done.
import { join } from 'node:path';
import { readOwnFile } from '../../base/files/versioned.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { formatJson, isRecord } from '../../base/text/json-value.ts';

const VERSION = 1;

export interface StoredClaim {
  /** From `identifyWorktree`. */
  worktreeId: string;
  /** Where the worktree was, and its branch when it last claimed or changed the task. */
  worktree: string;
  branch?: string;
  agent?: string;
  since: string;
}

export interface Ledger {
  nextId: number;
  /** By the task's id. */
  claims: Record<string, StoredClaim>;
  /** The branch on which each task was last completed. Git is asked whether it still is. */
  completedOn: Record<string, string>;
}

export const ledgerPath = (repo: Repository): string => join(repo.sharedDir, 'tasks.json');

const isClaim = (value: unknown): value is StoredClaim =>
  isRecord(value) &&
  [value.worktreeId, value.worktree, value.since].every((field) => typeof field === 'string');

export function readLedger(repo: Repository): Ledger {
  const { nextId, claims, completedOn } = readOwnFile(ledgerPath(repo), VERSION) ?? {};
  const entries = Object.entries(isRecord(claims) ? claims : {});
  const branches = Object.entries(isRecord(completedOn) ? completedOn : {});
  return {
    completedOn: Object.fromEntries(branches.map(([id, branch]) => [id, String(branch)])),
    nextId: Number.isSafeInteger(nextId) ? Number(nextId) : 1,
    claims: Object.fromEntries(entries.flatMap(([id, claim]) => (isClaim(claim) ? [[id, claim]] : []))),
  };
}

/** Call it inside `withTaskLock`. */
export function editLedger(repo: Repository, edit: (ledger: Ledger) => void): void {
  const ledger = readLedger(repo);
  edit(ledger);
  writeAtomically(ledgerPath(repo), formatJson({ version: VERSION, ...ledger }));
}
