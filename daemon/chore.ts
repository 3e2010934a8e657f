// A chore is work that follows a refresh, such as indexing for search or asking for prose.
import { spawn } from 'node:child_process';
import type { Logger } from 'pino';
import type { Repository } from '../core/api/git.ts';
import { installedFile } from '../core/api/paths.ts';

export interface ChoreContext {
  repo: Repository;
  log: Logger;
  /** Aborted when the daemon leaves. */
  signal: AbortSignal;
}

/** A child does the work, so that it holds up no refresh and its memory goes back when it ends. */
export function runInChild<Message>(
  { repo, signal }: ChoreContext,
  script: string,
  onMessage: (message: Message) => void,
): Promise<void> {
  const child = spawn(process.execPath, [installedFile(script)], {
    cwd: repo.root,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    windowsHide: true,
    signal,
  });
  child.on('message', (message) => onMessage(message as Message));
  return new Promise((resolve, reject) => child.on('error', reject).on('close', () => resolve()));
}
