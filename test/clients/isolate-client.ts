import { spawnSync } from 'node:child_process';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Call } from './protocols.ts';

/** Each run has a network to itself, so the port is always free. */
const PORT = 8080;
export const MOCK_URL = `http://127.0.0.1:${PORT}`;

const SYSTEM_PATH = `${dirname(process.execPath)}:/usr/local/bin:/usr/bin:/bin:/usr/sbin:/sbin`;
/** With process ids of its own too, nothing that a client started outlives the run. */
const UNSHARE = ['--map-root-user', '--net', '--pid', '--mount-proc', '--kill-child'];
const RUNNER = fileURLToPath(new URL('run-isolated.ts', import.meta.url));

export interface Plan {
  command: string[];
  cwd: string;
  /** The client's whole environment, but for the system's `PATH`. */
  env: Record<string, string>;
  /** The model's calls, in order, for the conversation that holds each prompt. The first is the user's. */
  scripts: { prompt: string; calls: Call[] }[];
}

/** The requests that the client sent to the model. Where no namespace can be made, it throws and runs nothing. */
export function runIsolated(plan: Plan): { prompt?: string; body: object }[] {
  const script = 'ip link set lo up && exec "$@"';
  const { status, stdout, stderr, error } = spawnSync(
    'unshare',
    [...UNSHARE, 'sh', '-c', script, 'sh', process.execPath, RUNNER],
    {
      env: { PATH: SYSTEM_PATH },
      input: JSON.stringify({ ...plan, port: PORT, env: { ...plan.env, PATH: SYSTEM_PATH } }),
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      timeout: 170_000,
      killSignal: 'SIGKILL',
    },
  );
  if (status !== 0) throw new Error(`The run in a network namespace failed: ${error ?? ''}\n${stderr}`);
  const result = JSON.parse(stdout);
  if (result.status !== 0)
    throw new Error(`${plan.command.join(' ')} exited with ${result.status}\n${stderr}`);
  return result.requests;
}
