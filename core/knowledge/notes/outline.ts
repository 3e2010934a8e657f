// Just enough Markdown to find notes: headings, and the list items, paragraphs and table rows under them.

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
const FENCE = /^\s*(`{3,}|~{3,})/;
const RULE = /^(-{3,}|={3,}|\*{3,}|_{3,})$/;
const LABELLED = /^(\*\*|__|[A-Z][a-z]{2,12}:\s)/;

/** Blanks front matter, code and comments that start a line. `openAt` is where one starts that never ends. */
export function proseLines(text: string): { lines: string[]; openAt?: number } {
  const lines = text
    .normalize('NFC')
    .replaceAll('\u00a0', ' ')
    .split(/\r\n?|\n/);
  if (lines[0] === '---' && /^[\w-]+:/.test(lines[1] ?? '')) lines.fill('', 0, lines.indexOf('---', 1) + 1);
  let closes: ((line: string) => boolean) | undefined;
  let openAt: number | undefined;
  for (const [index, line] of lines.entries()) {
    const fence = FENCE.exec(line)?.[1];
    if (closes) {
      if (closes(line)) closes = undefined;
    } else if (fence && !line.trimStart().slice(fence.length).includes('`')) {
      closes = (later) => later.trimStart().startsWith(fence);
      openAt = index;
    } else if (line.trimStart().startsWith('<!--')) {
      if (!line.includes('-->')) closes = (later) => later.includes('-->');
      openAt = index;
    } else continue;
    lines[index] = '';
  }
  return { lines, openAt: closes && openAt };
}

function cellsOf(row: string): string[] {
  const cells = row.split(/(?<!\\)\|/).slice(1);
  return cells.map((cell) => cell.trim().replaceAll('\\|', '|'));
}

function blockAt(source: string, line: number): Block {
  const lines = { line, endLine: line };
  const heading = HEADING.exec(source);
  if (heading) return { ...lines, type: 'heading', level: heading[1]?.length ?? 1, text: heading[2] ?? '' };
  const item = ITEM.exec(source);
  if (item) return { ...lines, type: 'item', indent: item[1]?.length ?? 0, text: item[2]?.trim() ?? '' };
  return { ...lines, type: 'paragraph', indent: 0, text: source.trim() };
}

export function outlineOf(text: string): Block[] {
  const blocks: Block[] = [];
  let header: string[] | undefined;
  for (const [index, source] of proseLines(text).lines.entries()) {
    const trimmed = source.trim();
    const line = index + 1;
    const last = blocks.at(-1)?.endLine === index ? blocks.at(-1) : undefined;
    if (trimmed.startsWith('|')) {
      if (!header) header = cellsOf(trimmed);
      else if (!/^[|:\s-]+$/.test(trimmed)) {
        blocks.push({ type: 'row', header, cells: cellsOf(trimmed), text: trimmed, line, endLine: line });
      }
      continue;
    }
    header = undefined;
    if (RULE.test(trimmed)) {
      if (last?.type !== 'paragraph' || LABELLED.test(last.text)) continue;
      blocks.splice(-1, 1, { ...last, type: 'heading', level: trimmed[0] === '=' ? 1 : 2, endLine: line });
    } else if (trimmed && !trimmed.startsWith('>')) {
      const block = blockAt(source, line);
      const wraps = block.type === 'paragraph' && !LABELLED.test(trimmed);
      if (wraps && (last?.type === 'item' || last?.type === 'paragraph')) {
        last.text += ` ${trimmed}`;
        last.endLine = line;
      } else blocks.push(block);
    }
  }
  return blocks;
}
