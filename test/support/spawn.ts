import { spawn } from 'node:child_process';
import { onTestFinished, vi } from 'vitest';
import { CLI } from './repo.ts';

type Env = Record<string, string | undefined>;
type Options = { env?: Env; input?: string; cli?: string };

/** Runs the CLI without blocking, so that a server in the test's own process can answer it. */
export function spawnCtxd(cwd: string, args: string[], { env, input, cli = CLI }: Options = {}) {
  const child = spawn(process.execPath, [cli, ...args], {
    cwd,
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
  });
  child.stdin.on('error', () => {}).end(input);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (chunk) => {
      output[stream] += chunk;
    });
  }
  const done = new Promise<typeof output & { status: number | null }>((resolve) => {
    child.on('close', (status) => resolve({ status, ...output }));
  });
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await done;
  });
  return Object.assign(done, { child, output });
}

/** Sets variables in this process, and so in its children, until the test ends. */
export function useEnv(env: Env) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}
