import type { Part } from '../../../core/api/context.ts';

/** Codex swaps anything longer for a preview and the path of a file, as Claude Code does at as many characters. */
const MAX_BYTES = 10_000;

export interface Message {
  remarks: (string | undefined)[];
  parts: Part[];
}

export const NOTHING: Message = { remarks: [], parts: [] };

const joinBlocks = (blocks: readonly (string | undefined)[]): string => blocks.filter(Boolean).join('\n\n');

/** One text within the limit. A doc that had to be shortened names the file with the rest. */
export async function renderMessage({ remarks, parts }: Message): Promise<string> {
  let text = joinBlocks([...remarks, ...parts.map((part) => part.text)]);
  if (Buffer.byteLength(text) <= MAX_BYTES) return text;
  const { fitParts, leftOutLine } = await import('../../../core/api/context.ts');
  for (let tokens = MAX_BYTES / 3; Buffer.byteLength(text) > MAX_BYTES && tokens > 200; ) {
    const fitted = fitParts(parts, Math.floor(tokens));
    text = joinBlocks([...remarks, ...fitted.parts.map((part) => part.text), leftOutLine(fitted.leftOut)]);
    tokens *= (0.95 * MAX_BYTES) / Buffer.byteLength(text);
  }
  // A streaming decoder holds back a character that the cut has split.
  return new TextDecoder().decode(Buffer.from(text).subarray(0, MAX_BYTES), { stream: true });
}
