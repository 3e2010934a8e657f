// What went wrong so far, for `status` and for deciding whether to try again.
import { readOwnFile } from '../../base/files/versioned.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { asEntries, isRecord } from '../../base/text/json-value.ts';
import type { FailureKind } from '../../knowledge/model/failure.ts';
import { storePath } from './revision.ts';

export interface Trouble {
  kind: FailureKind | 'redis';
  message: string;
  fix?: string;
  at: string;
  /** The one subject that it concerns, if it does not stop them all. */
  subject?: string;
  /** The background leaves the API alone until then. */
  retryAt?: string;
}

export interface RunJournal {
  /** Of the last run; absent when that went well. */
  trouble?: Trouble;
  /** How many jobs the last run left on the team's queue. */
  queued: number;
  /** Failed tries by job key. */
  attempts: Record<string, { count: number; trouble: Trouble }>;
}

const MAX_REMEMBERED = 2000;

const isTrouble = (value: unknown): value is Trouble => isRecord(value) && typeof value.message === 'string';

export function readJournal(repo: Repository): RunJournal {
  const { trouble, queued, attempts } = readOwnFile(storePath(repo, 'journal.json'), 1) ?? {};
  const entries = asEntries(attempts).filter(
    ([, entry]) => isRecord(entry) && typeof entry.count === 'number' && isTrouble(entry.trouble),
  );
  return {
    trouble: isTrouble(trouble) ? trouble : undefined,
    queued: Number(queued) || 0,
    attempts: Object.fromEntries(entries.slice(-MAX_REMEMBERED)) as RunJournal['attempts'],
  };
}

export function writeJournal(repo: Repository, journal: RunJournal): void {
  writeAtomically(storePath(repo, 'journal.json'), JSON.stringify({ version: 1, ...journal }));
}

export function toTrouble(
  error: Pick<Trouble, 'kind' | 'message' | 'fix'>,
  details: Partial<Trouble> = {},
): Trouble {
  return {
    kind: error.kind,
    message: error.message,
    fix: error.fix,
    at: new Date().toISOString(),
    ...details,
  };
}
