import type { Logger } from 'pino';
import type { Repository } from '../core/base/git/repository.ts';
import { enrichChore } from './prose/chore.ts';

export interface ChoreContext {
  repo: Repository;
  log: Logger;
  /** Aborted when the daemon leaves. */
  signal: AbortSignal;
  /** Asks for a refresh although HEAD and the authored files are unchanged. */
  requestRefresh(): void;
}

/** Slow work that follows a refresh. It runs beside later refreshes, and keeps the daemon from going idle. */
export type Chore = (context: ChoreContext) => Promise<void>;

export const CHORES: readonly Chore[] = [enrichChore];
