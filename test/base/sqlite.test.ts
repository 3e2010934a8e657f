import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { copyBuild } from '../support/installation.ts';
import { CLI, createRepo, temporaryFolder } from '../support/repo.ts';

/** Runs `ctxd build` after a script, since the library loads once in a process. */
function buildAfter(script: string, cli = CLI) {
  const preload = join(temporaryFolder(), 'preload.cjs');
  writeFileSync(preload, script);
  const { root } = createRepo({ 'a.py': 'a = 1\n' });
  return spawnSync(process.execPath, ['--require', preload, cli, 'build'], { cwd: root, encoding: 'utf8' });
}

const TELL_REPORTS = `const real = process.report.getReport;
  process.report.getReport = () => (console.error('report'), real());`;

test.runIf(process.report.getReport().header.glibcVersionRuntime)(
  'SQLite loads without a diagnostic report, unless only that names the C library',
  () => {
    expect(buildAfter(TELL_REPORTS)).toMatchObject({ status: 0, stderr: '' });
    const hideLdd = `const fs = require('fs'), { existsSync } = fs;
      fs.existsSync = (path) => path !== '/usr/bin/ldd' && existsSync(path);`;
    expect(buildAfter(TELL_REPORTS + hideLdd)).toMatchObject({ status: 0, stderr: 'report\n' });
  },
);

test('an installation without its binaries says what to do', () => {
  const cli = copyBuild();
  rmSync(join(cli, '../../node_modules'));
  expect(buildAfter('', cli)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^ctxd: SQLite's binary for .* did not load.*\n.*optional dependencies.*\n$/,
    ),
  });
});

test('Windows on Arm is told to use the x64 build of Node', () => {
  const pretend =
    "Object.defineProperties(process, { platform: { value: 'win32' }, arch: { value: 'arm64' } });";
  expect(buildAfter(pretend)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('x64 build of Node'),
  });
});
