// Records what the built MCP server answers to a client's opening requests, for daemon/mcp/opening.ts to replay.
import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createInterface } from 'node:readline';

const CLIENT = { name: 'build', version: '1' };
const HANDSHAKE_VERSIONS = ['2024-11-05', '2025-03-26', '2025-06-18', '2025-11-25'];
/** From this version on there is no handshake, and every request states its version. */
const STATELESS_VERSION = '2026-07-28';

const handshakes = HANDSHAKE_VERSIONS.map((protocolVersion) => ({
  id: `initialize ${protocolVersion}`,
  method: 'initialize',
  params: { protocolVersion, capabilities: {}, clientInfo: CLIENT },
}));

const _meta = {
  'io.modelcontextprotocol/protocolVersion': STATELESS_VERSION,
  'io.modelcontextprotocol/clientInfo': CLIENT,
  'io.modelcontextprotocol/clientCapabilities': {},
};

/** A connection keeps to one kind of protocol. Each request's id is its key in the record. */
const CONNECTIONS = [
  [...handshakes, { id: 'tools/list', method: 'tools/list' }],
  ['server/discover', 'tools/list'].map((method) => ({
    id: `${method} ${STATELESS_VERSION}`,
    method,
    params: { _meta },
  })),
];

async function ask(cli, requests) {
  const server = spawn(process.execPath, [cli, 'mcp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  for (const request of requests) server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...request })}\n`);
  const results = [];
  for await (const line of createInterface(server.stdout)) {
    const { id, result } = JSON.parse(line);
    if (!result) break;
    if (results.push([id, result]) === requests.length) break;
  }
  server.kill();
  if (results.length < requests.length) throw new Error('The MCP server did not answer an opening request.');
  return results;
}

export async function recordMcpOpening(dist) {
  const answers = await Promise.all(CONNECTIONS.map((requests) => ask(`${dist}/ctxd.js`, requests)));
  const results = Object.fromEntries(answers.flat().sort(([a], [b]) => (a < b ? -1 : 1)));
  writeFileSync(`${dist}/mcp.json`, JSON.stringify({ version: 1, results }));
}
