import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { BRIEFING, registry, stored } from '../../knowledge/tasks/project.ts';
import { temporaryFolder } from '../../support/repo.ts';
import { spawnCtxd } from '../../support/spawn.ts';
import { served } from './served.ts';

test('tasks are created, listed, read and merged', async () => {
  const { repo, send } = await served({ '.claude/compiled/FEATURE_MAP.yaml': 'money:\n  files: [money/]\n' });
  const projectPath = `${repo.root}/`;
  const created = await send('/api/tasks', { ...BRIEFING, projectPath, ticket: 7 });
  expect(created).toMatchObject({ status: 201, json: { id: 1 }, headers: { location: '/api/tasks/1' } });
  await expect.poll(() => repo.read('.claude/compiled/FEATURES/money.md')).toContain(BRIEFING.title);

  const checklist = [{ text: 'a', done: true }, 'b', 'c'];
  const merged = await send('/api/tasks/1', { projectPath, checklist, status: 'completed' });
  expect(merged.json).toEqual({ ...created.json, checklist, status: 'in_progress' });
  expect(repo.task(1)).toEqual(merged.json);
  expect(repo.task(1)).not.toHaveProperty('projectPath');

  await Promise.all([2, 'c'].map((item) => send('/api/tasks/1/check', { item })));
  expect((await send('/api/tasks/1')).json.status).toBe('completed');
  expect((await send('/api/tasks')).json).toEqual({ tasks: [repo.task(1)], unreadable: [], standings: {} });
});

test('what is refused changes nothing', async () => {
  const { repo, port, send } = await served({
    ...stored(1),
    'tasks/2/task.json': '{',
    ...registry(3, [1, 2]),
  });
  const change = { title: 'Changed' };
  const large = { how: 'x'.repeat(1 << 20) };
  for (const [status, path, body, headers] of [
    [403, '/api/tasks', undefined, { host: `example.test:${port}` }],
    [403, '/', undefined, { host: `localhost.example.test:${port}` }],
    [403, '/api/tasks/1', change, { origin: 'http://example.test' }],
    [403, '/api/tasks/1', change, { origin: `http://localhost:${port + 1}` }],
    [403, '/api/tasks/1', change, { origin: 'null' }],
    [403, '/page/doctor', undefined, { 'sec-fetch-site': 'cross-site' }],
    [403, '/api/tasks/1', { ...change, projectPath: temporaryFolder() }],
    [403, '/api/tasks', { ...change, projectPath: `${repo.root}/cart` }],
    [403, '/api/tasks/1', { ...change, projectPath: 7 }],
    [403, '/api/tasks?projectPath=..'],
    [415, '/api/tasks/1', change, { 'content-type': 'text/plain' }],
    [400, '/api/tasks/1', '{ "title": '],
    [400, '/api/tasks/1', [change]],
    [400, '/api/tasks/1', `{ "deep": ${'['.repeat(5000)}${']'.repeat(5000)} }`],
    [413, '/api/tasks/1', large],
    [413, '/api/tasks/1', large, { 'transfer-encoding': 'chunked' }],
    [404, '/api/tasks/9', change],
    [404, '/api/tasks/..%2F1'],
    [404, '/page/modules/..%2Findex'],
    [409, '/api/tasks/2', change],
  ]) {
    expect([path, headers, await send(path, body, headers)]).toMatchObject([
      path,
      headers,
      { status, json: { error: expect.any(String) } },
    ]);
  }
  expect(await send('/api/tasks/1', { priority: 'urgent' })).toMatchObject({
    status: 400,
    json: { field: 'priority' },
  });
  expect(repo.git('status', '--porcelain')).toBe('');
  const own = { host: `localhost:${port}`, origin: `http://localhost:${port}` };
  expect((await send('/api/tasks/1', change, own)).status).toBe(200);
});

test('a busy port gets a clear message, and a signal ends the server', async () => {
  const { repo, server, port } = await served();
  expect(await spawnCtxd(repo.root, ['serve', '--port', String(port)])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(new RegExp(`Port ${port} is already in use.*\n.*--port`)),
  });
  server.child.kill('SIGINT');
  expect(await server).toMatchObject({ status: 0, stderr: '' });
});

test('a body may come in chunks, or not at all', async () => {
  const { repo, server, url, send } = await served({ ...stored(1), ...registry(2, [1]) });
  const chunked = await send('/api/tasks/1', { title: 'Café' }, { 'transfer-encoding': 'chunked' });
  expect(chunked).toMatchObject({ status: 200, json: { title: 'Café' } });
  expect(repo.task(1).title).toBe('Café');
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']) {
    // By hand, since Node's clients add a Content-Length.
    const socket = connect(Number(new URL(url).port), '127.0.0.1');
    socket.write(`${method} /api/tasks/1 HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n`);
    const answer = Buffer.concat(await socket.toArray()).toString();
    expect(answer, method).toMatch(method === 'POST' ? /^HTTP\/1.1 415/ : /^HTTP\/1.1 404/);
  }
  expect(server.output.stderr).not.toContain('Error');
});

test('numbers keep every digit, through the commands and the API', async () => {
  const { repo, url } = await served();
  const long = '12345678901234567890';
  const expectAll = (text: string, ...numbers: string[]) => {
    for (const number of numbers) expect(text.replace(/\s/g, '')).toContain(number);
  };
  const post = async (path: string, body: string) => {
    // The commands block this process, which would not see the server close an idle connection.
    const headers = { 'content-type': 'application/json', connection: 'close' };
    return (await fetch(`${url}/api/tasks${path}`, { method: 'POST', headers, body })).text();
  };
  const given = [`"ref":${long}`, '"more":[0.1234567890123456789012,{"far":1e400}]', `"text":"${long}"`];
  const input = `{"title":"x",${given},"checklist":[{"text":"a","ref":-${long}}]}`;
  expectAll(repo.tryCtxd(['task', 'add', '-', '--json'], { input }).stdout, ...given);
  expectAll(await post('', input), ...given);
  expectAll(await post('/2/check', '{"item":1}'), ...given, `"ref":-${long}`);
  for (const id of [1, 2]) expectAll(repo.read(`tasks/${id}/task.json`), ...given, `"ref":-${long}`);

  // Both round to the same double as the number that they replace.
  repo.tryCtxd(['task', 'edit', '1', '-'], { input: '{"ref":12345678901234567891}' });
  await post('/2', '{"ref":12345678901234567892}');
  expect(repo.ctxd('task', 'show', '1')).toContain('ref: 12345678901234567891');
  const listed = await (await fetch(`${url}/api/tasks`)).text();
  expectAll(listed, '"ref":12345678901234567891', '"ref":12345678901234567892');
});

test('tasks are handed out, claimed and released', async () => {
  const { send } = await served({ ...stored(1), ...stored(2, { waitsOn: [1] }), ...registry(3, [1, 2]) });
  expect((await send('/api/tasks/next')).json).toMatchObject({ task: { id: 1 }, standing: { ready: true } });
  expect((await send('/api/tasks/next', { agent: 'api' })).json.standing.claim.agent).toBe('api');
  expect((await send('/api/tasks/next')).json.task).toBeNull();
  expect((await send('/api/tasks/1/claim', { agent: 'web' })).status).toBe(409);
  expect(await send('/api/tasks/1', { waitsOn: [2] })).toMatchObject({
    status: 400,
    json: { field: 'waitsOn' },
  });
  await send('/api/tasks/1/release', { agent: 'api' });
  expect((await send('/api/tasks')).json.standings).toEqual({
    1: { ready: true },
    2: { ready: false, waitingFor: [1] },
  });
});
