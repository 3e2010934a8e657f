import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { openRepository } from '../../../core/base/git/repository.ts';
import { addNote } from '../../../core/knowledge/notes/add.ts';
import { acceptNote } from '../../../core/knowledge/notes/settle.ts';
import { CLI, createRepo } from '../../support/repo.ts';

const CONTEXT = '.claude/CONTEXT.md';

test.each([
  ['UTF-8 with a BOM', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Windows-1252', (text) => Buffer.from(text.replace('→', '&#8594;'), 'latin1')],
])('accepting only adds to a CRLF file in %s', async (_, encode) => {
  const head = '# Café\r\n\r\n## Decisions\r\n- **db**: Postgres  ';
  const tail = '\r\n\r\n## Other\nno final line end';
  const repo = createRepo({ [CONTEXT]: encode(head + tail) });
  const repository = openRepository(repo.root);
  const { id } = await addNote(repository, { topic: 'flow', text: 'é → b' });
  await acceptNote(repository, id);
  expect(readFileSync(join(repo.root, CONTEXT))).toEqual(encode(`${head}\r\n- **flow**: é → b${tail}`));
});

test('notes added at once by several processes all arrive, unseen by git', async () => {
  const repo = createRepo({ 'a.txt': 'a' });
  const texts = ['one', 'two', 'three', 'four', 'five'];
  await Promise.all(
    texts.map((text) =>
      promisify(execFile)(process.execPath, [CLI, 'notes', 'add', text], { cwd: repo.root }),
    ),
  );
  expect(
    repo
      .json('notes', 'list')
      .proposals.map(({ text }) => text)
      .sort(),
  ).toEqual(texts.sort());
  expect(repo.git('status', '--porcelain')).toBe('');
});

test('a proposal that contradicts the shared context needs --replace, and stays settled when reworded', () => {
  const repo = createRepo({ [CONTEXT]: '## Decisions\n- **cache**: Memcached\n' });
  const { id } = repo.json('notes', 'add', '--agent', 'api', '--topic', 'cache', 'Redis');
  expect(repo.tryCtxd(['notes', 'accept', id])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--replace'),
  });
  repo.ctxd('notes', 'accept', id, '--replace');
  expect(repo.read(CONTEXT)).toBe('## Decisions\n- **cache**: Memcached (superseded)\n- **cache**: Redis\n');
  repo.write({ [CONTEXT]: '## Decisions\n- **cache**: Valkey\n' });
  expect(repo.json('notes', 'list')).toEqual({ proposals: [], unmerged: [], conflicts: [] });
});

test('accepted notes reach BOOT and the context of a file, and a superseded one leaves', async () => {
  const old = Array.from({ length: 200 }, (_, index) => `- **topic${index}**: Keep choice number ${index}\n`);
  const repo = createRepo({
    'cart/total.ts': 'export const total = 1;\n',
    [CONTEXT]: `## Decisions\n${old.join('')}- **cache**: Memcached\n`,
  });
  const repository = openRepository(repo.root);
  for (const note of [
    { kind: 'decision', topic: 'cache', text: 'Redis' },
    { kind: 'finding', text: 'Totals are rounded twice' },
    { kind: 'blocker', text: 'The tax service is down' },
  ] as const) {
    await acceptNote(repository, (await addNote(repository, note)).id, { replace: true });
  }
  const { text } = repo.json('context', 'cart/total.ts');
  for (const doc of [text, repo.read('.claude/compiled/BOOT_CONTEXT.md')]) {
    expect(doc).toContain(
      '- The tax service is down (blocker)\n- cache: Redis (decision)\n- Totals are rounded twice (finding)\n',
    );
    expect(doc).toContain(`more in ${CONTEXT}.`);
    expect(doc).not.toContain('Memcached');
  }
});

test('a note is filed where it will be read, and only once', async () => {
  const session = '.claude/runtime/agents/default/SESSION.md';
  const repo = createRepo({ [session]: '## Findings\n- First\n```\nnever closed\n' });
  const repository = openRepository(repo.root);
  expect(await addNote(repository, { text: 'Second\nline' })).toMatchObject({ line: 3, added: true });
  expect(await addNote(repository, { text: 'second line.' })).toMatchObject({ line: 3, added: false });
  expect(await addNote(repository, { text: 'Why: it is slow' })).toMatchObject({ line: 4, added: true });
});

test('module notes go to a module that exists, and bad input writes nothing', async () => {
  const repo = createRepo({ '.context/manifest.json': '{"modules":[{"name":"router"}]}' });
  const repository = openRepository(repo.root);
  await expect(addNote(repository, { text: 'x', module: 'ruoter' })).rejects.toThrow('no module "ruoter"');
  await expect(addNote(repository, { text: 'x', agent: '../up' })).rejects.toThrow("agent's id");
  await expect(addNote(repository, { text: ' ' })).rejects.toThrow('not be read as a note');
  expect(repo.git('status', '--porcelain', '--ignored')).toBe('');
  await addNote(repository, { text: 'Order matters', module: 'router' });
  expect(repo.read('.context/notes/router.md')).toContain('## Invariants\n\n- Order matters\n');
});
