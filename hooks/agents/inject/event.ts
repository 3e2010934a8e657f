// What an agent sends a hook on stdin, in one form for all of them.
import { CtxdError } from '../../../core/api/errors.ts';
import { asStrings, isRecord, parseJsonObject } from '../../../core/api/json.ts';
import type { Adapter, Moment } from '../adapters.ts';

export interface HookEvent {
  adapter: Adapter;
  name: string;
  /** Undefined for an event that ctxd does not answer. */
  moment?: Moment;
  session: string;
  /** Set inside a subagent, which has a context window of its own. */
  agent?: string;
  cwd?: string;
  /** Why a session starts: `startup`, `resume`, `clear` or `compact`. */
  source?: string;
  /** What the user has just sent. */
  prompt?: string;
  /** By Claude Code's name, where it has such a tool. */
  tool: string;
  toolInput: Record<string, unknown>;
  /** A stop hook has already prolonged this turn, or the user has cut it short. */
  mustStop: boolean;
}

export const safeText = (value: unknown): string | undefined =>
  typeof value === 'string' && value && !value.includes('\0') ? value : undefined;

function parseObject(input: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(input);
    if (isRecord(value)) return value;
  } catch {
    // The parser's message would quote the input, which may be a file's content.
  }
  throw new CtxdError("the hook's input is not a JSON object");
}

/** Copilot may send a tool's arguments as JSON text, and a patch as it is. */
function parseToolInput(value: unknown): Record<string, unknown> {
  if (typeof value === 'string') return parseJsonObject(value) ?? { command: value };
  return isRecord(value) ? value : {};
}

export function parseEvent(input: string, adapter: Adapter, eventName?: string): HookEvent {
  const fields = parseObject(input);
  const required = (...keys: string[]): string => {
    const value = keys.map((key) => safeText(fields[key])).find(Boolean);
    if (!value) throw new CtxdError(`the hook's input has no ${keys[0]}`);
    return value;
  };
  const name = eventName ?? required('hook_event_name');
  const moment = new Map(Object.entries(adapter.events)).get(name);
  const tool = moment === 'before-tool' || moment === 'after-tool' ? required('tool_name', 'toolName') : '';
  return {
    adapter,
    name,
    moment,
    session: required('session_id', 'sessionId', 'conversation_id'),
    agent: safeText(fields.agent_id),
    cwd: safeText(fields.cwd) ?? safeText(asStrings(fields.workspace_roots)[0]),
    source: safeText(fields.source),
    prompt: safeText(fields.prompt),
    tool: new Map(Object.entries(adapter.tools ?? {})).get(tool) ?? tool,
    toolInput: parseToolInput(fields.tool_input ?? fields.toolArgs),
    mustStop:
      fields.stop_hook_active === true ||
      Number(fields.loop_count) > 0 ||
      (fields.status ?? 'completed') !== 'completed',
  };
}
