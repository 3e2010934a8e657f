import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { examine } from '../../../core/answers/doctor/doctor.ts';
import { addTask } from '../../../core/knowledge/tasks/add.ts';
import { ledgerPath } from '../../../core/knowledge/tasks/ledger.ts';
import { repairTasks } from '../../../core/knowledge/tasks/repair.ts';
import { BRIEFING, projectWith, registry, stored } from './project.ts';

type Project = ReturnType<typeof projectWith>;

async function findings(repo: Project, rev?: string) {
  const { problems } = await examine(repo.core, { rev });
  return problems
    .filter(({ code }) => code.startsWith('task'))
    .map(({ severity, file, message }) => `${severity} ${file}: ${message}`);
}

async function merge(repo: Project, ours: () => unknown, theirs: () => unknown) {
  repo.git('switch', '--quiet', '--create', 'other');
  await theirs();
  repo.commit();
  repo.git('switch', '--quiet', 'main');
  await ours();
  repo.commit();
  expect(repo.tryGit(['merge', 'other']).stdout).toContain('CONFLICT');
}

test("another tool's tasks folder is left alone", async () => {
  const repo = projectWith({
    'tasks/main.yml': '- name: Install\n',
    'tasks/1/task.json': '{ "prompt": "Add" }',
  });
  expect(await findings(repo)).toEqual([]);
  await repairTasks(repo.core);
  expect(repo.git('status', '--porcelain')).toBe('');
});

test('doctor names each fault, and the repair mends those that need no person', async () => {
  const repo = projectWith({
    ...stored(1, { ...BRIEFING, why: undefined, assignedProject: '/work', createdAt: '2025-03-01T09:30:00' }),
    ...stored(2, { priority: 'urgent' }),
    ...stored(3, { id: 1, checklist: [{ text: 'a', done: true }] }),
    'tasks/3-theirs/task.json': stored(3)['tasks/3/task.json'],
    'tasks/3-theirs/sketch.txt': 'Kept.',
    ...registry(3, [1, 1, 2, 7]),
  });
  const left = [
    'error tasks/1/task.json: why is missing',
    'error tasks/2/task.json: priority must be "high" or "medium" or "low"',
  ];
  expect(await findings(repo, 'HEAD')).toEqual([
    ...left,
    "error tasks/3-theirs/task.json: its folder's name is not an id",
    'error tasks/3/task.json: id is 1, but the folder is 3',
    'warning tasks/3/task.json: status should be "completed", as the checklist has it',
    'error tasks/_registry.json: lists tasks that do not exist: 7',
    'error tasks/_registry.json: lacks tasks that exist: 3',
    'error tasks/_registry.json: lists tasks twice: 1',
    'error tasks/_registry.json: nextId is 3, which is not above the ids in use: 3',
  ]);
  await repairTasks(repo.core);
  expect(await findings(repo)).toEqual(left);
  expect(repo.registry()).toEqual({ nextId: 9, tasks: [1, 2, 3, 8] });
  expect(repo.read('tasks/8/sketch.txt')).toBe('Kept.');
  expect((await repairTasks(repo.core)).written).toEqual([]);
});

test('a registry that is missing or damaged is rebuilt, and hands out no id again', async () => {
  const repo = projectWith(stored(4));
  expect(await findings(repo)).toEqual(['warning tasks/_registry.json: is missing']);
  await repairTasks(repo.core);
  expect(repo.registry()).toEqual({ nextId: 5, tasks: [4] });
  repo.write({ 'tasks/_registry.json': '{ "nextId": 20, "tasks": [4,' });
  const { backup } = await repairTasks(repo.core);
  expect(repo.registry()).toEqual({ nextId: 20, tasks: [4] });
  expect(readFileSync(join(backup, 'tasks/_registry.json'), 'utf8')).toContain('[4,');
});

/** The branches of one clone take distinct ids, and those of two clones do not. */
async function addInOwnClone({ core }, ...tasks) {
  rmSync(ledgerPath(core), { force: true });
  for (const task of tasks) await addTask(core, task);
}

test.each(['merge', 'zdiff3'])(
  'two branches that took one id keep both tasks (%s markers)',
  async (style) => {
    const repo = projectWith();
    repo.git('config', 'merge.conflictStyle', style);
    const theirs = { ...BRIEFING, title: 'Theirs', example: 'Costs $1 or $&.', ticket: 7 };
    await merge(
      repo,
      () => addInOwnClone(repo, BRIEFING),
      () => addInOwnClone(repo, theirs, { title: 'Second' }),
    );
    // Markers that were committed by mistake are mended as well.
    if (style === 'zdiff3') repo.commit();
    expect(await findings(repo)).toContain(
      'error tasks/1/task.json: holds two tasks: two branches took the id 1',
    );
    expect(repo.ctxd('doctor', '--fix')).toContain('Task 1 "Theirs" is now task 3.');
    expect([1, 2, 3].map(repo.task)).toMatchObject([
      { ...BRIEFING, id: 1 },
      { title: 'Second' },
      { ...theirs, id: 3 },
    ]);
    expect(repo.registry()).toEqual({ nextId: 4, tasks: [1, 2, 3] });
  },
);

test('one task that two branches changed is not split in two', async () => {
  const repo = projectWith({ ...stored(1), ...registry(2, [1]) });
  await merge(
    repo,
    () => repo.write(stored(1, { title: 'Ours' })),
    () => repo.write(stored(1, { title: 'Theirs' })),
  );
  expect((await repairTasks(repo.core)).written).toEqual([]);
  expect(await findings(repo)).toEqual([expect.stringContaining('two branches changed this task')]);
});

test.each(['in the merge', 'once the markers are committed', 'once the other task has a folder of its own'])(
  'a wait follows the task that it meant, %s',
  async (when) => {
    const repo = projectWith({ ...stored(1), ...registry(2, [1]) });
    const theirs = stored(2, { title: 'Theirs' });
    const ours = stored(2, { title: 'Ours' });
    await merge(
      repo,
      () => repo.write({ ...ours, ...stored(3, { title: 'After ours', waitsOn: [2] }) }),
      () =>
        repo.write({
          ...stored(1, { waitsOn: [2] }),
          ...theirs,
          ...stored(3, { title: 'After theirs', waitsOn: [2] }),
          ...stored(4, { waitsOn: ['#3', 1, 'legal'] }),
        }),
    );
    if (when.includes('folder'))
      repo.write({ ...ours, 'tasks/2-theirs/task.json': theirs['tasks/2/task.json'] });
    if (when !== 'in the merge') repo.commit();
    const conflicted = repo.read('tasks/3/task.json');
    const { backup, redirected } = await repairTasks(repo.core);
    expect([1, 3, 4, 5, 6].map(repo.task)).toMatchObject([
      { waitsOn: [5] },
      { title: 'After ours', waitsOn: [2] },
      { waitsOn: [6, 1, 'legal'] },
      { title: 'Theirs' },
      { title: 'After theirs', waitsOn: [5] },
    ]);
    expect(redirected.map(({ id }) => id)).toEqual([1, 4, 6]);
    expect(readFileSync(join(backup, 'tasks/3/task.json'), 'utf8')).toBe(conflicted);
  },
);
