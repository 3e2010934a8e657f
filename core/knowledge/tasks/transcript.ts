import { parseJsonObject } from '../../base/text/json.ts';
import { isRecord } from '../../base/text/json-value.ts';

/** About 30,000 tokens. */
const MAX_CHARACTERS = 120_000;
const KEPT_FROM_START = 20_000;

/** Text that Claude Code puts in the user's turn, and that the user never typed. */
const INJECTED = /<(system-reminder|local-command-\w+|command-(?:name|message))>[\s\S]*?<\/\1>/g;

/** Rows of other types may have a role too: `api-request-blob` repeats what was sent to the API. */
const TURN_TYPES: readonly unknown[] = ['user', 'assistant', 'message', undefined];

type Entry = Record<string, unknown>;

/** Keeps only the file name of a tool call: its output is bulk, and the likeliest place for a secret. */
function textOfBlock(block: unknown): string {
  if (!isRecord(block)) return '';
  if (block.type === 'text' && typeof block.text === 'string') return block.text;
  const path = block.type === 'tool_use' && isRecord(block.input) && block.input.file_path;
  return typeof path === 'string' ? `[${block.name} ${path}]` : '';
}

function renderTurn(entry: Entry): string[] {
  if (entry.isMeta || entry.isSidechain || !TURN_TYPES.includes(entry.type)) return [];
  const { role = entry.type, content } = isRecord(entry.message) ? entry.message : entry;
  if (role !== 'user' && role !== 'assistant') return [];
  const whole = Array.isArray(content) ? content.map(textOfBlock).filter(Boolean).join('\n') : content;
  const text = typeof whole === 'string' ? whole.replace(INJECTED, '').trim() : '';
  return text ? [`${role === 'user' ? 'User' : 'Assistant'}: ${text}`] : [];
}

/** What was said, from plain text or from Claude Code's JSONL, whose last line may be half written. */
export function parseConversation(transcript: string): string {
  const lines = transcript.split('\n').filter((line) => line.trim());
  const entries = lines
    .filter((line) => line.startsWith('{'))
    .map(parseJsonObject)
    .filter(isRecord);
  const isJsonl =
    entries.length * 2 >= lines.length && entries.some((entry) => 'type' in entry || 'role' in entry);
  return isJsonl ? entries.flatMap(renderTurn).join('\n\n') : transcript.trim();
}

/** The start sets the scene and the end holds the decisions, so a long conversation loses its middle. */
export function cutMiddle(conversation: string): { text: string; leftOut: number } {
  if (conversation.length <= MAX_CHARACTERS) return { text: conversation, leftOut: 0 };
  const start = conversation.slice(0, KEPT_FROM_START).replace(/[\ud800-\udbff]$/, '');
  const end = conversation.slice(KEPT_FROM_START - MAX_CHARACTERS).replace(/^[\udc00-\udfff]/, '');
  return {
    text: `${start}\n\n[The middle of the conversation is left out.]\n\n${end}`,
    leftOut: conversation.length - MAX_CHARACTERS,
  };
}
