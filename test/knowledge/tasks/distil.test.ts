import { expect, test } from 'vitest';
import { cutMiddle, parseConversation } from '../../../core/knowledge/tasks/transcript.ts';
import { startMockModel } from '../../support/mock-model.ts';
import { spawnCtxd } from '../../support/spawn.ts';
import { BRIEFING, projectWith } from './project.ts';

const turn = (role: string, content: unknown, extra = {}) =>
  JSON.stringify({ type: role, message: { role, content }, ...extra });

const SESSION = [
  JSON.stringify({ type: 'summary', summary: 'Earlier' }),
  turn('user', 'Caveat', { isMeta: true }),
  turn('user', 'Totals show 9.999999.<system-reminder>Injected</system-reminder>'),
  turn('user', 'Totals show 9.999999.', { type: 'api-request-blob' }),
  JSON.stringify({ type: 'api-request-blob', role: 'user', content: 'Totals show 9.999999.' }),
  turn('assistant', [
    { type: 'thinking', thinking: 'Hidden' },
    { type: 'tool_use', name: 'Read', input: { file_path: 'money/round.ts' } },
    { type: 'text', text: 'It needs a new cents.ts. Later?' },
  ]),
  turn('user', [{ type: 'tool_result', content: 'The whole file' }]),
  turn('assistant', 'A subagent', { isSidechain: true }),
  '{"type":"user","mess',
].join('\n');

test('a session is read for what was said, and plain text as it is', () => {
  expect(parseConversation(SESSION)).toBe(
    'User: Totals show 9.999999.\n\nAssistant: [Read money/round.ts]\nIt needs a new cents.ts. Later?',
  );
  const pasted = 'It sends this:\n{"type":"error"}\nWhy?';
  expect(parseConversation(pasted)).toBe(pasted);
});

test('a long conversation keeps its start and its end', () => {
  const { text, leftOut } = cutMiddle(`START${'x'.repeat(200_000)}END`);
  expect(text).toMatch(/^STARTx+\n\n\[The middle .*\n\nx+END$/);
  expect(leftOut).toBe(80_008);
});

test('a distilled briefing is shown first, has no invented file, and sends no secret', async () => {
  const secret = `ghp_${'aB3dE5fG7h'.repeat(4).slice(0, 36)}`;
  const repo = projectWith({ 'session.jsonl': `${SESSION}\n${turn('user', `My token is ${secret}`)}` });
  const files = ['money/round.ts', 'money/cents.ts', 'tax/invented.ts'];
  const model = await startMockModel(() => ({ answer: { ...BRIEFING, files, how: '' } }));
  const add = (input: string) =>
    spawnCtxd(repo.root, ['task', 'add', '--from', 'session.jsonl'], { env: model.env, input });

  expect(await add('n\n')).toMatchObject({ status: 1, stdout: expect.stringContaining(BRIEFING.why) });
  expect(repo.exists('tasks')).toBe(false);
  expect(model.requests[0].text).toContain('Totals show 9.999999.');
  expect(model.requests[0].text).not.toContain(secret);

  expect((await add('y\n')).status).toBe(0);
  expect(repo.task(1)).toMatchObject({ ...BRIEFING, files: files.slice(0, 2) });
  expect(repo.task(1)).not.toHaveProperty('how');
});

test('no key, no conversation and a bad answer each write nothing', async () => {
  const repo = projectWith();
  const answers = [
    { title: 'Half' },
    { ...BRIEFING, title: '' },
    { ...BRIEFING, context: '', why: '', what: '', done_when: '' },
  ];
  const model = await startMockModel((_, index) => ({ answer: answers[index] }));
  for (const [env, input, message] of [
    [{}, 'Fix it later.', 'no key'],
    [model.env, ' \n', 'stdin holds no conversation'],
    [model.env, 'Fix it later.', 'not in the form'],
    [model.env, 'Hello.', 'no work left'],
    [model.env, 'Fix it later.', 'context is missing'],
  ]) {
    const run = await spawnCtxd(repo.root, ['task', 'add', '--from', '-', '--yes'], { env, input });
    expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  }
  expect(repo.exists('tasks')).toBe(false);
});
