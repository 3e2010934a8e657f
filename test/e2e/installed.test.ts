// The other package managers are in package-managers.ts, which is too slow for every run.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { CART_DOC, faithful, SHOP } from '../documents/prose/support.ts';
import {
  createProject,
  expectMainJobToWork,
  INSTALL_TIMEOUT_MS,
  listFiles,
  MAX_INSTALLED_BYTES,
  packProject,
  runManager,
  sumSizes,
} from '../support/installation.ts';
import { connectTo } from '../support/mcp.ts';
import { startMockModel } from '../support/mock-model.ts';
import { redisTest, startRedis } from '../support/redis.ts';
import { createRepo, makeTemporaryFolder } from '../support/repo.ts';
import { spawnCtxd } from '../support/spawn.ts';

describe('the packed tarball, installed outside the checkout', { timeout: INSTALL_TIMEOUT_MS }, () => {
  const prefix = makeTemporaryFolder();
  const home = join(prefix, 'lib/node_modules/ctxd');
  const cli = join(home, 'dist/ctxd.js');
  afterAll(() => rmSync(prefix, { recursive: true, force: true }));

  function install() {
    if (existsSync(cli)) return;
    runManager(prefix, ['npm', 'install', '--global', '--prefix', prefix, packProject(prefix)]);
  }

  test('is small, runs no install script, and holds the licences of what it bundles', () => {
    install();
    const files = listFiles(home).filter((file) => !file.includes('code-cache'));
    expect(sumSizes(files)).toBeLessThan(MAX_INSTALLED_BYTES);
    const manifests = files.filter((file) => file.endsWith('/package.json'));
    const scripts = manifests.flatMap((file) =>
      Object.keys(JSON.parse(readFileSync(file, 'utf8')).scripts ?? {}),
    );
    expect(manifests.length).toBeGreaterThan(3);
    expect(scripts.filter((name) => /^(pre|post)?install$/.test(name))).toEqual([]);
    expect(files.filter((file) => file.endsWith('binding.gyp'))).toEqual([]);
    const licences = readFileSync(join(home, 'dist/LICENSES.md'), 'utf8');
    for (const name of ['commander', 'libsql', 'bullmq', 'msgpackr', 'tree-sitter-rust', 'web-tree-sitter'])
      expect(licences).toMatch(new RegExp(`^# ${name}\\b`, 'm'));
  });

  test('does the main job', async () => {
    install();
    await expectMainJobToWork(createProject(cli), [join(prefix, 'bin/ctxd')]);
  });

  test('serves MCP and the page', async () => {
    install();
    const repo = createProject(cli);
    const { client } = await connectTo({ command: process.execPath, args: [cli, 'mcp'], cwd: repo.root });
    expect((await client.listTools()).tools.length).toBeGreaterThan(3);
    const server = spawnCtxd(repo.root, ['serve', '--port', '0', '--json'], { cli });
    await expect.poll(() => server.output.stdout).toMatch(/}\n$/);
    expect(await (await fetch(JSON.parse(server.output.stdout).url)).text()).toContain('<title>');
  });

  redisTest('enriches through a worker', async () => {
    install();
    const [mock, redis] = [await startMockModel(faithful), await startRedis()];
    const worker = spawnCtxd(prefix, ['worker'], { cli, env: { ...redis.env, ...mock.env } });
    await expect.poll(() => worker.output.stdout + worker.output.stderr).toContain('ready');
    const repo = createRepo(SHOP, cli);
    const env = { ...redis.env, ANTHROPIC_BASE_URL: mock.env.ANTHROPIC_BASE_URL };
    expect(await spawnCtxd(repo.root, ['enrich'], { cli, env })).toMatchObject({ status: 0 });
    expect(repo.read(CART_DOC)).toContain('[model] Purpose');
  });
});
