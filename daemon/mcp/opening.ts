// Codex starts its first turn without the tools of a server that is slow to list them, and loading the SDK takes ten
// times as long as starting Node. So the build records the SDK's answers to a client's opening requests, and these
// are given from the record. The first message of any other kind loads the real server.
import { PassThrough } from 'node:stream';
import { readStateFile } from '../../core/api/files.ts';
import { asRecord, parseJsonObject } from '../../core/api/json.ts';
import { installedFile } from '../../core/api/paths.ts';
import { isListed } from './lean.ts';

/** Written by scripts/build/mcp-opening.mjs. */
interface Opening {
  version: 1;
  /** By the method, and the protocol's version where the request states it. */
  results: Record<string, { tools?: { name: string }[] }>;
}

const REPLAYED_ID = 'ctxd-replayed';
const NEWLINE = 0x0a;

function nameRequest({ method, params }: Record<string, unknown>): string {
  const { protocolVersion, _meta: meta, cursor } = asRecord(params);
  const version = asRecord(meta)['io.modelcontextprotocol/protocolVersion'] ?? protocolVersion;
  return [method, version, cursor].filter((part) => part !== undefined).join(' ');
}

/** Serves until stdin closes. It starts outside a repository too, where each tool says what is wrong. */
export function serve(folder: string, { lean = false } = {}): void {
  const results = new Map(
    Object.entries(readStateFile<Opening>(installedFile('mcp.json'), 1)?.results ?? {}),
  );
  /** The handshake, which the real server has to hear too. */
  const handshake: object[] = [];
  let unread = Buffer.alloc(0);

  function tryAnswer(line: string): boolean {
    const message = parseJsonObject(line) ?? {};
    const { id, method } = message;
    if (method === 'notifications/initialized') {
      handshake.push(message);
      return true;
    }
    const recorded = results.get(nameRequest(message));
    if (!recorded || id === undefined) return false;
    if (method === 'initialize') handshake.push({ ...message, id: REPLAYED_ID });
    const result = { ...recorded, tools: recorded.tools?.filter(({ name }) => isListed(name, lean)) };
    process.stdout.write(`${JSON.stringify({ jsonrpc: '2.0', id, result })}\n`);
    return true;
  }

  async function handOver(): Promise<void> {
    const input = new PassThrough();
    for (const message of handshake) input.write(`${JSON.stringify(message)}\n`);
    input.write(unread);
    process.stdin.off('data', read).pipe(input);
    (await import('./server.ts')).startServer(folder, { lean, input, answeredId: REPLAYED_ID });
  }

  function read(chunk: Buffer): void {
    unread = Buffer.concat([unread, chunk]);
    for (let end = unread.indexOf(NEWLINE); end !== -1; end = unread.indexOf(NEWLINE)) {
      if (!tryAnswer(unread.toString('utf8', 0, end))) return void handOver();
      unread = unread.subarray(end + 1);
    }
  }

  process.stdin.on('data', read);
}
