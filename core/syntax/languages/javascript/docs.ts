import { compose } from '../../../base/text/compose.ts';
import { docSummary } from '../../facts/comments.ts';
import type { SourceFile } from './source-file.ts';
import { indexAt, tokenAt, tokenEnd } from './tokens.ts';

type RawComment = SourceFile['comments'][number];

const FILE_TAG = /@(?:module|file|fileoverview|packageDocumentation)\b/;
const FOR_A_TOOL = /@ts-|eslint|biome-|prettier-|[#@]__|istanbul |[cv]8 ignore|deno-lint|oxlint/;
const DIRECTIVE = compose()`^\/[/*]\s*(?:${FOR_A_TOOL}|TODO|FIXME|-{3}|={3})|^#!`;

const breaksBetween = (file: SourceFile, comment: RawComment, offset: number): number =>
  file.findLine(offset) - file.findLine(comment.start + comment.text.length);

/** The first sentence of the comment that stands directly above an offset. */
export function readDoc(file: SourceFile, offset: number): string | undefined {
  const previous = tokenAt(file.tokens, indexAt(file.tokens, offset) - 1);
  const lines: string[] = [];
  let below = offset;
  for (let index = indexAt(file.comments, offset) - 1; index >= 0; index--) {
    const comment = file.comments[index] as RawComment;
    const trails = previous.text !== '' && file.findLine(comment.start) <= file.findLine(tokenEnd(previous));
    // Editors attach a JSDoc block across a blank line, but at the top of a file it is the file's.
    const reach = comment.text.startsWith('/**') && previous.text !== '' && lines.length === 0 ? 2 : 1;
    if (trails || breaksBetween(file, comment, below) > reach) break;
    below = comment.start;
    if (DIRECTIVE.test(comment.text)) continue;
    if (comment.text.startsWith('/*'))
      return FILE_TAG.test(comment.text) ? undefined : docSummary(comment.text);
    lines.push(comment.text);
  }
  return lines.length > 0 ? docSummary(lines.reverse().join('\n')) : undefined;
}

/** A comment at the top that is about the file, and not about its first declaration. */
export function fileDoc(file: SourceFile): string | undefined {
  const first = file.tokens[0];
  const codeStart = first?.start ?? file.source.length;
  const header = file.comments
    .slice(0, indexAt(file.comments, codeStart))
    .filter(({ text }) => !DIRECTIVE.test(text));
  const blocks: RawComment[] = [];
  for (const comment of header) {
    const last = blocks.at(-1);
    const continues =
      last?.text.startsWith('//') &&
      comment.text.startsWith('//') &&
      breaksBetween(file, last, comment.start) === 1;
    if (last && continues) last.text = file.source.slice(last.start, comment.start + comment.text.length);
    else blocks.push({ ...comment });
  }
  const startsWithImport = first?.text === 'import' || first?.kind === 'string';
  for (const block of blocks) {
    if (/@license|copyright|\blicen[cs]ed?\b/i.test(block.text) && !FILE_TAG.test(block.text)) continue;
    const detached = breaksBetween(file, block, codeStart) > 1 && block !== blocks.at(-1);
    const standsAlone =
      detached || /^\s*\n\s*\n/.test(file.source.substr(block.start + block.text.length, 40));
    const isAboutFile =
      standsAlone || FILE_TAG.test(block.text) || (startsWithImport && block.text.startsWith('/*'));
    const sentence = isAboutFile ? docSummary(block.text) : undefined;
    if (sentence) return sentence;
  }
  return undefined;
}
