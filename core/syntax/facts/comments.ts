import { compose } from '../../base/text/compose.ts';
import { clip } from '../../base/text/markdown.ts';
import { blankCode, isFenceLine } from '../../base/text/markdown-lines.ts';
import type { CodeSymbol, Remark } from './types.ts';

export interface Comment {
  /** As written, with its markers. */
  text: string;
  line: number;
}

const MAX_SENTENCE = 200;
const MAX_INSTRUCTION = 400;
const MAX_REMARKS = 40;
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs|cf|approx|al|[A-Z]))[.!?](?=\s+[^a-z\s]|\s*$)/;
const SENTENCE_GAP = compose()`(?<=${SENTENCE_END})\s+`;
const FOR_A_TOOL = /eslint|prettier-|biome-|tslint|noqa|pylint|type:|-\*-|go:|\+build|nolint/; // go:generate
const PRAGMA = /frozen_string_literal|#?region\b|<reference|\{?@inheritdoc|<inheritdoc/;
const NOT_PROSE = compose('i')`^(copyright|\(c\)|©|spdx-|licensed |${FOR_A_TOOL}|${PRAGMA})`;
const SWITCH =
  /(?:js[hl]int|jscs|istanbul|[cv]8|shellcheck|clang-format) (?:\w+ ?[:=]|ignore|disable|off|on\b)/;
const KEYED =
  /(?:rubocop|standard|phpcs|swiftlint|mypy|pyright|pylint|ruff|flake8|isort|fmt|nolint|lint|jscs):/;
const OF_FILE = /(?:vim?|(?:en)?coding|typed): ?\S+$|vim: |(?:es|style|ox|deno-)lint-[a-z]|noinspection /;
/** A line for a linter or an editor. In lower case only, since "Global settings" is prose. */
const DIRECTIVE = compose()`^(?:${SWITCH}|${KEYED}|${OF_FILE})`;
/** All of such a block is for the linter, however many lines its list takes. */
const LINTER_BLOCK = /^\s*\/\*\s*(?:globals?|exported|js[hl]int)\s/;
/** RDoc opens with a heading or a table of fields, and any comment may open with a bare link. */
const PREAMBLE = /^[A-Z][\w ]{0,30}::(?:\s|$)|^={1,3} \S|^(?:[-*] )?https?:\S+$/;
/** The fields of a Swift doc comment, each of which speaks of one parameter or of the result. */
const DOC_FIELD = /^- (?:Parameters?|Returns|Throws)\b[^:]*:/i;
const TRAILING_LINK = /(?<=[.)]) https?:\S+$/;

/** A page's layout and logo. A bare `<div>` may be what the comment is about. */
const BANNER = /<(?:div|img|h[1-6]|picture|source) [^<>]*=[^<>]*>|<\/(?:div|h[1-6]|picture)>\s*$/g;

