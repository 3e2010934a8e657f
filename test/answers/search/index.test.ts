import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { findFiles } from '../../../core/answers/search/find.ts';
import { indexFolder } from '../../../core/answers/search/index/folder.ts';
import { listApplication } from '../../../core/answers/search/index/update.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { withTreeState } from '../../../core/knowledge/tree-state.ts';
import { CLI, createRepo, type TestRepo, temporaryFolder } from '../../support/repo.ts';

const WORDS = ['cache', 'router', 'header', 'stream', 'cookie', 'parser', 'socket'];
const QUERY = 'The router drops a cookie header when the stream is cached';

const sourceOf = (seed: number) =>
  `import './f${seed % 5}';\nexport function ${WORDS[seed % 7]}${seed}() {\n  return '${WORDS[(seed * 3) % 7]} ${WORDS[(seed * seed) % 7]}';\n}\n`;
const sample = () =>
  createRepo(Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`f${n}.ts`, sourceOf(n)])));

const ask = (repo: TestRepo, text = QUERY) => findFiles(openRepository(repo.root), text, { limit: 50 });
const askAfresh = (repo: TestRepo) =>
  findFiles({ ...openRepository(repo.root), stateDir: temporaryFolder() }, QUERY, { limit: 50 });

function indexFiles(repo: TestRepo) {
  const folder = indexFolder(openRepository(repo.root));
  return readdirSync(folder).map((name) => join(folder, name));
}

test('after edits, moves, removals and resets, the answers are those of a fresh index', async () => {
  const repo = sample();
  const edit = (n: number) => () =>
    repo.commit({ [`f${n % 12}.ts`]: sourceOf(n) }, `Fix the ${WORDS[n % 7]}`);
  await ask(repo);
  for (const step of [
    ...[13, 14, 27, 40].map(edit),
    () => repo.commit({ 'f1.ts': null, 'moved/router.ts': sourceOf(13) }, 'Move the router'),
    () => repo.write({ '.ctxdignore': 'f2.ts\n' }),
    () => repo.git('reset', '--quiet', '--hard', 'HEAD~3'),
    edit(55),
  ]) {
    step();
    const answer = await ask(repo);
    expect(answer.results.length).toBeGreaterThan(5);
    expect(answer).toEqual(await askAfresh(repo));
  }
});

test('a commit leaves what is indexed alone, and the segments stay few', async () => {
  const repo = createRepo({ 'big.md': 'router '.repeat(5000) });
  await ask(repo);
  const [segment] = indexFiles(repo).filter((path) => path.endsWith('.segment'));
  const { ino, mtimeMs } = statSync(segment);
  for (let n = 0; n < 12; n++) {
    repo.commit({ [`f${n}.ts`]: sourceOf(n) });
    await ask(repo);
  }
  expect(statSync(segment)).toMatchObject({ ino, mtimeMs });
  expect(indexFiles(repo).length).toBeLessThan(10);
});

test('a commit that HEAD does not descend from is never seen', async () => {
  const repo = sample();
  repo.commit({ 'f3.ts': sourceOf(20) }, 'Appease the walrus');
  expect((await ask(repo, 'walrus')).results).toMatchObject([{ path: 'f3.ts' }]);
  repo.git('checkout', '--quiet', 'HEAD^');
  expect((await ask(repo, 'walrus')).results).toEqual([]);
});

test.each([
  ['removed', (path) => rmSync(path)],
  ['cut short', (path) => truncateSync(path, statSync(path).size >> 1)],
  ['zeroed', (path) => writeFileSync(path, Buffer.alloc(statSync(path).size))],
  [
    'scrambled',
    (path) =>
      writeFileSync(
        path,
        readFileSync(path).map((byte, at) => (at % 9 ? byte : byte ^ 1)),
      ),
  ],
])('a file of the index that is %s changes no answer', async (_, damage) => {
  const repo = sample();
  repo.commit({ 'f3.ts': sourceOf(20) }, 'Fix the cookie');
  const expected = await ask(repo);
  for (const path of indexFiles(repo)) {
    damage(path);
    expect(await ask(repo)).toEqual(expected);
  }
});

test('processes that ask at once, with no index yet, agree', async () => {
  const repo = sample();
  const run = () =>
    promisify(execFile)(process.execPath, [CLI, 'find', QUERY, '--limit', '50', '--json'], {
      cwd: repo.root,
    });
  const answers = await Promise.all([run(), run(), run()]);
  const expected = await askAfresh(repo);
  for (const { stdout } of answers) expect(JSON.parse(stdout)).toEqual(expected);
});

test('what a file outside the index declares is credited to no other file', async () => {
  const repo = createRepo({
    '.env.example': 'PORT=80\n',
    'app.ts': `import express from 'express';\nimport { list } from './list';\nconst app = express();\napp.get('/cards', list);\n`,
    'list.ts': 'export function list() {\n  return process.env.PORT;\n}\n',
  });
  await withTreeState(openRepository(repo.root), {}, ({ codebase }) => {
    const listWith = (...paths) =>
      listApplication(codebase, new Map(paths.map((path, at) => [path, at + 1])));
    expect(listWith('list.ts', 'app.ts', '.env.example')).toMatchObject({
      routes: [{ file: 1, line: 1 }],
      declared: [{ file: 1, line: 2 }],
    });
    expect(listWith('app.ts', '.env.example')).toMatchObject({
      routes: [{ file: 1, line: 4 }],
      declared: [{ file: 2, line: 1 }],
    });
    expect(listWith()).toEqual({ routes: [], declared: [] });
  });
});
