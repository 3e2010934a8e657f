import { expect, test } from 'vitest';
import { spawnCtxd } from '../../support/spawn.ts';
import { BRIEFING, projectWith, stored } from './project.ts';

test('a task goes from add to completed, from a subfolder', () => {
  const repo = projectWith();
  const run = (...args: string[]) => repo.tryCtxd(['task', ...args], { cwd: 'money' });
  expect(run('add', 'Round', 'totals', '--path', 'round.ts', '--item', 'Fix', '--item', 'Test').status).toBe(
    0,
  );
  expect(run('check', '1', 'fix').stdout).toContain('is in_progress (1/2)');
  run('edit', '1', '--reword', '2=Test it', '--set', 'risks=Old invoices', '--priority', 'high');
  expect(run('list').stdout).toMatch(/^1 +high +in_progress +1\/2 +Round totals$/m);
  expect(run('show', '1').stdout).toMatch(
    /- Old invoices[\s\S]*2\. \[ \] Test it[\s\S]*- money\/round\.ts[\s\S]*# Module: money/,
  );
  run('check', '1', '2');
  expect(repo.json('task', 'list', '--open').tasks).toEqual([]);
  expect(run('add').status).toBe(64);
  expect(run('show', '9')).toMatchObject({ status: 1, stderr: expect.stringContaining('no task 9') });
});

test('a briefing is shown in full, and written only once it is confirmed', () => {
  const repo = projectWith({ 'plan.json': JSON.stringify(BRIEFING) });
  const add = (input: string, ...args: string[]) => repo.tryCtxd(['task', 'add', ...args], { input });
  const declined = add('n\n', 'plan.json');
  expect(declined.status).toBe(1);
  for (const text of Object.values(BRIEFING).flat()) expect(declined.stdout).toContain(text);
  expect(add(JSON.stringify(BRIEFING), '-')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--yes'),
  });
  expect(repo.exists('tasks')).toBe(false);

  expect(add('y\n', '--briefing', 'plan.json').status).toBe(0);
  const found = add(JSON.stringify({ ...BRIEFING, files: [] }), '-', '--yes', '--find-files', '--json');
  expect(JSON.parse(found.stdout)).toEqual(repo.task(2));
  expect(repo.task(2).files[0]).toBe('money/round.ts');
});

test('fifty concurrent adds give fifty ids, and concurrent ticks are all kept', async () => {
  const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
  const repo = projectWith(stored(0, { checklist: numbers(10).map((number) => `Step ${number}`) }));
  const runs = await Promise.all([
    ...numbers(50).map((number) => spawnCtxd(repo.root, ['task', 'add', `Job ${number}`])),
    ...numbers(10).map((number) => spawnCtxd(repo.root, ['task', 'check', '0', String(number)])),
  ]);
  expect(runs.filter(({ status }) => status !== 0)).toEqual([]);
  expect(repo.registry()).toEqual({ nextId: 51, tasks: [0, ...numbers(50)] });
  expect(new Set(numbers(50).map((id) => repo.task(id).title)).size).toBe(50);
  expect(repo.task(0).status).toBe('completed');
});

test('a task cannot steer the terminal', () => {
  const repo = projectWith(
    stored(1, {
      title: 'A\u001b[2J',
      how: 'B\u009b2J',
      files: ['a\0b', 'x'.repeat(300)],
      checklist: ['C\u001b]0;x\u0007'],
    }),
  );
  expect(repo.ctxd('task', 'list') + repo.ctxd('task', 'show', '1')).not.toMatch(/[^\P{Cc}\n]/u);
});
