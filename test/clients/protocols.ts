// The three model APIs, as far as a mock needs them: what a request holds, and the events of a streamed reply.

/** A tool call; without one, the model ends its turn. */
export type Call = { name: string; namespace?: string; input: object | string };

export const DONE = 'Done.';
const joinTexts = (content) =>
  typeof content === 'string' ? content : (content ?? []).map(({ text }) => text ?? '').join('\n');
const readUserText = (messages = []) =>
  messages
    .filter(({ role }) => role === 'user')
    .map(({ content, parts }) => joinTexts(content ?? parts))
    .join('\n');

const anthropic = {
  path: /\/v1\/messages(\?|$)/,
  readUserText: (body) => readUserText(body.messages),
  reply(id: string, call?: Call) {
    const usage = { input_tokens: 1, output_tokens: 1 };
    const [block, delta] = call
      ? [
          { type: 'tool_use', id: `toolu_${id}`, name: call.name, input: {} },
          { type: 'input_json_delta', partial_json: JSON.stringify(call.input) },
        ]
      : [
          { type: 'text', text: '' },
          { type: 'text_delta', text: DONE },
        ];
    const message = {
      id: `msg_${id}`,
      type: 'message',
      role: 'assistant',
      model: 'mock',
      content: [],
      usage,
    };
    return [
      { type: 'message_start', message },
      { type: 'content_block_start', index: 0, content_block: block },
      { type: 'content_block_delta', index: 0, delta },
      { type: 'content_block_stop', index: 0 },
      { type: 'message_delta', delta: { stop_reason: call ? 'tool_use' : 'end_turn' }, usage },
      { type: 'message_stop' },
    ];
  },
};

function renderResponseItem(id: string, call?: Call) {
  if (!call) return { type: 'message', role: 'assistant', content: [{ type: 'output_text', text: DONE }] };
  const { input, ...names } = call;
  return typeof input === 'string'
    ? { type: 'custom_tool_call', call_id: `call_${id}`, ...names, input }
    : { type: 'function_call', call_id: `call_${id}`, ...names, arguments: JSON.stringify(input) };
}

const openai = {
  path: /\/responses$/,
  readUserText: (body) => readUserText(body.input),
  reply: (id: string, call?: Call) => [
    { type: 'response.created', response: { id } },
    { type: 'response.output_item.done', item: renderResponseItem(id, call) },
    { type: 'response.completed', response: { id } },
  ],
};

const google = {
  path: /:streamGenerateContent/,
  readUserText: (body) => readUserText(body.contents),
  reply(_id: string, call?: Call) {
    const part = call ? { functionCall: { name: call.name, args: call.input } } : { text: DONE };
    return [{ candidates: [{ content: { role: 'model', parts: [part] }, finishReason: 'STOP' }] }];
  },
};

export const PROTOCOLS = [anthropic, openai, google];
