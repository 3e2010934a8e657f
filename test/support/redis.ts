import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from './repo.ts';

export const REDIS_PASSWORD = 'p@ss-for-tests';

const works = (command: string, ...args: string[]) =>
  spawnSync(command, args, { timeout: 20_000 }).status === 0;

/** `CTXD_TEST_REDIS=redis-server` takes that route even where Docker runs. */
const REDIS_ROUTE =
  process.env.CTXD_TEST_REDIS ??
  (works('docker', 'info')
    ? 'testcontainers'
    : works('redis-server', '--version')
      ? 'redis-server'
      : undefined);

/** A test that needs Redis. Without one it is skipped, or fails under `CTXD_REQUIRE_SERVICES=1`. */
export function redisTest(name: string, body: () => Promise<void>) {
  test(`${name} (${REDIS_ROUTE ?? 'no Redis'})`, ({ skip }) => {
    if (REDIS_ROUTE) return body();
    const reason = 'needs a Docker engine or redis-server';
    if (process.env.CTXD_REQUIRE_SERVICES === '1') throw new Error(`This test ${reason}.`);
    return skip(reason);
  });
}

// Below the ports that the system hands out, so that no other test is given this one while Redis is down.
let nextPort = 10_000 + (process.pid % 1000) * 20;

async function freePort() {
  for (;;) {
    const port = nextPort++;
    const server = createServer().listen(port, '127.0.0.1');
    try {
      await once(server, 'listening');
    } catch (error) {
      if (error.code === 'EADDRINUSE') continue;
      throw error;
    }
    await once(server.close(), 'close');
    return port;
  }
}

function makeCertificate(folder: string) {
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -keyout key.pem -out cert.pem';
  const subject = '-subj /CN=ctxd-test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `${request} ${subject}`.split(' '), { cwd: folder, stdio: 'ignore' });
}

async function inContainer(folder: string, port: number, args: string[], tls: boolean) {
  const { GenericContainer, Wait } = await import('testcontainers');
  const files = tls ? ['key.pem', 'cert.pem'] : [];
  const container = await new GenericContainer('redis:7-alpine')
    .withExposedPorts({ container: port, host: port })
    .withCopyFilesToContainer(
      files.map((name) => ({ source: join(folder, name), target: `/data/${name}`, mode: 0o644 })),
    )
    .withCommand(['redis-server', ...args])
    .withWaitStrategy(Wait.forLogMessage('Ready to accept connections'))
    .start();
  onTestFinished(async () => void (await container.stop()));
  const docker = async (action: string) => void execFileSync('docker', [action, container.getId()]);
  return { kill: () => docker('kill'), start: () => docker('start') };
}

function asProcess(folder: string, args: string[]) {
  const launch = () =>
    spawn('redis-server', ['--bind', '127.0.0.1', ...args], { cwd: folder, stdio: 'ignore' });
  let child = launch();
  const kill = async () => {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  };
  onTestFinished(kill);
  return {
    kill,
    async start() {
      child = launch();
    },
  };
}

/** A real Redis with a password, on a free loopback port that it keeps across a restart. */
export async function startRedis({ tls = false, durable = false } = {}) {
  const folder = temporaryFolder();
  const port = await freePort();
  if (tls) makeCertificate(folder);
  const listening = tls
    ? `--port 0 --tls-port ${port} --tls-cert-file cert.pem --tls-key-file key.pem --tls-auth-clients no`
    : `--port ${port}`;
  const keeping = durable ? ['--appendonly', 'yes', '--appendfsync', 'always'] : [];
  const args = [...listening.split(' '), ...keeping, '--save', '', '--requirepass', REDIS_PASSWORD];
  const server =
    REDIS_ROUTE === 'testcontainers' ? await inContainer(folder, port, args, tls) : asProcess(folder, args);

  const url = `redis${tls ? 's' : ''}://:${encodeURIComponent(REDIS_PASSWORD)}@127.0.0.1:${port}`;
  const certificate = tls ? join(folder, 'cert.pem') : undefined;
  const trust = certificate ? { tls: { ca: readFileSync(certificate) } } : {};
  const client = new Redis(url, { ...trust, maxRetriesPerRequest: null, retryStrategy: () => 50 }).on(
    'error',
    () => {},
  );
  onTestFinished(() => client.disconnect());
  await expect.poll(() => client.status).toBe('ready');
  return { ...server, client, env: { CTXD_REDIS_URL: url, NODE_EXTRA_CA_CERTS: certificate } };
}
