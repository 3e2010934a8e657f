// Tells code, comments and front matter from prose. It is not a library because hooks and the gate read Markdown:
// markdown-it takes 8 to 12 ms to load and read one page, and marked 25 to 35, even bundled and precompiled.

export interface Fence {
  /** The first word after the opening marks, in lower case; '' if there is none. */
  language: string;
  /** The line of the opening marks, counted from 1. */
  line: number;
}

/** A `fence` line holds the marks around `code`. A `comment` is one that starts a line. */
export type MarkdownLine = { text: string; line: number } & (
  | { kind: 'prose' | 'comment' | 'front-matter'; fence?: undefined }
  | { kind: 'fence' | 'code'; fence: Fence }
);

export interface ScannedMarkdown {
  lines: MarkdownLine[];
  /** Where a fence or a comment opens that runs to the end of the text. */
  unclosed?: MarkdownLine;
}

interface Marks {
  /** The indentation, quotation marks and bullet before the marks. */
  lead: string;
  marks: string;
  info: string;
}

const FENCE = /^(?<lead>[\s>]*(?:(?:[-*+]|\d{1,3}[.)]) +)?)(?<marks>`{3,}(?![^`]*`)|~{3,})(?<info>.*)/s;
const CODE_INDENT = 4;

const readMarks = (text: string): Marks | undefined => FENCE.exec(text)?.groups as Marks | undefined;

/** Whether a line could open or close a fence, for readers that see one line alone. */
export const isFenceLine = (text: string): boolean => FENCE.test(text);

function closes(opening: Marks, { lead, marks, info }: Marks): boolean {
  const isAligned = lead.length < opening.lead.length + CODE_INDENT && !/[^\s>]/.test(lead);
  const isQuotedAlike = lead.includes('>') === opening.lead.includes('>');
  return isAligned && isQuotedAlike && marks.startsWith(opening.marks) && !info.trim();
}

/** A fence ends with the quotation or the list item that holds it. */
function leavesContainer({ lead }: Marks, text: string): boolean {
  if (lead.includes('>')) return !text.trimStart().startsWith('>');
  return (lead.length >= CODE_INDENT || lead.trim() !== '') && /^\S/.test(text);
}

function countFrontMatter(texts: readonly string[]): number {
  const isRule = (text = ''): boolean => /^\ufeff?---\s*$/.test(text);
  if (!isRule(texts[0])) return 0;
  // A page may also open with a rule, a heading and a label such as "Decision:".
  const firstEntry = texts.find((text, index) => index > 0 && /^[^#\s]/.test(text)) ?? '';
  const hasKey = /^[\w-]+:/.test(texts[1] ?? '') || /^[a-z][\w-]*:/.test(firstEntry);
  return hasKey ? texts.findIndex((text, index) => index > 0 && isRule(text)) + 1 : 0;
}

/** With `mayBeRst`, a bare row of tildes is the underline of a reStructuredText heading and opens no fence. */
export function scanMarkdown(texts: readonly string[], { mayBeRst = false } = {}): ScannedMarkdown {
  const frontMatter = countFrontMatter(texts);
  let open: (Marks & { fence: Fence }) | undefined;
  let commentLine: number | undefined;
  const lines = texts.map((text, index): MarkdownLine => {
    const line = index + 1;
    if (index < frontMatter) return { kind: 'front-matter', text, line };
    const found = readMarks(text);
    if (open) {
      const { fence } = open;
      const isClosing = found && closes(open, found);
      if (isClosing || leavesContainer(open, text)) open = undefined;
      if (isClosing || open) return { kind: isClosing ? 'fence' : 'code', text, line, fence };
    }
    if (commentLine || text.trimStart().startsWith('<!--')) {
      commentLine = text.includes('-->') ? undefined : (commentLine ?? line);
      return { kind: 'comment', text, line };
    }
    if (!found || (mayBeRst && /^[\s~]+$/.test(text))) return { kind: 'prose', text, line };
    open = { ...found, fence: { language: found.info.trim().toLowerCase().replace(/\s.*/s, ''), line } };
    return { kind: 'fence', text, line, fence: open.fence };
  });
  return { lines, unclosed: lines[(open?.fence.line ?? commentLine ?? 0) - 1] };
}

/** The same lines, with front matter and fenced code made empty. */
export function blankCode(texts: readonly string[], options?: { mayBeRst: boolean }): string[] {
  const { lines } = scanMarkdown(texts, options);
  return lines.map(({ kind, text, fence }) => (fence || kind === 'front-matter' ? '' : text));
}
