import { join } from 'node:path';
import { CtxdError, errorMessage } from '../core/api/errors.ts';
import { readStateFile, remove, writeAtomically } from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';
import { formatJson } from '../core/api/json.ts';
import { readState } from '../core/api/refresh.ts';

/** Why the last background refresh failed, since nobody was watching when it did. */
export interface Failure {
  at: string;
  message: string;
  fix: string;
}

interface StoredFailure {
  version: 1;
  /** Any refresh after this many, by whichever process, has put the failure in the past. */
  refreshes: number;
  failure: Failure;
}

const failurePath = (repo: Repository): string => join(repo.stateDir, 'failure.json');
const refreshCount = (repo: Repository): number => readState(repo)?.refreshes ?? 0;

export function recordFailure(repo: Repository, error: unknown): void {
  const fix = (error instanceof CtxdError && error.fix) || 'Run `ctxd update` to try again.';
  const failure = { at: new Date().toISOString(), message: errorMessage(error), fix };
  const stored: StoredFailure = { version: 1, refreshes: refreshCount(repo), failure };
  writeAtomically(failurePath(repo), formatJson(stored));
}

export function clearFailure(repo: Repository): void {
  remove(failurePath(repo));
}

export function readFailure(repo: Repository): Failure | undefined {
  const stored = readStateFile<StoredFailure>(failurePath(repo), 1);
  return stored && stored.refreshes === refreshCount(repo) ? stored.failure : undefined;
}
