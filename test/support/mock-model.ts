import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import type Anthropic from '@anthropic-ai/sdk';
import { onTestFinished } from 'vitest';

export const DUMMY_KEY = 'dummy-key-for-tests';

export interface MockRequest {
  url: string;
  headers: IncomingHttpHeaders;
  body: Anthropic.MessageCreateParamsNonStreaming;
  /** The user message. */
  text: string;
}

export type MockReply =
  /** `answer` is sent as JSON, unless it is a string. */
  | { answer: unknown; stopReason?: Anthropic.StopReason; tokens?: number }
  | { status: number; message?: string; headers?: Record<string, string> }
  | 'hang';

type Responder = (request: MockRequest, index: number) => MockReply | Promise<MockReply>;

/**
 * The Messages API on loopback, in this process: a CLI that calls it has to run through `spawnCtxd`,
 * since `repo.ctxd` blocks the event loop.
 */
export async function startMockModel(respond: Responder) {
  const requests: MockRequest[] = [];
  const server = createServer(async (incoming, response) => {
    const body = JSON.parse(Buffer.concat(await incoming.toArray()).toString());
    const request = {
      url: incoming.url ?? '',
      headers: incoming.headers,
      body,
      text: body.messages[0].content,
    };
    const reply = await mock.respond(request, requests.push(request) - 1);
    if (reply === 'hang') return;
    if ('status' in reply) {
      response.writeHead(reply.status, { 'content-type': 'application/json', ...reply.headers });
      response.end(
        JSON.stringify({ type: 'error', error: { type: 'api_error', message: reply.message ?? 'No.' } }),
      );
      return;
    }
    const { answer, stopReason = 'end_turn', tokens = 1000 } = reply;
    response.writeHead(200, { 'content-type': 'application/json' });
    response.end(
      JSON.stringify({
        id: `msg_${requests.length}`,
        type: 'message',
        role: 'assistant',
        model: body.model,
        content: [{ type: 'text', text: typeof answer === 'string' ? answer : JSON.stringify(answer) }],
        stop_reason: stopReason,
        usage: { input_tokens: tokens - 100, output_tokens: 100 },
      }),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const mock = { respond, requests, env: { ANTHROPIC_API_KEY: DUMMY_KEY, ANTHROPIC_BASE_URL: url } };
  return mock;
}
