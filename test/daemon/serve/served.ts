import { request } from 'node:http';
import { expect } from 'vitest';
import { projectWith } from '../../knowledge/tasks/project.ts';
import type { Files } from '../../support/repo.ts';
import { spawnCtxd } from '../../support/spawn.ts';

/** A project with `ctxd serve` on a free port. */
export async function served(files: Files = {}, { editor = '', env = {} } = {}) {
  const repo = projectWith(files);
  if (editor) repo.git('config', 'core.editor', editor);
  const server = spawnCtxd(repo.root, ['serve', '--port', '0', '--json'], { env });
  await expect.poll(() => server.output.stdout).toMatch(/}\n$/);
  const { url, port } = JSON.parse(server.output.stdout);

  // Unlike fetch, this may set Host. It always connects to the test's own server.
  const send = (path: string, body?: unknown, headers: Record<string, string> = {}) =>
    new Promise<{ status?: number; headers: object; json }>((resolve, reject) => {
      const options = {
        host: '127.0.0.1',
        port,
        path,
        agent: false,
        method: body === undefined ? 'GET' : 'POST',
        headers: { 'content-type': 'application/json', ...headers },
      };
      request(options, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        const isJson = response.headers['content-type']?.includes('json');
        resolve({ status: response.statusCode, headers: response.headers, json: isJson && JSON.parse(text) });
      })
        .on('error', reject)
        .end(typeof body === 'string' ? body : JSON.stringify(body));
    });
  await expect.poll(async () => (await send('/page/pulse')).json.status.pending).toBe(null);
  return { repo, server, url, port, send };
}
