import { expect, test } from 'vitest';
import { connect } from '../../support/mcp.ts';
import { BRIEFING, projectWith } from './project.ts';

test('an agent files, reads, ticks and rewords a task', async () => {
  const repo = projectWith();
  const { client, call } = await connect(repo.root);
  const descriptions = (await client.listTools()).tools.map(({ description }) => description).join('\n');
  for (const habit of [/put off for later/, /as soon as you finish/, /reword .* in place/, /never set/i]) {
    expect(descriptions).toMatch(habit);
  }

  expect(await call('add_task', { ...BRIEFING, why: '' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('why is missing'),
  });
  expect((await call('add_task', { ...BRIEFING, files: [], findFiles: true, ticket: 7 })).data.id).toBe(1);
  await Promise.all([1, 2, 3].map((item) => call('check_task', { id: 1, items: [item] })));
  expect((await call('list_tasks')).data.tasks).toEqual([]);
  await call('uncheck_task', { id: 1, items: ['Add a test'] });
  await call('edit_task', { id: 1, reword: [{ item: 1, text: 'See it' }] });
  expect((await call('edit_task', { id: 1, status: 'completed' })).isError).toBe(true);
  expect((await call('list_tasks')).data.tasks).toMatchObject([{ id: 1, progress: { done: 2, total: 3 } }]);
  expect((await call('show_task', { id: 1 })).text).toMatch(/1\. \[x\] See it[\s\S]*# Module: money/);
  expect(repo.task(1).ticket).toBe(7);
});

test('agents take, wait on and give back tasks', async () => {
  const { call } = await connect(projectWith().root);
  await call('add_task', { title: 'First' });
  await call('add_task', { title: 'Second', priority: 'high', waitsOn: [1] });
  expect((await call('next_task', { claim: true, agent: 'api' })).text).toContain('# Task 1: First');
  expect((await call('next_task')).text).toContain('No task is ready.');
  expect((await call('claim_task', { id: 1, agent: 'web' })).isError).toBe(true);
  expect((await call('list_tasks')).data.tasks).toMatchObject([
    { id: 2, waitingFor: [1] },
    { id: 1, claim: { agent: 'api' } },
  ]);
  expect((await call('release_task', { id: 1, agent: 'api' })).data.released.agent).toBe('api');
  expect((await call('claim_task', { id: 1, agent: 'web' })).data.standing.claim.agent).toBe('web');
});
