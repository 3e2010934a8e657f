import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { caughtUp, exporting, PROJECT, stateOf } from '../support/hooked.ts';
import { createRepo, temporaryFolder } from '../support/repo.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const INSTALL_TIMEOUT_MS = 900_000;

function npm(cwd: string, ...args: string[]) {
  // `npm test` exports its own project's settings, which a nested npm would take for its own.
  const own = /^npm_(package_|lifecycle_|config_(local_|global_)?prefix$)/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name)));
  execFileSync('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], { cwd, env, stdio: 'pipe' });
}

/** A copy, since packing rebuilds `dist/`, which other tests are running. */
function copyOfProject() {
  const copy = createRepo();
  const listing = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  });
  for (const path of listing.toString().split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(copy.root, path));
  }
  copy.commit();
  return copy;
}

async function expectMainJobToWork(bin: string) {
  const repo = createRepo(
    {
      ...PROJECT,
      'tools/report.py': 'def report():\n    pass\n',
      'cmd/main.go': 'package main\n\nfunc Serve() {}\n',
    },
    realpathSync(bin),
  );
  repo.addRemote();
  expect(repo.run(bin, ['init'])).toMatchObject({ status: 0, stderr: '' });
  expect(repo.run('sh', ['-c', 'cat .context/modules/*']).stdout).toMatch(
    /^(?=.*total)(?=.*report\()(?=.*Serve)/s,
  );

  repo.commit(exporting('tax'));
  await caughtUp(repo);
  expect(repo.read('.claude/compiled/DELTA_CONTEXT.md')).toContain('tax');

  const pushed = repo.commit(exporting('fee'));
  expect(repo.tryGit(['push', '--quiet', 'origin', 'main'])).toMatchObject({ status: 0, stderr: '' });
  expect(stateOf(repo).commit).toBe(pushed);

  repo.commit(exporting('discount'));
  repo.ctxd('status', '--wait');
  repo.write({ '.context/manifest.json': '{ "schemaVersion": ' });
  const refused = repo.tryGit(['push', 'origin', 'main']);
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('ctxd doctor --fix')]);
  expect(repo.git('ls-remote', 'origin', 'main')).toContain(pushed);

  repo.ctxd('doctor', '--fix');
  repo.git('push', 'origin', 'main');
  expect(repo.git('status', '--porcelain')).toBe('');
  repo.ctxd('uninstall');
  expect(repo.exists('.context')).toBe(false);
}

test('the packed tarball does the main job outside the checkout', {
  timeout: INSTALL_TIMEOUT_MS,
}, async () => {
  const copy = copyOfProject();
  const prefix = temporaryFolder();
  symlinkSync(join(ROOT, 'node_modules'), join(copy.root, 'node_modules'));
  npm(copy.root, 'pack', '--pack-destination', prefix);
  npm(prefix, 'install', '--global', '--prefix', prefix, `./${readdirSync(prefix)[0]}`);
  await expectMainJobToWork(join(prefix, 'bin/ctxd'));
});

// Not with --global: npm passes that on to the install that builds a git dependency, which then lacks its tools.
test('so does an install from a git URL', { timeout: INSTALL_TIMEOUT_MS }, async () => {
  const copy = copyOfProject();
  const project = createRepo({ 'package.json': '{ "private": true }' });
  npm(project.root, 'install', '--save-dev', `git+file://${copy.root}`);
  await expectMainJobToWork(join(project.root, 'node_modules/.bin/ctxd'));
});