function stripMarkers(comment: string): string[] {
  return comment
    .replace(/^\s*\/\*+!?|\*+\/\s*$/g, '')
    .split('\n')
    .map((line) => line.replace(/^\s*(\/\/[/!]?|#+(?=\s|$)|\*(?=\s|$))?/, '').trim());
}

function withoutMarkup(text: string): string {
  return text
    .replace(/\{@(?:template|endtemplate|macro)\b[^}]*\}/g, '')
    .replace(/\{@link(?:plain)?\s+[\w.#$]+(?:\([^)}]*\))?[ |]+([^}\s][^}]*)\}/g, '$1')
    .replace(/\{@\w+\s+#?([^}]*)\}/g, '$1')
    .replace(/<(?:see|seealso|paramref|typeparamref)\s+\w+="(?:\w:)?([^"]*)"\s*\/>/g, '$1')
    .replace(/<\/?(?:summary|remarks|para|p|c|code|b|i|em|strong|br|tt|a|see)(?:\s[^>]*)?\/?>/g, '')
    .replace(BANNER, ' ')
    .replace(/:[a-z:]+:`[~.]*([^`]*)`/g, '$1')
    .replace(/\[([^\]]+)\]\([^)]*\)/g, '$1')
    .replace(/(?<![\w\]`)])\[(`[^`]+`|[A-Za-z][^\][]+)\]\[[^\][]*\]/g, '$1') // [`Command`][crate::Command]
    .replace(/\[(`[^`]+`)\]/g, '$1')
    .replace(/(?<![\w*/])\*{3}(\w+)\*{3}/g, '$1')
    .replace(/(?<![\w*/])\*\*(\w[^*]*[\w.])\*\*(?![\w*])/g, '$1')
    .replace(/^\s*> (?=[A-Z])/, '')
    .replace(/\s+/g, ' ')
    .trim();
}

function extractSentence(paragraph: string): string {
  const text = withoutMarkup(paragraph.slice(0, 1000));
  const end = text.search(SENTENCE_END);
  return clip(end === -1 ? text : text.slice(0, end + 1), MAX_SENTENCE);
}

/** A warning's second sentence often says what to do, so it keeps as many whole sentences as fit. */
function extractInstruction(paragraph: string): string {
  const [first = '', ...later] = withoutMarkup(paragraph.slice(0, 1000)).split(SENTENCE_GAP);
  let text = clip(first, MAX_INSTRUCTION);
  for (const sentence of later) {
    if (text.length + sentence.length >= MAX_INSTRUCTION || sentence.endsWith(':')) break;
    text += ` ${sentence}`;
  }
  return text;
}

const CONNECTIVE = /\b(an?|the|of|to|for|in|on|by|with|from|and|or|as|is|are|that|when|if|using|into|given)$/;
/** A longer line may only have been wrapped. */
const MAX_UNWRAPPED = 55;

/** With a capital, these are never in the middle of a sentence. */
const OPENER = /^(This|It|These|Returns|Throws|Raises|Panics|If|When|Otherwise) [a-z]/;

/** A sentence with no full stop ends where the next line starts another. */
function endsUnmarked(last: string, next: string): boolean {
  if (!/ .*[\w`)]$/.test(last) || CONNECTIVE.test(last)) return false;
  if (OPENER.test(next)) return true;
  return / [a-z]+$/.test(last) && last.length <= MAX_UNWRAPPED && /^[A-Z][a-z]+ [a-z]/.test(next);
}

function readSummary(comment: string): string | undefined {
  if (LINTER_BLOCK.test(comment)) return undefined;
  const paragraph: string[] = [];
  for (const raw of stripMarkers(comment.slice(0, 2000))) {
    const line = raw.replace(
      /^(?:[@\\](?:description|desc|brief|summary|file|fileoverview)\b|<summary>)\s*/,
      '',
    );
    if (/^@(module|packageDocumentation)\b/.test(line) && paragraph.length === 0) continue;
    if (/^(@\w|>>>|<\/summary>|<(param|returns|typeparam|example)\b|:param\b)/.test(line)) break;
    if (DOC_FIELD.test(line) || (isFenceLine(line) && line.includes('`'))) break;
    if (DIRECTIVE.test(line)) continue;
    if (endsUnmarked(paragraph.at(-1) ?? '', line)) break;
    if (paragraph.length === 0 && PREAMBLE.test(line)) continue;
    if (paragraph.at(-1)?.endsWith(':') && /^(?:[-*•]|1\.) /.test(line)) break;
    if (/\p{L}/u.test(line)) paragraph.push(line);
    else if (paragraph.length > 0) break;
  }
  const sentence = extractSentence(paragraph.join(' ').replace(TRAILING_LINK, ''));
  return sentence && !NOT_PROSE.test(sentence) ? sentence : undefined;
}

/** JSDoc's, Javadoc's and PHPDoc's tag, or Go's paragraph. Sphinx's directive is often about one parameter. */
const DEPRECATION = /^[\s/*#]*@deprecated\b|^\s*\/\/ Deprecated: /m;
const DEPRECATED = /^deprecated(?:[:.]|$)/i;

/** The first sentence of a doc comment or docstring, marked if it is deprecated; nothing for a licence or a tool's directive. */
export function docSummary(comment: string): string | undefined {
  const summary = readSummary(comment);
  if (!comment.includes('eprecated') || !DEPRECATION.test(comment) || DEPRECATED.test(summary ?? ''))
    return summary;
  return summary ? `Deprecated: ${summary}` : 'Deprecated.';
}

/** By its doc comment or by an annotation. */
export const isDeprecated = ({ doc = '', decorators = [] }: CodeSymbol): boolean =>
  DEPRECATED.test(doc) || decorators.some((name) => /^(deprecated|obsolete)$/i.test(name));

const TAG_HINT = /FIXME|HACK|XXX|TODO|WARN|IMPORTANT|CAUTION|SECURITY|nvariant|INVARIANT|arning:/;
const RULE_HINT = /[Mm]ust|MUST|ever|EVER|o not|O NOT|in sync|rder matters/;
/** A quick test that clears most comments. A word that may start in either case lacks its first letter. */
const MAY_REMARK = compose()`${TAG_HINT}|${RULE_HINT}`;
const TAGS: readonly [Remark['kind'], RegExp][] = [
  ['fixme', /^@?FIXME\b(?:\([^)]*\))?[\s:,-]*/],
  ['hack', /^(?:XXX:? )?HACK\b(?:\([^)]*\))?[\s:,-]*/],
  ['todo', /^@?(?:TODO|XXX)\b(?:\([^)]*\))?[\s:,-]*/],
  ['invariant', /^(?:INVARIANT\b|Invariant:)[\s:-]*/],
  ['warning', /^(?:(?:WARNING|WARN|IMPORTANT|CAUTION|SECURITY)\b|Warning:)[\s:!-]*/],
];
const SHOUTED = /\b(?:MUST|NEVER(?! is)|DO NOT(?! EDIT))\b/;
const IN_ORDER = /(?:be called|be run|run|happen|come) (?:before|after|first|last|once)/; // "must run first"
const MUST = compose()`\b[Mm]ust (?:never|always|(?:be kept|stay|remain) in sync|${IN_ORDER})\b`;
const FORBIDS = /^(?:Do not|Never) (?:call|change|remove|reorder|import|modify|rename|mutate)\b/;
const IN_SYNC = /\b(?:[Kk]eep (?:\w+ ){0,3}|(?:should|needs? to) (?:be|stay) (?:kept )?)in sync with\b/;
// A bare "must" is mostly a parameter's description; these forms state a rule about the code.
const STATED_RULE = compose()`${SHOUTED}|${MUST}|${FORBIDS}|${IN_SYNC}|\b[Oo]rder matters\b`;
/** Its subject is in the sentence before. */
const LEANS_BACK = /^(It|This|They|These|Must|MUST|Should)\b/;

