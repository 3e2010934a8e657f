import { compose } from '../../base/text/compose.ts';
import { type Fence, type MarkdownLine, scanMarkdown } from '../../base/text/markdown-lines.ts';
import { BLOCK_END, BLOCK_START } from '../../publish/refresh/agents-block.ts';
import { findScripts, markArguments } from './commands.ts';
import { findScopes } from './front-matter.ts';
import { withoutRecords } from './history.ts';
import { findPaths, parseSymbols } from './mentions.ts';
import { KEEP_MARK, type Mention, type Reference } from './reference.ts';

/** A fence in a programming language shows how code looks; its names are made up as often as not. */
const COMMAND_FENCE =
  /^(|sh|bash|zsh|fish|shell|console|terminal|powershell|pwsh|ps1|cmd|bat|text|txt|plain|plaintext|tree)$/;
const CODE_SPAN = /`{1,3}([^`]+)`{1,3}/g;
// Cursor writes [text](mdc:target), Kiro #[[file:target]] and Copilot #file:target.
const FILE_OPENER = /\]\(mdc:|#(?:\[\[)?file:/;
const OPENER = /\]\(<|\]\(|^ {0,3}\[[^\]^]{1,100}\]: +/; // [text](target), or [label]: target
const LINK_TARGET = compose(
  'g',
)`(${FILE_OPENER}|${OPENER})((?<=<)[^<>]{1,300}|(?:[^\s()<>]|\([^\s()]{0,100}\)){1,300})`;
const SUCH_AS =
  /e\.g\.|for (example|instance)\b|such as\b|hypothetical|(something|names?|named|files?|paths?) like\b/;
const EXAMPLE_LABEL = /examples?( \w+)?\**:(?!\w)|like(?= `)/; // "**Example names**:"
const GIVES_EXAMPLE = compose('gi')`\b(${SUCH_AS}|${EXAMPLE_LABEL})`;
const OPENS_BLOCK = /^\s*([-*+] |\d+[.)] |[#|]|$)/;
const SENTENCE_END = /\.\s+(?=[A-Z])/;

const blank = (text: string): string => ' '.repeat(text.length);

function linkTo(target: string, column: number): Mention[] {
  const text = target.split(/[#?]|:L?\d|\]\]\W*$|[.,]$/, 1)[0] ?? '';
  const local = /\w/.test(text) && !/^\/\/|[:*{}$]|\.\.\./.test(text);
  return local ? [{ kind: 'path', text, column, setting: 'link' }] : [];
}

/** What follows "such as" and its like is an example, up to the end of the sentence. */
function markExample<T extends Mention>(mention: T, line: string, above = ''): T {
  const text = `${above} ${line}`;
  const at = above.length + 1 + mention.column;
  const starts = Array.from(text.matchAll(GIVES_EXAMPLE), (words) => words.index + words[0].length);
  const start = starts.findLast((end) => end <= at);
  const example = start !== undefined && !SENTENCE_END.test(text.slice(start, at));
  return example ? { ...mention, example } : mention;
}

function mentionsInProse(line: string): Mention[] {
  const found: Mention[] = [];
  const rest = line
    .replace(CODE_SPAN, (whole: string, span: string, at: number) => {
      const text = span.trim();
      const column = at + whole.indexOf(text);
      found.push(
        ...markArguments(text, column, findPaths(text, column, 'code')),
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
  return found;
}

const DRAWS_TREE = /^[\s│|]*(?:[├└|`+][─-]{1,3} ?)?/; // "│  ├── cart.ts"
const ENTRY = /^\S+(\s*$|\s\s|\s\W)/; // A name alone, or with a remark set apart
const SHELL_FENCE = /^(sh|bash|zsh|fish|shell|console|terminal|powershell|pwsh|ps1|cmd|bat)$/;

function mentionsInFence(line: string, fence: Fence, changedFolder: boolean): Mention[] {
  const branch = DRAWS_TREE.exec(line)?.[0].length ?? 0;
  // An unindented folder is the drawing's root, which often bears the project's name.
  const isEntry = ({ column, use, text }: Mention): boolean =>
    column === branch && !use && (branch > 0 || !text.endsWith('/')) && ENTRY.test(line.slice(branch));
  const paths = markArguments(line, 0, findPaths(line, 0, 'fence'), SHELL_FENCE.test(fence.language)).map(
    (path): Mention => (isEntry(path) ? { ...path, use: 'diagram' } : path),
  );
  const scripts = findScripts(line, 0, 'fence').map((script) => ({
    ...script,
    elsewhere: script.elsewhere || changedFolder,
  }));
  return [...paths, ...scripts].map((mention) => ({ ...mention, fence: fence.line }));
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
  let changedFolder = false;
  let inBlock = false;
  let inComment = false;
  let keepNext = false;
  return ({ kind, text: line, fence }) => {
    if (kind === 'code') {
      changedFolder ||= /(^|\s)cd /.test(line);
      return readsFence && !line.includes(KEEP_MARK) ? mentionsInFence(line, fence, changedFolder) : [];
    }
    readsFence = false;
    changedFolder = false;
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
      readsFence = !kept && COMMAND_FENCE.test(fence.language);
      return [];
    }
    inComment = visible.open;
    return kept ? [] : mentionsInProse(visible.text);
  };
}

const MAX_LINE_LENGTH = 10_000;

/** `scopeKey` is the key of the front matter that holds a rule's globs. */
export function referencesInMarkdown(file: string, text: string, scopeKey?: string): Reference[] {
  const read = lineReader();
  const { lines } = scanMarkdown(text.split('\n').map((line) => line.slice(0, MAX_LINE_LENGTH)));
  const scopes = scopeKey ? findScopes(lines, scopeKey) : undefined;
  const continues = (index: number): boolean =>
    lines[index]?.kind === 'prose' &&
    lines[index - 1]?.kind === 'prose' &&
    !OPENS_BLOCK.test(lines[index].text) &&
    !lines[index - 1]?.text.startsWith('#');
  const references = lines.flatMap((scanned, index) => {
    const { line, text: lineText } = scanned;
    const mentions = scopes?.get(line) ?? read(scanned);
    if (mentions.length === 0) return [];
    const above = continues(index) ? lines[index - 1]?.text : undefined;
    const below = continues(index + 1) ? lines[index + 1]?.text : undefined;
    return mentions.map((mention) =>
      markExample({ ...mention, file, line, lineText, above, below }, lineText, above),
    );
  });
  return withoutRecords(lines, references);
}
