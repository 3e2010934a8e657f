// What Claude Code sends a hook on stdin: https://code.claude.com/docs/en/hooks
import { CtxdError } from '../../../core/api/errors.ts';
import { isRecord } from '../../../core/api/json.ts';

export interface HookEvent {
  name: string;
  session: string;
  /** Set inside a subagent, which has a context window of its own. */
  agent?: string;
  cwd?: string;
  /** Why a session starts: `startup`, `resume`, `clear` or `compact`. */
  source?: string;
  tool: string;
  toolInput: Record<string, unknown>;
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

export function parseEvent(input: string): HookEvent {
  const fields = parseObject(input);
  const required = (key: string): string => {
    const value = safeText(fields[key]);
    if (!value) throw new CtxdError(`the hook's input has no ${key}`);
    return value;
  };
  const name = required('hook_event_name');
  return {
    name,
    session: required('session_id'),
    agent: safeText(fields.agent_id),
    cwd: safeText(fields.cwd),
    source: safeText(fields.source),
    tool: name === 'PreToolUse' ? required('tool_name') : '',
    toolInput: isRecord(fields.tool_input) ? fields.tool_input : {},
  };
}
