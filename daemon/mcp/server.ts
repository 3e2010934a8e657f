import type { Readable } from 'node:stream';
import { type CallToolResult, McpServer, type StandardSchemaWithJSON } from '@modelcontextprotocol/server';
import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio';
import * as z from 'zod/mini';
import { describeIssue, respell } from '../../core/api/config.ts';
import { CtxdError, errorMessage } from '../../core/api/errors.ts';
import { tryStat } from '../../core/api/files.ts';
import { openRepository } from '../../core/api/git.ts';
import { spellJson } from '../../core/api/json.ts';
import { VERSION } from '../../core/api/paths.ts';
import { isListed } from './lean.ts';
import type { Tool } from './tool.ts';
import { TOOLS } from './tools.ts';

const INSTRUCTIONS =
  'ctxd knows this repository as its files are saved. Call find to locate the files for a task, ' +
  'context before editing them, show to read a symbol, refs to list its uses, and check after editing, to learn what broke and what to test.';

const describeInput: typeof describeIssue = (issue) =>
  issue.code === 'unrecognized_keys' ? `there is no field ${issue.keys.join(' or ')}` : describeIssue(issue);

/** The SDK wants a schema that can print itself, which the small build of zod leaves to a function. */
function printable(schema: z.ZodMiniType): StandardSchemaWithJSON {
  const print = (): Record<string, unknown> => ({ ...z.toJSONSchema(schema, { io: 'input' }) });
  return {
    '~standard': {
      version: 1,
      vendor: 'zod',
      jsonSchema: { input: print, output: print },
      validate(value) {
        const result = schema.safeParse(respell(schema, value), { error: describeInput });
        return result.success ? { value: result.data } : { issues: result.error.issues };
      },
    },
  };
}

async function call(tool: Tool, folder: string, input: unknown): Promise<CallToolResult> {
  try {
    if (!tryStat(folder)?.isDirectory()) throw new CtxdError(`${folder} is not a folder.`, 'Correct --root.');
    const answer = await tool.run(openRepository(folder), input);
    if (typeof answer === 'string') return { content: [{ type: 'text', text: answer }] };
    return { content: [{ type: 'text', text: spellJson(answer) }], structuredContent: { ...answer } };
  } catch (error) {
    const fix = error instanceof CtxdError && error.fix ? `\n${error.fix}` : '';
    return { content: [{ type: 'text', text: `${errorMessage(error)}${fix}` }], isError: true };
  }
}

function createServer(folder: string, tools: readonly Tool[]): McpServer {
  const server = new McpServer(
    { name: 'ctxd', version: VERSION },
    { instructions: INSTRUCTIONS, capabilities: { tools: { listChanged: false } } },
  );
  for (const tool of tools) {
    const { name, title, description, input, readOnly } = tool;
    const annotations = { readOnlyHint: readOnly, destructiveHint: false, openWorldHint: false };
    server.registerTool(name, { title, description, inputSchema: printable(input), annotations }, (given) =>
      call(tool, folder, given),
    );
  }
  return server;
}

interface Connection {
  lean: boolean;
  input: Readable;
  /** The id of a request in `input` whose answer the client already has. */
  answeredId: string;
}

export function startServer(folder: string, { lean, input, answeredId }: Connection): void {
  const transport = new StdioServerTransport(input);
  const send = transport.send.bind(transport);
  transport.send = async (message) =>
    'id' in message && message.id === answeredId ? undefined : send(message);
  const tools = TOOLS.filter(({ name }) => isListed(name, lean));
  serveStdio(() => createServer(folder, tools), { transport });
}
