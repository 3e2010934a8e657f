import { compose } from '../../base/text/compose.ts';
import { type MarkdownLine, scanMarkdown } from '../../base/text/markdown-lines.ts';
import { BLOCK_END, BLOCK_START } from '../../publish/refresh/agents-block.ts';
import { findPaths, findScripts, parseSymbols } from './mentions.ts';
import { KEEP_MARK, type Mention, type Reference } from './reference.ts';

/** A fence in a programming language shows how code looks; its names are made up as often as not. */
const COMMAND_FENCE =
  /^(|sh|bash|zsh|fish|shell|console|terminal|powershell|pwsh|ps1|cmd|bat|text|txt|plain|plaintext|tree)$/;
const CODE_SPAN = /`{1,3}([^`]+)`{1,3}/g;
const OPENER = /\]\(<|\]\(|^ {0,3}\[[^\]^]{1,100}\]: +/; // [text](target), or [label]: target
const LINK_TARGET = compose('g')`(${OPENER})((?<=<)[^<>]{1,300}|(?:[^\s()<>]|\([^\s()]{0,100}\)){1,300})`;
const GIVES_EXAMPLE =
  /\b(e\.g\.|for (example|instance)\b|such as\b|(something|names?|named|files?|paths?) like\b|examples?:(?!\w))/gi;
const SENTENCE_END = /\.\s+(?=[A-Z])/;

const blank = (text: string): string => ' '.repeat(text.length);

function linkTo(target: string, column: number): Mention[] {
  const text = target.split(/[#?]|:L?\d/, 1)[0] ?? '';
  const local = /\w/.test(text) && !/^\/\/|[:*{}$]|\.\.\./.test(text);
  return local ? [{ kind: 'path', text, column, setting: 'link' }] : [];
}

/** What follows "such as" and its like is an example, up to the end of the sentence. */
function markExamples(line: string, mentions: Mention[]): Mention[] {
  const starts = Array.from(line.matchAll(GIVES_EXAMPLE), (words) => words.index + words[0].length);
  return mentions.map((mention) => {
    const start = starts.findLast((at) => at <= mention.column);
    const example = start !== undefined && !SENTENCE_END.test(line.slice(start, mention.column));
    return example && mention.setting !== 'link' ? { ...mention, example } : mention;
  });
}

function mentionsInProse(line: string): Mention[] {
  const found: Mention[] = [];
  const rest = line
    .replace(CODE_SPAN, (whole: string, span: string, at: number) => {
      const text = span.trim();
      const column = at + whole.indexOf(text);
      found.push(
        ...findPaths(text, column, 'code'),
        ...parseSymbols(text, column),
        ...findScripts(text, column, 'code'),
      );
      return blank(whole);
    })
    .replace(LINK_TARGET, (whole: string, opening: string, target: string, at: number) => {
      found.push(...linkTo(target, at + opening.length));
      return blank(whole);
    });
  found.push(...findPaths(rest, 0, 'prose'), ...findScripts(rest, 0, 'prose'));
  return markExamples(line, found);
}

function mentionsInFence(line: string): Mention[] {
  return markExamples(line, [...findPaths(line, 0, 'fence'), ...findScripts(line, 0, 'fence')]);
}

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
function lineReader(): (line: MarkdownLine) => Mention[] {
  let readsFence = false;
  let inBlock = false;
  let inComment = false;
  let keepNext = false;
  return ({ kind, text: line, fence }) => {
    if (kind === 'code') return readsFence && !line.includes(KEEP_MARK) ? mentionsInFence(line) : [];
    readsFence = false;
    if (inBlock || line.trim() === BLOCK_START) {
      inBlock = line.trim() !== BLOCK_END;
      return [];
    }
    if (!line.trim()) return [];
    const kept = keepNext || line.includes(KEEP_MARK);
    const visible = withoutComments(line, inComment);
    keepNext = line.includes(KEEP_MARK) && !visible.text.trim();
    if (fence && !inComment) {
      readsFence = !kept && COMMAND_FENCE.test(fence.language);
      return [];
    }
    inComment = visible.open;
    return kept ? [] : mentionsInProse(visible.text);
  };
}

const MAX_LINE_LENGTH = 10_000;

export function referencesInMarkdown(file: string, text: string): Reference[] {
  const read = lineReader();
  const { lines } = scanMarkdown(text.split('\n').map((line) => line.slice(0, MAX_LINE_LENGTH)));
  return lines.flatMap((scanned) =>
    read(scanned).map((mention) => ({ ...mention, file, line: scanned.line, lineText: scanned.text })),
  );
}
