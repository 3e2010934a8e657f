import { type MarkdownLine, scanMarkdown } from '../../base/text/markdown-lines.ts';
import { BLOCK_END, BLOCK_START } from '../../publish/refresh/agents-block.ts';
import { announcesSketch, isExample } from './examples.ts';
import { createFenceReader, createTextReader, DRAWS_BRANCH } from './fences.ts';
import { findScopes } from './front-matter.ts';
import { withoutRecords } from './history.ts';
import { blank, ITEM_START, readProse } from './prose.ts';
import { KEEP_MARK, type Mention, type Reference } from './reference.ts';

const ENDS_IN_COLON = /[:：][*\s]*$/;
const OPENS_BLOCK = /^\s*([-*+] |\d+[.)] |[#|]|$)/;

/** Blanks HTML comments, keeping columns. `open` says whether one runs on from the line before. */
function withoutComments(line: string, open: boolean): { text: string; open: boolean } {
  let text = '';
  let inside = open;
  for (const piece of line.split(/(`[^`]*`|<!--|-->)/)) {
    inside ||= piece === '<!--';
    text += inside ? blank(piece) : piece;
    inside &&= piece !== '-->';
  }
  return { text, open: inside };
}

/** Reads a document a line at a time, and remembers what the line is inside of. */
function createLineReader(brief: boolean): (line: MarkdownLine) => Mention[] {
  let readFence: ((line: string) => Mention[]) | undefined;
  let readDrawing: typeof readFence;
  let inBlock = false;
  let inComment = false;
  let keepNext = false;
  return ({ kind, text: line, fence }) => {
    if (kind === 'code') return line.includes(KEEP_MARK) ? [] : (readFence?.(line) ?? []);
    readFence = undefined;
    // Of front matter only the description is prose; the rest is settings.
    if (kind === 'front-matter' && !line.startsWith('description:')) return [];
    if (inBlock || line.trim() === BLOCK_START) {
      inBlock = line.trim() !== BLOCK_END;
      return [];
    }
    if (!line.trim()) return [];
    const kept = keepNext || line.includes(KEEP_MARK);
    const visible = withoutComments(line, inComment);
    keepNext = line.includes(KEEP_MARK) && !visible.text.trim();
    if (fence && !inComment) {
      readFence = kept ? undefined : createFenceReader(fence, brief);
      return [];
    }
    inComment = visible.open;
    const isDrawn = DRAWS_BRANCH.test(line) && !line.includes('`');
    readDrawing = isDrawn || line.startsWith('│') ? (readDrawing ?? createTextReader(false)) : undefined;
    if (kept) return [];
    return isDrawn && readDrawing ? readDrawing(visible.text) : readProse(visible.text, brief);
  };
}

const MAX_LINE_LENGTH = 10_000;

export interface ReadingOptions {
  /** The key of the front matter that holds a rule's globs. */
  scopeKey?: string;
  /** For the gate: samples of code and symbols with no backticks never refuse a push, so they are not read. */
  brief?: boolean;
}

export function referencesInMarkdown(
  file: string,
  text: string,
  { scopeKey, brief = false }: ReadingOptions = {},
): Reference[] {
  const read = createLineReader(brief);
  const { lines } = scanMarkdown(text.split('\n').map((line) => line.slice(0, MAX_LINE_LENGTH)));
  const scopes = scopeKey ? findScopes(lines, scopeKey) : undefined;
  const continues = (index: number): boolean =>
    lines[index]?.kind === 'prose' &&
    lines[index - 1]?.kind === 'prose' &&
    !OPENS_BLOCK.test(lines[index].text) &&
    !lines[index - 1]?.text.startsWith('#');
  let block = 0;
  let heading: string | undefined;
  // An item that ends in a colon leads into the fence below it, but not into the items after that.
  let blockLeadIn = '';
  let fenceLeadIn = '';
  const references = lines.flatMap((scanned, index) => {
    const { line, text: lineText } = scanned;
    if (!/^\s+\S/.test(lineText) && !ITEM_START.test(lineText) && !/^[│├└]/.test(lineText)) block = line;
    if (scanned.kind === 'prose' && !scanned.fence && lineText.trim()) {
      fenceLeadIn = ENDS_IN_COLON.test(lineText.slice(-8)) ? lineText : '';
      if (block === line) blockLeadIn = fenceLeadIn;
      // A title names the whole project, which may well be a sample.
      if (lineText.startsWith('#'))
        heading = heading !== undefined || lineText.startsWith('##') ? lineText : '';
    }
    const mentions = scopes?.get(line) ?? read(scanned);
    if (mentions.length === 0) return [];
    const above = continues(index) ? lines[index - 1]?.text : undefined;
    const below = continues(index + 1) ? lines[index + 1]?.text : undefined;
    const leads = [
      heading ?? '',
      blockLeadIn === lineText ? '' : blockLeadIn,
      scanned.kind === 'code' ? fenceLeadIn : '',
    ];
    const sketched = leads.some(announcesSketch);
    return mentions.map((mention) => {
      const reference = {
        block,
        ...mention,
        file,
        line,
        lineText,
        above,
        below,
        sketched: sketched || mention.sketched,
      };
      return isExample(reference) ? { ...reference, example: true } : reference;
    });
  });
  return withoutRecords(lines, references);
}
