// A guide in Markdown or reStructuredText, as passages that each know what they stand under.
import { readBlocks, splitLines } from './markdown-blocks.ts';
import { type MarkdownLine, scanMarkdown } from './markdown-lines.ts';

export interface Passage {
  /** A `code` passage is one line, with the lines that its backslashes join. */
  kind: 'paragraph' | 'item' | 'code';
  text: string;
  line: number;
  /** The headings above it, the outermost first. */
  headings: string[];
  /** For an item, the item or the sentence with a colon that introduces it. For code, the prose before it. */
  lead?: string;
  /** For code, the line at which its block starts. */
  block?: number;
  /** A tool wrote it, between markers of its own. */
  isManaged?: boolean;
}

const SCANNED_CHARACTERS = 80_000;
const MAX_LINE = 2000;
const SHELLS = /^(|sh|bash|zsh|shell|console|terminal|text|shell-?session|sh-session|shellscript)$/;
const BULLET = /^\s*([-*+]|\d{1,3}[.)])\s/;
const OWN_BLOCK = /^<!-- ctxd:start -->\s*$[\s\S]*?^<!-- ctxd:end -->/m;
const MANAGED_START = /^<[\w-]+-(guidelines|rules|instructions)>|^<!-- ?(BEGIN\b|[\w :-]+ start ?-->)/i;
const MANAGED_END = /^<\/[\w-]+-(guidelines|rules|instructions)>|^<!-- ?(END\b|[\w :-]+ end ?-->)/i;
const RST_UNDERLINE = /^([~^"'`#*+])\1{3,}\s*$/;

/** The lines of code, fenced or indented, each with the line at which its block starts; 0 if no shell runs it. */
function findCode(lines: readonly MarkdownLine[], isRst: boolean): Map<number, number> {
  const code = new Map<number, number>();
  let margin = 0;
  let block = 0;
  let above = '';
  for (const [index, { kind, text, line, fence }] of lines.entries()) {
    if (kind === 'code') code.set(line, SHELLS.test(fence.language) ? fence.line : 0);
    if (kind !== 'prose' || !text.trim()) continue;
    const indent = text.replace(/^\t/, '    ').search(/\S/);
    const follows = /^#|^\s*$/.test(lines[index - 1]?.text ?? '');
    const opens = isRst ? /::( \w+)?$/.test(above) && indent > above.search(/\S/) : indent >= margin + 4;
    if (block && indent > (isRst ? above.search(/\S/) : margin + 3)) code.set(line, block);
    else if (follows && opens && !BULLET.test(text)) {
      block = line;
      code.set(line, block);
    } else {
      block = 0;
      above = text.trimEnd();
      margin = BULLET.exec(text)?.[0].length ?? (indent === 0 ? 0 : margin);
    }
  }
  return code;
}

function findManaged(lines: readonly MarkdownLine[]): (line: number) => boolean {
  const start = lines.find(({ text }) => MANAGED_START.test(text))?.line ?? Infinity;
  const end = lines.findLast(({ text }) => MANAGED_END.test(text))?.line ?? 0;
  return (line) => line > start && line < end;
}

function joinCode(lines: readonly MarkdownLine[], code: ReadonlyMap<number, number>): Passage[] {
  const passages: Passage[] = [];
  for (const [line, block] of code) {
    const text = lines[line - 1]?.text.trim() ?? '';
    const last = passages.at(-1);
    if (last?.block === block && last.text.endsWith('\\'))
      last.text = `${last.text.slice(0, -1).trim()} ${text}`;
    else if (block && text) passages.push({ kind: 'code', text, line, block, headings: [] });
  }
  return passages;
}

/** Tables, quotations, code that no shell runs and ctxd's own block are passed over. */
export function readPassages(text: string, isRst = false): Passage[] {
  const texts = splitLines(
    text
      .slice(0, SCANNED_CHARACTERS)
      .replace(/^\ufeff/, '')
      .replace(OWN_BLOCK, (own) => own.replace(/.+/g, '')),
  ).map((line) => {
    const kept = line.slice(0, MAX_LINE);
    return isRst ? kept.replace(RST_UNDERLINE, '----').replaceAll('``', '`') : kept;
  });
  const { lines } = scanMarkdown(texts);
  const code = findCode(lines, isRst);
  const isManaged = findManaged(lines);
  const keepProse = ({ kind, text, line }: MarkdownLine): string =>
    kind === 'prose' && !code.has(line) && !/^\s*(\.\. |:::)/.test(text) ? text : '';
  const parts = [...readBlocks(texts.join('\n'), keepProse), ...joinCode(lines, code)];

  const passages: Passage[] = [];
  let above: { level: number; text: string }[] = [];
  let headings: string[] = [];
  let parents: { indent: number; text: string }[] = [];
  let prose: string | undefined;
  for (const part of parts.sort((a, b) => a.line - b.line)) {
    if ('kind' in part) passages.push({ ...part, headings, lead: prose, isManaged: isManaged(part.line) });
    else if (part.type === 'heading') {
      above = [...above.filter(({ level }) => level < part.level), part];
      headings = above.map((heading) => heading.text.replace(/\s#+\s*$/, ''));
      [parents, prose] = [[], undefined];
    } else if (part.type !== 'row' && part.text) {
      const { type: kind, text, line, indent } = part;
      parents = kind === 'item' ? parents.filter((parent) => parent.indent < indent - 1) : [];
      passages.push({ kind, text, line, headings, lead: parents.at(-1)?.text, isManaged: isManaged(line) });
      if (kind === 'item') parents.push({ indent, text });
      else if (/:\**$/.test(text)) parents.push({ indent: -2, text });
      prose = text;
    }
  }
  return passages;
}

/** Prose without links and emphasis. Code spans stay as they are. */
export function stripEmphasis(text: string): string {
  return text
    .replace(/!?\[((?:[^[\]]|\[[^[\]]*\])*)\](?:\((?:[^()]|\([^()]*\))*\)|\[[^[\]]*\])/g, '$1')
    .replace(/(?::\w+:)`([^`<]+?) ?(?:<[^<>`]+>)?`|`([^`<]+?) ?<[^<>`]+>`__?/g, '$1$2')
    .replace(
      /(`[^`]*`)|\*{2,}|(?<![\w*\\])[*_]+(?=\S)|(?<=[^\s/.\\])[*_]+(?!\w)|\p{Extended_Pictographic}\ufe0f?/gu,
      (_, span = '') => span,
    )
    .replace(/\s+/g, ' ')
    .trim();
}

const SENTENCE_GAP = /(?<=[.!?]["”)]?)(?<!\b(?:e\.g|i\.e|etc|vs|cf)\.) (?=[A-Z`"“])/g;

export function splitSentences(text: string): string[] {
  const sentences: string[] = [];
  for (const piece of text.split(SENTENCE_GAP)) {
    const last = sentences.at(-1) ?? '';
    const isOpen = last.split('`').length % 2 === 0 || last.split('(').length > last.split(')').length;
    if (isOpen) sentences[sentences.length - 1] += ` ${piece}`;
    else sentences.push(piece);
  }
  return sentences;
}

export const listCodeSpans = (text: string): string[] =>
  Array.from(text.matchAll(/`([^`]+)`/g), ([, span = '']) => span.trim());
