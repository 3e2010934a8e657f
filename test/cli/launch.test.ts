import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { copyBuild, listFiles, sumSizes } from '../support/installation.ts';
import { createRepo, temporaryFolder } from '../support/repo.ts';

function installation() {
  const home = temporaryFolder();
  const dist = dirname(copyBuild(home));
  const repo = createRepo({ 'a.ts': 'export const a = 1;\n' });
  const update = () => {
    const env = { ...process.env, XDG_CACHE_HOME: join(home, 'personal') };
    const run = spawnSync(process.execPath, [join(dist, 'ctxd.js'), 'update'], { cwd: repo.root, env });
    expect({ status: run.status, stderr: run.stderr.toString() }).toEqual({ status: 0, stderr: '' });
  };
  return { home, dist, update };
}

const onlyFileIn = (folder: string) => join(folder, readdirSync(folder).join());
const runsIn = (file: string) => Number(readFileSync(file, 'latin1').split(' ')[2]);

test('the code cache is accepted from run to run, and a cut one is made anew', () => {
  const { dist, update } = installation();
  update();
  update();
  const file = onlyFileIn(join(dist, 'code-cache'));
  expect(runsIn(file)).toBe(2);
  truncateSync(file, 5000);
  update();
  expect(runsIn(file)).toBe(1);
});

test('a trained code cache grows only after a run that works much longer', () => {
  const { dist, update } = installation();
  update();
  const file = onlyFileIn(join(dist, 'code-cache'));
  const pretendTrained = (cpuMs: number) => {
    const bytes = readFileSync(file);
    const [id, length] = bytes.toString('latin1', 0, 48).split(' ');
    bytes.write(`${id} ${length} 4 ${cpuMs} `.padEnd(48), 'latin1');
    writeFileSync(file, bytes);
  };
  pretendTrained(1_000_000);
  update();
  expect(runsIn(file)).toBe(4);
  pretendTrained(1);
  update();
  expect(runsIn(file)).toBe(5);
});

test("other Node versions' code caches give way, the oldest first", () => {
  const { dist, update } = installation();
  const folder = join(dist, 'code-cache');
  mkdirSync(folder);
  for (const major of [1, 2, 3, 4, 5, 6, 7, 8]) {
    const file = join(folder, `build-v${major}.0.0-x64`);
    writeFileSync(file, Buffer.alloc(5_000_000));
    utimesSync(file, major, major);
  }
  update();
  expect(sumSizes(listFiles(folder))).toBeLessThanOrEqual(16_000_000);
  expect(readdirSync(folder)).toEqual(
    expect.arrayContaining(['build-v8.0.0-x64', `update-${process.version}-${process.arch}`]),
  );
});

test("where the installation cannot hold it, it goes to the user's cache folder", () => {
  const { home, dist, update } = installation();
  writeFileSync(join(dist, 'code-cache'), '');
  update();
  update();
  expect(runsIn(onlyFileIn(join(home, 'personal/ctxd')))).toBe(2);
});

test('after a parser killed a run, the next one parses in a child process', () => {
  const repo = createRepo({ 'a.ts': 'export const kept = 1;\n', 'b.go': 'package b\n\nfunc Also() {}\n' });
  repo.write({ '.git/ctxd/parsing': '' });
  expect(repo.json('build')).toMatchObject({ parsed: 2, problems: [] });
  expect(repo.exists('.git/ctxd/parsing')).toBe(false);
});
