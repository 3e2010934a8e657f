import { setTimeout as delay } from 'node:timers/promises';
import { type RedisAddress, TeamError } from './address.ts';
import type { Team } from './team.ts';

const TIMEOUT_MS = 10_000;
const POLL_MS = 500;
const RECONNECT_MS = 3000;
/** With part of the answers in, a pass is worth its cost this often. */
const PASS_INTERVAL_MS = 20_000;
/** Long enough for Redis or a worker to restart. */
const ABSENCE_MS = 45_000;

/** A run's connection to the team. It is made on first use, and again after it is lost. */
export interface TeamLink {
  team(): Promise<Team>;
  /** True when another pass has something to do; false when there is no point in waiting. */
  waitFor(keys: readonly string[], deadline: number): Promise<boolean>;
  close(): Promise<void>;
}

/** A `patient` link waits for workers and a server that it has never seen. */
export function createLink(address: RedisAddress, { patient }: { patient: boolean }): TeamLink {
  let opening: Promise<Team> | undefined;
  let workerSeenAt = Number.NEGATIVE_INFINITY;

  const close = async (): Promise<void> => (await opening?.catch(() => undefined))?.close();
  const reopen = async (): Promise<Team> => {
    await close();
    return (await import('./team.ts')).openTeam(address, TIMEOUT_MS);
  };
  const team = async (): Promise<Team> => {
    const tried = opening;
    const open = await tried?.catch(() => undefined);
    if (!open?.isConnected() && opening === tried) opening = reopen();
    return opening as Promise<Team>;
  };

  /** How many of the jobs have left the queue; undefined while Redis is away. */
  async function finishedAmong(keys: readonly string[]): Promise<number | undefined> {
    try {
      const open = await team();
      if ((await open.status()).workers > 0) workerSeenAt = Date.now();
      return (await Promise.all(keys.map(open.readState))).filter((state) => state !== 'queued').length;
    } catch (error) {
      if (error instanceof TeamError) return undefined;
      throw error;
    }
  }

  return {
    team,
    close,
    async waitFor(keys, deadline) {
      const started = Date.now();
      if (keys.length === 0 && !patient && started - workerSeenAt > ABSENCE_MS) return false;
      while (started < deadline) {
        await delay(keys.length > 0 ? POLL_MS : RECONNECT_MS);
        const finished = await finishedAmong(keys);
        const now = Date.now();
        if (finished === keys.length || (finished && now - started > PASS_INTERVAL_MS)) return true;
        if (now > deadline || (!patient && now - workerSeenAt > ABSENCE_MS)) return Boolean(finished);
      }
      return false;
    },
  };
}
