import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { blobsAsTheyCome } from '../../core/base/git/blobs.ts';
import { openRepository } from '../../core/base/git/repository.ts';
import { parseBeside } from '../../core/syntax/facts/parse.ts';
import { type ParserThread, startParserThread } from '../../core/syntax/facts/thread.ts';
import { createRepo, type TestRepo } from '../support/repo.ts';
import { stableDocsIn } from '../support/stable-docs.ts';

const FUNCTIONS = {
  '.ts': (name: string) => `export function ${name}(value: number): number {\n  return value + 1;\n}\n`,
  '.py': (name: string) => `def ${name}(value):\n    return value + 1\n\n`,
  '.go': (name: string) => `func ${name}(value int) int {\n\treturn value + 1\n}\n`,
};

function sources(perLanguage: number, functions: number) {
  const files: Record<string, string> = {};
  for (const [extension, write] of Object.entries(FUNCTIONS))
    for (let file = 0; file < perLanguage; file++)
      files[`lib${extension.slice(1)}/part${file}${extension}`] =
        (extension === '.go' ? 'package lib\n\n' : '') +
        Array.from({ length: functions }, (_, at) => write(`Step${file}Of${at}`)).join('');
  return files;
}

function jobsIn(repo: TestRepo) {
  return repo
    .git('ls-tree', '-r', '--format=%(objectname) %(objectsize) %(path)', 'HEAD')
    .split('\n')
    .map((line) => line.split(' '))
    .map(([blob, size, path]) => ({ key: path, blob, size: Number(size), extension: path.slice(-3) }));
}

async function parseWith(threads: ParserThread[], repo: TestRepo) {
  onTestFinished(() => {
    for (const thread of threads) thread.stop();
  });
  const delivered: [string, string][] = [];
  await parseBeside(threads, openRepository(repo.root), jobsIn(repo), (parsed) => delivered.push(...parsed));
  return delivered.sort();
}

/** Tells how many files the thread itself delivered. */
function counted(thread: ParserThread) {
  const counter = {
    files: 0,
    stop: thread.stop,
    parse: (lane, deliver) =>
      thread.parse(lane, (parsed) => {
        counter.files += parsed.length;
        deliver(parsed);
      }),
  };
  return counter;
}

test.each([1, 2, 4])(
  'with %i threads, each file is delivered once, as a lone parser reads it',
  async (count) => {
    const repo = createRepo(sources(15, 5));
    const alone = await parseWith([], repo);
    expect(alone).toHaveLength(45);
    const threads = Array.from({ length: count }, () => counted(startParserThread()));
    expect(await parseWith(threads, repo)).toEqual(alone);
    // From the second thread on, some files are never offered to the main one.
    if (count > 1) expect(threads.reduce((sum, { files }) => sum + files, 0)).toBeGreaterThan(0);
  },
);

test('a thread that has parsed ends once it is stopped, so that an idle daemon has none', async () => {
  const started = once(process, 'worker');
  const thread = startParserThread();
  const [worker] = await started;
  const ended = once(worker, 'exit');
  await parseWith([thread], createRepo(sources(15, 5)));
  thread.stop();
  expect(await ended).toEqual([0]);
});

test('files that a thread took and never delivered are parsed after all', async () => {
  const repo = createRepo(sources(15, 5));
  const failing = { parse: async ({ taken }) => void Atomics.add(taken, 0, 20), stop() {} };
  expect(await parseWith([failing], repo)).toEqual(await parseWith([], repo));
});

test('a build that starts a thread writes what one in child processes does', () => {
  const repo = createRepo(sources(70, 60));
  expect(repo.json('build')).toMatchObject({ parsed: 210, problems: [] });
  const other = repo.clone();
  other.write({ '.git/ctxd/parsing': '' });
  expect(other.json('build')).toMatchObject({ parsed: 210, problems: [] });
  expect(stableDocsIn(other.root)).toEqual(stableDocsIn(repo.root));
});

test('blobs arrive whole and in order, whether empty, repeated or larger than a pipe', async () => {
  const contents = [
    Buffer.alloc(0),
    Buffer.from('\n\n'),
    Buffer.alloc(700_000, 'a 1\n'),
    Buffer.from('last'),
  ];
  const repo = createRepo(Object.fromEntries(contents.map((bytes, at) => [`file${at}`, bytes])));
  repo.git('gc', '--quiet');
  const order = [0, 2, 1, 2, 0, 3];
  const ids = order.map((at) => repo.git('rev-parse', `HEAD:file${at}`));
  const arrived: [string, string][] = [];
  for await (const blobs of blobsAsTheyCome(openRepository(repo.root), ['0'.repeat(40), ...ids]))
    for (const [id, bytes] of blobs) arrived.push([id, bytes.toString()]);
  expect(arrived).toEqual(order.map((at, place) => [ids[place], contents[at].toString()]));
});
