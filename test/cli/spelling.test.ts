import { expect, test } from 'vitest';
import { parseConfig } from '../../core/source/authored/config.ts';
import { initializedRepo } from '../support/hooked.ts';

test('the config understands a choice in any case, and a number in quotes', () => {
  const config = parseConfig(
    '{ "policy": { "defaultMode": " Inject " }, "daemon": { "debounceMs": "300" } }',
  );
  expect([config.policy.defaultMode, config.daemon.debounceMs]).toEqual(['inject', 300]);
  expect(() => parseConfig('{ "daemon": { "debounceMs": "soon" } }')).toThrow('daemon.debounceMs must be');
  expect(() => parseConfig('{ "daemon": { "debounceMs": "-1" } }')).toThrow('at least 0');
});

test('so do flags, briefings and stored tasks, and a briefing may come in a fence', () => {
  const repo = initializedRepo();
  expect(repo.json('mode', ' Inject ').mode).toBe('inject');
  expect(repo.json('task', 'add', 'One', '--priority', ' High ').priority).toBe('high');
  const input = 'Here it is:\n\n```json\n{ "title": "Two", "priority": "LOW" }\n```\n';
  expect(JSON.parse(repo.tryCtxd(['task', 'add', '-', '--json'], { input }).stdout)).toMatchObject({
    title: 'Two',
    priority: 'low',
  });
  const [path = ''] = repo.git('ls-files', '--others', 'tasks/1').split('\n');
  repo.write({ [path]: repo.read(path).replace('"high"', '"High"') });
  expect(repo.ctxd('task', 'list', '--status', 'Pending')).toMatch(/high.*One/);
  expect(repo.json('doctor').ok).toBe(true);
});
