import { spawn } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { environmentWithoutGit, type Repository } from '../../../core/api/git.ts';
import { findEntryFile } from '../../../core/api/paths.ts';

/** The result of work that an answer can do without: undefined if it fails, or takes longer than `waitMs`. */
export const waitAtMost = <T>(waitMs: number, work: Promise<T>): Promise<T | undefined> =>
  Promise.race([work.catch(() => undefined), delay(waitMs, undefined, { ref: false })]);

/**
 * A ctxd command's output, if it succeeds within `waitMs`. It has a process of its own, which goes on when the hook
 * has stopped waiting, so the caches that it builds serve the next hook.
 */
export function runDetached(
  repo: Repository,
  args: readonly string[],
  { waitMs, input }: { waitMs: number; input?: string },
): Promise<string | undefined> {
  const child = spawn(process.execPath, [findEntryFile(), ...args], {
    cwd: repo.root,
    env: environmentWithoutGit(),
    detached: true,
    stdio: ['pipe', 'pipe', 'ignore'],
    windowsHide: true,
  });
  child.unref();
  child.stdin.on('error', () => {}).end(input);
  return new Promise((resolve) => {
    let output = '';
    const end = (result?: string): void => {
      clearTimeout(timer);
      child.stdout.destroy();
      resolve(result);
    };
    const timer = setTimeout(end, waitMs);
    child.stdout.setEncoding('utf8').on('data', (chunk) => {
      output += chunk;
    });
    child.on('error', () => end()).on('close', (status) => end(status === 0 ? output : undefined));
  });
}
