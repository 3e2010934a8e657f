import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addTask } from '../../../core/knowledge/tasks/add.ts';
import { tickItems } from '../../../core/knowledge/tasks/checklist.ts';
import { editTask } from '../../../core/knowledge/tasks/edit.ts';
import { listTasks } from '../../../core/knowledge/tasks/read.ts';
import { temporaryFolder } from '../../support/repo.ts';
import { BRIEFING, projectWith, registry, stored } from './project.ts';

test('a briefing gets the required fields, and loses the empty optional ones', async () => {
  const repo = projectWith({ 'tasks/_registry.json': '{ "nextId": 47, "tasks": [], "team": "web" }' });
  const files = [`${repo.root}/cart/total.ts`, '.\\money\\round.ts'];
  await addTask(repo.core, { ...BRIEFING, id: 3, how: ' ', risks: [], example: null, files, ticket: '' });
  expect(repo.task(47)).toEqual({
    ...BRIEFING,
    id: 47,
    status: 'pending',
    assignedProject: '.',
    createdAt: expect.stringMatching(/^\d{4}-.*Z$/),
    files: ['cart/total.ts', 'money/round.ts'],
    ticket: '',
  });
  expect(repo.registry()).toEqual({ nextId: 48, tasks: [47], team: 'web' });
});

test('a registry that lags behind the folders hands out no id in use', async () => {
  const repo = projectWith({ ...stored(9), ...registry(2, []) });
  expect((await addTask(repo.core, { title: 'Next' })).id).toBe(10);
  expect(repo.registry()).toEqual({ nextId: 11, tasks: [9, 10] });
});

test('invalid input names the field and writes nothing', async () => {
  const repo = projectWith();
  for (const [input, message] of [
    [{ ...BRIEFING, why: undefined }, 'why is missing'],
    [{ title: 'Only', context: 'Half a briefing.' }, 'why is missing; what is missing; done_when is missing'],
    [{ title: ' ' }, 'title is missing'],
    [{ title: 'x'.repeat(100) }, 'title must be under 100 characters'],
    [{ title: 'A', priority: 'urgent' }, 'priority must be "high" or "medium" or "low"'],
    [{ title: 'A', status: 'done' }, 'status must be'],
    [{ title: 'A', checklist: ['a', { text: 'b', done: 'yes' }] }, 'checklist[1]'],
    [{ title: 'A', checklist: [''] }, 'checklist[0] must not be empty'],
    [{ title: 'A', checklist: [null] }, 'checklist[0]'],
    [{ title: 'A', files: 'a.ts' }, 'files must be an array'],
    [{ title: 'A', files: ['../a.ts'] }, 'files[0] must be a path inside'],
    [{ title: 'A', createdAt: 'yesterday' }, 'createdAt must be an ISO-8601'],
    [{ title: 'A', how: 'x'.repeat(1 << 20) }, 'larger than 1024 KiB'],
    [[], 'must be a JSON object'],
  ]) {
    await expect(addTask(repo.core, input)).rejects.toThrow(message);
  }
  expect(repo.exists('tasks')).toBe(false);
});

test('adding refuses a broken registry, a file named tasks and a link that leads outside', async () => {
  const repo = projectWith({ 'tasks/_registry.json': '{ "nextId": "seven", "tasks": [] }' });
  await expect(addTask(repo.core, { title: 'A' })).rejects.toThrow('_registry.json:1: nextId must be');
  repo.write({ tasks: null });
  repo.write({ tasks: '#!/bin/sh\n' });
  await expect(addTask(repo.core, { title: 'A' })).rejects.toThrow('tasks: is a file');
  repo.write({ tasks: null });
  symlinkSync(temporaryFolder(), join(repo.root, 'tasks'));
  await expect(addTask(repo.core, { title: 'A' })).rejects.toThrow('leads outside');
});

test('the status follows the ticks, and an unknown item ticks none', async () => {
  const repo = projectWith(stored(1, { checklist: ['Write it', { text: 'Test it', owner: 'ci' }, 'Ship'] }));
  const tick = async (items, done = true) => (await tickItems(repo.core, 1, items, done)).status;
  await expect(tick([1, 4])).rejects.toThrow('no item "4"');
  await expect(tick([0])).rejects.toThrow('numbered from 1');
  await expect(tick(['it'])).rejects.toThrow('matches items 1, 2');
  expect(repo.git('status', '--porcelain')).toBe('');
  expect(await tick(['test'])).toBe('in_progress');
  expect(await tick([1, '3'])).toBe('completed');
  expect(await tick([1, 2, 3], false)).toBe('pending');
  expect(repo.task(1).checklist[1]).toEqual({ text: 'Test it', owner: 'ci', done: false });
});

test('an edit changes its own bytes only', async () => {
  const text = (status: string, item: string) =>
    `{\r\n\t// Ours.\r\n\t"title": "A", "status": "${status}", "priority": "low",\r\n\t"ticket": 12345678901234567890,\r\n\t"checklist": ${item}\r\n}\r\n`;
  const repo = projectWith({ 'tasks/1/task.json': text('pending', '["a"]') });
  await tickItems(repo.core, 1, [1], true);
  expect(repo.read('tasks/1/task.json')).toBe(
    text('completed', '[\r\n\t\t{\r\n\t\t\t"text": "a",\r\n\t\t\t"done": true\r\n\t\t}\r\n\t]'),
  );
});

test('items are reworded in place, and a derived status cannot be set', async () => {
  const repo = projectWith();
  await addTask(repo.core, { ...BRIEFING, how: 'Somehow.' });
  await tickItems(repo.core, 1, [2], true);
  const edit = { reword: [{ item: 2, text: 'Round once' }], removeItems: [1], addItems: ['Ship'] };
  await editTask(repo.core, 1, { ...edit, fields: { how: '' } });
  expect(repo.task(1).checklist).toEqual([{ text: 'Round once', done: true }, 'Add a test', 'Ship']);
  expect(repo.task(1)).not.toHaveProperty('how');
  for (const [fields, message] of [
    [{ status: 'completed' }, 'follows from the ticks'],
    [{ why: null }, 'why is missing'],
    [{ id: 2 }, 'id cannot be changed'],
    [{}, 'nothing to change'],
  ]) {
    await expect(editTask(repo.core, 1, { fields })).rejects.toThrow(message);
  }
});

test("other tools' tasks are read, the urgent first, and a broken one hides no other", async () => {
  const repo = projectWith({
    ...stored(1, { status: 'completed', priority: 'high' }),
    ...stored(2, { how: '', risks: null, createdAt: '2025-03-01T09:30:00', status: 'blocked' }),
    'tasks/3/task.json': Buffer.from(
      '\ufeff{"title":"Café","status":"pending","priority":"high"}',
      'utf16le',
    ),
    'tasks/4/task.json': '{ "title": ',
    'tasks/5/task.json': Buffer.from(
      '{"title":"\xbd\xdd\xb1\xca\xb4\xf3\xc0\xdf","status":"pending","priority":"low"}',
      'latin1',
    ),
    'tasks/main.yml': '- name: Install\n',
  });
  const { tasks, unreadable } = listTasks(repo.core);
  expect(tasks.map(({ id, title }) => `${id} ${title}`)).toEqual(['3 Café', '2 Task 2', '1 Task 1']);
  expect(unreadable).toMatchObject([
    { file: 'tasks/4/task.json', line: 1 },
    { message: expect.stringContaining('code page') },
  ]);
  expect((await editTask(repo.core, 2, { fields: { priority: 'high' } })).status).toBe('blocked');
});
