import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, temporaryFolder } from '../support/repo.ts';

const CLIENT = { name: 'test', version: '1' };
const _meta = {
  'io.modelcontextprotocol/protocolVersion': '2026-07-28',
  'io.modelcontextprotocol/clientCapabilities': {},
};
const OPENINGS = {
  handshake: [
    {
      id: 1,
      method: 'initialize',
      params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: CLIENT },
    },
    { method: 'notifications/initialized' },
    { id: 2, method: 'tools/list' },
  ],
  stateless: [
    { id: 1, method: 'server/discover', params: { _meta } },
    { id: 2, method: 'tools/list', params: { _meta } },
  ],
};

/** The answers to all the requests, which arrive in one piece, by their ids. */
async function converse(cli: string, messages: { id?: number }[], start = '') {
  const server = spawn(process.execPath, [cli, 'mcp', '--lean'], { cwd: temporaryFolder() });
  onTestFinished(() => void server.kill());
  server.stdin.write(
    start + messages.map((one) => `${JSON.stringify({ jsonrpc: '2.0', ...one })}\r\n`).join(''),
  );
  const answers = [];
  for await (const line of createInterface(server.stdout))
    if (answers.push(JSON.parse(line)) === messages.filter(({ id }) => id).length) break;
  return answers.sort((a, b) => a.id - b.id);
}

test.each(Object.entries(OPENINGS))(
  'a %s opening is answered with no library at hand, exactly as the SDK answers it',
  async (_, opening) => {
    const bare = join(temporaryFolder(), 'dist');
    mkdirSync(bare);
    for (const name of ['ctxd.js', 'bundle.cjs', 'mcp.json'])
      cpSync(join(dirname(CLI), name), join(bare, name));
    writeFileSync(join(bare, 'package.json'), '{ "type": "commonjs" }');
    const recorded = await converse(join(bare, 'ctxd.js'), opening);
    expect(recorded[1].result.tools).toHaveLength(5);
    // A line that is no opening request brings in the SDK at once.
    expect(recorded).toEqual(await converse(CLI, opening, '\n'));
  },
);

test('a call that follows the handshake is answered, and the handshake only once', async () => {
  const call = { id: 3, method: 'tools/call', params: { name: 'refs', arguments: { symbol: 'größe' } } };
  const answers = await converse(CLI, [...OPENINGS.handshake, call]);
  expect(answers.map(({ id }) => id)).toEqual([1, 2, 3]);
  expect(answers[2].result.content[0].text).toContain('not inside a git work tree');
});
