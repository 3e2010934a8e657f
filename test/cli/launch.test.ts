import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, createRepo, temporaryFolder } from '../support/repo.ts';

function installation() {
  const home = temporaryFolder();
  const dist = join(home, 'dist');
  cpSync(dirname(CLI), dist, { recursive: true, filter: (path) => !/code-cache|grammars/.test(path) });
  symlinkSync(join(dirname(CLI), '../node_modules'), join(home, 'node_modules'));
  writeFileSync(join(home, 'package.json'), '{ "type": "module" }');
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
