import type { Part } from '../../../core/api/context.ts';

/** Claude Code swaps anything longer for a preview and the path of a file. */
export const MAX_CHARACTERS = 10_000;

export interface Message {
  remarks: (string | undefined)[];
  parts: Part[];
}

export const NOTHING: Message = { remarks: [], parts: [] };

const joinBlocks = (blocks: readonly (string | undefined)[]): string => blocks.filter(Boolean).join('\n\n');

/** One text within Claude Code's limit. A doc that had to be shortened names the file with the rest. */
export async function renderMessage({ remarks, parts }: Message): Promise<string> {
  let text = joinBlocks([...remarks, ...parts.map((part) => part.text)]);
  if (text.length <= MAX_CHARACTERS) return text;
  const { fitParts, leftOutLine } = await import('../../../core/api/context.ts');
  for (let tokens = MAX_CHARACTERS / 3; text.length > MAX_CHARACTERS && tokens > 200; ) {
    const fitted = fitParts(parts, Math.floor(tokens));
    text = joinBlocks([...remarks, ...fitted.parts.map((part) => part.text), leftOutLine(fitted.leftOut)]);
    tokens *= (0.95 * MAX_CHARACTERS) / text.length;
  }
  return text.slice(0, MAX_CHARACTERS);
}