/** Joins runs of line comments, so that a sentence can span them. */
function joinRuns(comments: readonly Comment[]): Comment[] {
  const blocks: Comment[] = [];
  let nextLine = -1;
  for (const { text, line } of comments) {
    const isLineComment = !text.startsWith('/*') && !text.trimEnd().includes('\n');
    const last = blocks.at(-1);
    if (last && isLineComment && line === nextLine) last.text += `\n${text.trimEnd()}`;
    else blocks.push({ text: text.trimEnd(), line });
    nextLine = isLineComment ? line + 1 : -1;
  }
  return blocks;
}

const findTag = (line: string): (typeof TAGS)[number] | undefined => TAGS.find(([, tag]) => tag.test(line));

const continuesParagraph = (line = ''): boolean =>
  line !== '' && !line.startsWith('@') && !DOC_FIELD.test(line) && !findTag(line) && !NOT_PROSE.test(line);

function remarksInParagraph(lines: string[], line: number): Remark[] {
  const text = lines.join(' ');
  const tag = findTag(text);
  if (tag) return [{ kind: tag[0], text: extractInstruction(text.replace(tag[1], '')), line }];
  if (text.startsWith('@') || DOC_FIELD.test(text)) return [];
  const sentences = text.replace(/^https?:\S+ /, '').split(/(?<=[.!?])\s+(?=[A-Z])/);
  const at = sentences.findIndex((sentence) => STATED_RULE.test(sentence));
  if (at === -1) return [];
  const start = at > 0 && LEANS_BACK.test(sentences[at] ?? '') ? at - 1 : at;
  return [{ kind: 'invariant', text: extractInstruction(sentences.slice(start).join(' ')), line }];
}

/** FIXMEs, warnings and stated rules among a file's comments, which come in source order. */
export function findRemarks(comments: readonly Comment[]): Remark[] {
  const remarks: Remark[] = [];
  for (const block of joinRuns(comments)) {
    if (!MAY_REMARK.test(block.text)) continue;
    // What a fenced example says is no rule of the code.
    const lines = blankCode(stripMarkers(block.text), { mayBeRst: true });
    for (let start = 0, end = 1; start < lines.length; start = end++) {
      if (!lines[start]) continue;
      while (continuesParagraph(lines[end])) end++;
      remarks.push(...remarksInParagraph(lines.slice(start, end), block.line + start));
    }
  }
  return remarks.slice(0, MAX_REMARKS);
}
