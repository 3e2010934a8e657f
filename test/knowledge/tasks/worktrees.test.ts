import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { showNextTask } from '../../../core/answers/tasks/show.ts';
import { addTask } from '../../../core/knowledge/tasks/add.ts';
import { claimTask, releaseTask } from '../../../core/knowledge/tasks/claims.ts';
import { editTask } from '../../../core/knowledge/tasks/edit.ts';
import { readTask } from '../../../core/knowledge/tasks/read.ts';
import { surveyTasks } from '../../../core/knowledge/tasks/standing.ts';
import { spawnCtxd } from '../../support/spawn.ts';
import { addWorktree } from '../../support/worktrees.ts';
import { projectWith, registry, stored } from './project.ts';

const THREE = { ...stored(1), ...stored(2), ...stored(3), ...registry(4, [1, 2, 3]) };
const complete = (place, id, status = 'completed') => editTask(place.core, id, { fields: { status } });
const next = async (place) => (await showNextTask(place.core, { context: false })).task?.id;
const atOnce = (places, ...args) =>
  Promise.all(places.map(({ root }) => spawnCtxd(root, ['task', ...args, '--json'])));

test('tasks added at once in three worktrees take distinct ids, and no id comes back', async () => {
  const main = projectWith();
  const [a, b] = ['a', 'b'].map((name) => addWorktree(main, name));
  // As an editor or an older ctxd leaves it.
  b.write(stored(4));
  const added = await atOnce([main, a, b, main, a, b], 'add', 'Do it');
  expect(added.map(({ stdout }) => JSON.parse(stdout).id).sort((x, y) => x - y)).toEqual([5, 6, 7, 8, 9, 10]);
  expect(() => readTask(main.core, 4)).toThrow(`only in the worktree ${b.root}`);
  await addTask(a.core, { title: 'Last' });
  a.remove();
  expect(await addTask(main.core, { title: 'Later' })).toMatchObject({ id: 12 });
});

test('of those who claim at once, one gets a task, and next --claim gives each another', async () => {
  const main = projectWith(THREE);
  const places = [main, ...['a', 'b'].map((name) => addWorktree(main, name))];
  const claims = await atOnce(places, 'claim', '1');
  expect(claims.map(({ status }) => status).sort()).toEqual([0, 1, 1]);
  const taken = await atOnce(places, 'next', '--claim');
  expect(taken.map(({ stdout }) => JSON.parse(stdout).task?.id ?? 0).sort()).toEqual([0, 2, 3]);
  for (const place of places) expect(place.git('status', '--porcelain')).toBe('');
});

test('a claim is released by its holder or by force, and lapses with its worktree', async () => {
  const main = projectWith(THREE);
  const [a, b] = ['a', 'b'].map((name) => addWorktree(main, name));
  await claimTask(a.core, 1, { agent: 'api' });
  await claimTask(a.core, 1, { agent: 'api' });
  await expect(claimTask(a.core, 1, { agent: 'web' })).rejects.toThrow('claimed by api in this worktree');
  await expect(releaseTask(main.core, 1)).rejects.toThrow('claimed by api in the worktree a');
  expect(main.ctxd('task', 'list')).toContain('Task 1 (claimed by api in the worktree a)');
  await releaseTask(a.core, 1);
  expect(await next(main)).toBe(1);

  await claimTask(a.core, 1);
  await claimTask(b.core, 1, { force: true });
  await releaseTask(main.core, 1, { force: true });
  await claimTask(a.core, 1);
  await claimTask(b.core, 2);
  a.remove();
  rmSync(b.root, { recursive: true });
  addWorktree(main, 'a', { branch: 'again' });
  expect(Object.values(surveyTasks(main.core).standings).map(({ ready }) => ready)).toEqual([
    true,
    true,
    true,
  ]);
  expect(main.ctxd('task', 'next', '--claim')).toContain(
    'which has been removed. Look for its work on the branch a.',
  );
});

test('a task completed elsewhere is not handed out again, unless it is reopened after the merge', async () => {
  const main = projectWith({ ...THREE, ...stored(2, { waitsOn: [1] }) });
  const a = addWorktree(main, 'a');
  await claimTask(a.core, 1);
  a.git('switch', '--quiet', '--create', 'fix');
  await complete(a, 1);
  expect(surveyTasks(main.core).standings[1].completedIn).toBe('the worktree a');
  expect([await next(a), await next(main)]).toEqual([2, 3]);
  await releaseTask(a.core, 1);
  a.commit();
  a.remove();
  await expect(claimTask(main.core, 1)).rejects.toThrow('completed in the branch fix');
  main.git('merge', '--quiet', 'fix');
  expect(await next(main)).toBe(2);

  addWorktree(main, 'behind');
  await complete(main, 1, 'pending');
  expect(await next(main)).toBe(1);
});

test('a wait needs a task that exists and no cycle, and ends when that is completed or deleted', async () => {
  const main = projectWith(THREE);
  const wait = (id, waitsOn) => editTask(main.core, id, { fields: { waitsOn } });
  main.ctxd('task', 'edit', '1', '--waits-on', '#2, 3');
  expect(main.task(1).waitsOn).toEqual([2, 3]);
  await wait(2, [3]);
  await expect(wait(3, [1])).rejects.toThrow('would close a cycle: 3 → 1 → 3');
  await expect(wait(3, [3])).rejects.toThrow('would close a cycle: 3 → 3');
  await expect(wait(3, ['soon'])).rejects.toThrow('soon is none');
  await expect(addTask(main.core, { title: 'x', waitsOn: [9] })).rejects.toThrow(
    'names task 9, which does not exist',
  );
  await expect(claimTask(main.core, 1)).rejects.toThrow('waiting for 2, 3');
  expect(await next(main)).toBe(3);
  await complete(main, 3);
  expect(await next(main)).toBe(2);
  main.write({ 'tasks/2': null });
  expect(await next(main)).toBe(1);
  main.ctxd('task', 'edit', '1', '--waits-on', '');
  expect(main.task(1)).not.toHaveProperty('waitsOn');
});

test('waits that an editor got wrong hold the task back, and are named', async () => {
  const main = projectWith({
    ...THREE,
    ...stored(1, { waitsOn: '2' }),
    ...stored(2, { waitsOn: 1 }),
    ...stored(3, { waitsOn: ['legal', 9] }),
  });
  addWorktree(main, 'a').write(stored(7));
  expect(main.ctxd('task', 'next').split('\n')).toEqual([
    'No task is ready.',
    'Task 1 (Task 1) is waiting for 2.',
    'Task 2 (Task 2) is waiting for 1.',
    'Task 3 (Task 3) is waiting for 9, legal.',
    'The worktree a has task 7, which this branch lacks.',
  ]);
  await editTask(main.core, 3, { fields: { priority: 'high' } });
  expect(
    main
      .json('doctor')
      .problems.flatMap(({ code, message }) => (code === 'task-wait' ? message : []))
      .sort(),
  ).toEqual([
    'waitsOn closes a cycle: 1 → 2 → 1',
    'waitsOn closes a cycle: 2 → 1 → 2',
    'waitsOn holds legal, which is no id',
  ]);
});
