// The headings of a Markdown text, and the list items, paragraphs and table rows under them.
import { type MarkdownLine, scanMarkdown } from './markdown-lines.ts';

interface Lines {
  line: number;
  endLine: number;
}

export type Block = Lines &
  (
    | { type: 'heading'; level: number; text: string }
    | { type: 'item' | 'paragraph'; text: string; indent: number }
    | { type: 'row'; header: string[]; cells: string[]; text: string }
  );

const HEADING = /^ {0,3}(#{1,6})[ \t]+(\S.*)/;
const ITEM = /^(\s*)(?:[-*+•]|\d{1,3}[.)])(?:\s+(\S.*)?|$)/;
const RULE = /^(-{3,}|={3,}|\*{3,}|_{3,})$/;
const LABELLED = /^(\*\*|__|[A-Z][a-z]{2,12}:\s)/;

export const splitLines = (text: string): string[] =>
  text
    .normalize('NFC')
    .replaceAll('\u00a0', ' ')
    .split(/\r\n?|\n/);

const keepProse = ({ kind, text }: MarkdownLine): string => (kind === 'prose' ? text : '');

export function splitCells(row: string): string[] {
  const cells = row.split(/(?<!\\)\|/).slice(1);
  return cells.map((cell) => cell.trim().replaceAll('\\|', '|'));
}

function readBlock(source: string, line: number): Block {
  const lines = { line, endLine: line };
  const heading = HEADING.exec(source);
  if (heading) return { ...lines, type: 'heading', level: heading[1]?.length ?? 1, text: heading[2] ?? '' };
  const item = ITEM.exec(source);
  if (item) return { ...lines, type: 'item', indent: item[1]?.length ?? 0, text: item[2]?.trim() ?? '' };
  return { ...lines, type: 'paragraph', indent: 0, text: source.trim() };
}

/** Quotations are passed over, and so are code, comments and front matter unless `rewrite` makes prose of them. */
export function readBlocks(text: string, rewrite = keepProse): Block[] {
  const blocks: Block[] = [];
  let header: string[] | undefined;
  for (const [index, source] of scanMarkdown(splitLines(text)).lines.map(rewrite).entries()) {
    const trimmed = source.trim();
    const line = index + 1;
    const last = blocks.at(-1)?.endLine === index ? blocks.at(-1) : undefined;
    if (trimmed.startsWith('|')) {
      if (!header) header = splitCells(trimmed);
      else if (!/^[|:\s-]+$/.test(trimmed)) {
        blocks.push({ type: 'row', header, cells: splitCells(trimmed), text: trimmed, line, endLine: line });
      }
      continue;
    }
    header = undefined;
    if (RULE.test(trimmed)) {
      if (last?.type !== 'paragraph' || LABELLED.test(last.text)) continue;
      blocks.splice(-1, 1, { ...last, type: 'heading', level: trimmed[0] === '=' ? 1 : 2, endLine: line });
    } else if (trimmed && !trimmed.startsWith('>')) {
      const block = readBlock(source, line);
      // An item's sentence may wrap just before a bold word.
      const isLabel =
        LABELLED.test(trimmed) && !(last?.type === 'item' && /^\s+\*\*[^*:]+\*\*[,.]/.test(source));
      const wraps = block.type === 'paragraph' && !isLabel;
      if (wraps && (last?.type === 'item' || last?.type === 'paragraph')) {
        last.text += ` ${trimmed}`;
        last.endLine = line;
      } else blocks.push(block);
    }
  }
  return blocks;
}
