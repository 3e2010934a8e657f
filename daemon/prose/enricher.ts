// The daemon's child. Reading, redacting and asking happen here, so that none of it holds up a refresh.
import { CtxdError, errorMessage } from '../../core/api/errors.ts';
import { openRepository } from '../../core/api/git.ts';
import { type Enriched, enrich, modelSettings, readChoices } from '../../core/api/prose.ts';

const TEAM_WAIT_MS = 10 * 60_000;

export type Report = { passed: true } | { enriched: Enriched } | { failed: string };

const send = (report: Report): Promise<unknown> => new Promise((resolve) => process.send?.(report, resolve));

export async function main(): Promise<void> {
  // Every write is atomic and the kernel frees the lock, so it can simply go when the daemon does.
  process.once('disconnect', () => process.exit());

  try {
    const repo = openRepository();
    const settings = modelSettings(readChoices(repo));
    const onPass = (): void => void send({ passed: true });
    await send({
      enriched: await enrich(repo, { settings, background: true, waitMs: TEAM_WAIT_MS, onPass }),
    });
  } catch (error) {
    await send({
      failed: error instanceof CtxdError ? error.message : ((error as Error).stack ?? errorMessage(error)),
    });
  }
  process.exit();
}
