import { join } from 'node:path';
import type { Logger } from 'pino';
import { appendTo, move, readTextInside, tryStat } from '../core/api/files.ts';
import type { Repository } from '../core/api/git.ts';

const LOG = 'daemon.log';
const OLDER_LOG = 'daemon.log.1';
const MAX_LOG_BYTES = 512 * 1024;

const logPath = (repo: Repository): string => join(repo.stateDir, LOG);

function appendCapped(repo: Repository, line: string): void {
  const path = logPath(repo);
  try {
    const size = tryStat(path)?.size;
    // The repository is being deleted, and a new file would make that fail.
    if (size === undefined) return;
    if (size + Buffer.byteLength(line) > MAX_LOG_BYTES) move(path, join(repo.stateDir, OLDER_LOG));
    appendTo(path, line);
  } catch {
    // A full disk must not turn a log line into a crash.
  }
}

/** Each line is on disk before the call returns, so none is lost at exit. */
export async function openLog(repo: Repository, echo?: (line: string) => void): Promise<Logger> {
  const { pino } = await import('pino');
  appendTo(logPath(repo), '');
  return pino(
    {
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    {
      write(line) {
        appendCapped(repo, line);
        echo?.(line);
      },
    },
  );
}

/** The last lines, oldest first, each a JSON object. */
export function readLogTail(repo: Repository, count: number): string[] {
  const lines = [OLDER_LOG, LOG].flatMap((name) => readTextInside(repo.stateDir, name)?.split('\n') ?? []);
  return lines.filter(Boolean).slice(-count);
}
