import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { onTestFinished } from 'vitest';
import { CLI } from './repo.ts';

/** The official client, connected to `ctxd mcp`. */
export const connect = (cwd: string, ...args: string[]) =>
  connectTo({ command: process.execPath, args: [CLI, 'mcp', ...args], cwd });

export async function connectTo(server: { command: string; args: string[]; cwd: string }) {
  const client = new Client({ name: 'test', version: '1.0.0' });
  await client.connect(new StdioClientTransport(server));
  onTestFinished(() => client.close());
  const call = async (name: string, input: Record<string, unknown> = {}) => {
    const { content, structuredContent, isError } = await client.callTool({ name, arguments: input });
    return { text: content[0].text, data: structuredContent, isError };
  };
  return { client, call };
}
