// `npm run test:managers`. It fetches each manager from its makers' npm package, into a temporary folder.
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { caughtUp, exporting, logOf } from '../support/hooked.ts';
import {
  copyProject,
  createProject,
  expectMainJobToWork,
  INSTALL_TIMEOUT_MS,
  listFiles,
  MAX_INSTALLED_BYTES,
  packProject,
  runManager,
  sumSizes,
} from '../support/installation.ts';
import { makeTemporaryFolder, temporaryFolder } from '../support/repo.ts';
import { useEnv } from '../support/spawn.ts';

const shared = makeTemporaryFolder();
afterAll(() => rmSync(shared, { recursive: true, force: true }));

const tarballs: Record<string, string> = {};
const pack = (version: string) => (tarballs[version] ??= packProject(shared, version));

/** Puts the manager first on PATH, with its global folders in a temporary one, whose `bin` is returned. */
function useManager(source?: string) {
  const tools = join(shared, encodeURIComponent(source ?? 'npm').replaceAll('%', ''));
  if (source && !existsSync(tools)) {
    mkdirSync(tools);
    runManager(tools, ['npm', 'install', '--prefix', tools, source]);
  }
  const home = temporaryFolder();
  const bin = join(home, 'bin');
  useEnv({
    PATH: [join(tools, 'node_modules/.bin'), process.env.PATH, home, bin].join(delimiter),
    PNPM_HOME: home,
    BUN_INSTALL: home,
    YARN_GLOBAL_FOLDER: join(home, 'yarn'),
    YARN_CACHE_FOLDER: join(home, 'yarn-cache'),
    // Yarn would otherwise ask a host of its own.
    YARN_REGISTRY: source === YARN_1 ? findRegistry() : undefined,
    YARN_NPM_REGISTRY_SERVER: findRegistry(),
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
  });
  return home;
}

const findRegistry = () => runManager(shared, ['npm', 'config', 'get', 'registry']).trim();

const YARN_1 = 'yarn@1';
const LOCAL = ['node_modules/.bin/ctxd'];
const AS_DEV_DEPENDENCY = [
  { name: 'npm', add: 'npm install --save-dev ', start: LOCAL },
  { name: 'pnpm', source: 'pnpm', add: 'pnpm add -D ', start: LOCAL },
  { name: 'pnpm 10', source: 'pnpm@10', add: 'pnpm add -D ', start: LOCAL },
  { name: 'Yarn 1', source: YARN_1, add: 'yarn add -D file:', start: LOCAL },
  {
    name: "Yarn with Plug'n'Play",
    source: '@yarnpkg/cli-dist',
    add: 'yarn add -D ctxd@file:',
    start: ['yarn', 'ctxd'],
  },
  { name: 'Bun', source: 'bun', add: 'bun add -d ctxd@', start: LOCAL },
];
const GLOBALLY = [
  { name: 'pnpm', source: 'pnpm', add: 'pnpm add -g ' },
  { name: 'Yarn 1', source: YARN_1, add: 'yarn global add --prefix HOME file:' },
  { name: 'Bun', source: 'bun', add: 'bun add -g ctxd@' },
];

/** Upgrades under a running daemon, and does not run `init` again. */
async function expectHooksToFollow(repo, start: string[], upgrade: () => void) {
  runManager(repo.root, [...start, 'init']);
  repo.commit(exporting('before'));
  await caughtUp(repo);
  upgrade();
  repo.commit(exporting('after'));
  // A refresh that the old daemon had begun may take in that commit too.
  await caughtUp(repo);
  repo.commit(exporting('later'));
  await expect.poll(() => JSON.stringify(logOf(repo))).toContain('"version":"9.0.1"');
  await caughtUp(repo);
  expect(repo.tryGit(['push', '--quiet', 'origin', 'main'])).toMatchObject({ status: 0, stderr: '' });
}

describe('from the tarball', { timeout: INSTALL_TIMEOUT_MS }, () => {
  test.each(AS_DEV_DEPENDENCY)('as a dev dependency, with $name', async ({ name, source, add, start }) => {
    useManager(source);
    const repo = createProject();
    const install = (version: string) => runManager(repo.root, (add + pack(version)).split(' '));
    install('9.0.0');
    const bytes = sumSizes(listFiles(repo.root));
    console.log(`${name}: ${(bytes / 1e6).toFixed(1)} MB`);
    expect(bytes).toBeLessThan(MAX_INSTALLED_BYTES);
    await expectMainJobToWork(repo, start);
    await expectHooksToFollow(repo, start, () => install('9.0.1'));
  });

  test.each(GLOBALLY)('globally, with $name', async ({ source, add }) => {
    const home = useManager(source);
    const install = (version: string) =>
      runManager(home, (add.replace('HOME', home) + pack(version)).split(' '));
    install('9.0.0');
    const repo = createProject();
    await expectMainJobToWork(repo, [join(home, 'bin/ctxd')]);
    await expectHooksToFollow(repo, [join(home, 'bin/ctxd')], () => install('9.0.1'));
  });
});

describe('from a git URL, with npm', { timeout: INSTALL_TIMEOUT_MS }, () => {
  test('as a dev dependency', async () => {
    const repo = createProject();
    runManager(repo.root, ['npm', 'install', '--save-dev', `git+file://${copyProject().root}`]);
    await expectMainJobToWork(repo, LOCAL);
  });

  test('globally, over an earlier installation', async () => {
    const prefix = temporaryFolder();
    for (const source of [pack('9.0.0'), `git+file://${copyProject().root}`])
      runManager(prefix, ['npm', 'install', '--global', '--prefix', prefix, source]);
    const bin = join(prefix, 'bin/ctxd');
    expect(readFileSync(join(realpathSync(bin), '../../package.json'), 'utf8')).not.toContain('9.0.0');
    await expectMainJobToWork(createProject(), [bin]);
  });
});
