import { join } from 'node:path';
import { withLock } from '../../base/files/lock.ts';
import { readOwnFile } from '../../base/files/versioned.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';

/**
 * Counts tokens against the daily cap. A request books its worst case first and settles afterwards, so
 * neither parallel requests nor a crash can spend past the cap.
 */
export interface Meter {
  cap: number;
  /** False, with nothing booked, when the day's total would pass the cap. */
  book(day: string, tokens: number): Promise<boolean>;
  /** Corrects a booking, usually downwards. */
  adjust(day: string, tokens: number): Promise<void>;
}

const LOCK_TIMEOUT_MS = 30_000;

export const today = (): string => new Date().toISOString().slice(0, 10);

const usagePath = (repo: Repository): string => join(repo.sharedDir, 'prose', 'usage.json');

export function tokensUsed(repo: Repository, day: string = today()): number {
  const usage = readOwnFile(usagePath(repo), 1);
  return usage?.day === day && typeof usage.tokens === 'number' ? usage.tokens : 0;
}

/** A meter that the worktrees and processes of one clone share. */
export function localMeter(repo: Repository, cap: number): Meter {
  const add = (day: string, amount: number, limit: number): Promise<boolean> =>
    withLock(join(repo.sharedDir, 'prose', 'usage.lock'), LOCK_TIMEOUT_MS, () => {
      const tokens = Math.max(0, tokensUsed(repo, day) + amount);
      if (tokens > limit) return false;
      writeAtomically(usagePath(repo), JSON.stringify({ version: 1, day, tokens }));
      return true;
    });
  return {
    cap,
    book: (day, tokens) => add(day, tokens, cap),
    async adjust(day, tokens) {
      if (day === today()) await add(day, tokens, Number.POSITIVE_INFINITY);
    },
  };
}
