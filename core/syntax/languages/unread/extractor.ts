import { shortHash } from '../../../base/text/hash.ts';
import { findRemarks } from '../../facts/comments.ts';
import type { Extractor, Remark } from '../../facts/types.ts';
import { listWords } from '../../facts/words.ts';

/** A tag after the comment marker of any language, to the end of its line or comment. */
const TAGGED = /(?:\/\/|\/\*|\(\*|\{-|--|[#;%'!*])[ \t]*((?:FIXME|HACK|TODO)\b.*?)(?:\*\/|\*\)|-\}|-->|$)/;
const IMPORTED = /\bimport\s+(?:\w+,\s*)?[{(][^{}()]{0,1000}|\bimport\s[\w ,]{1,200}/g;

function findTaggedComments(source: string): Remark[] {
  if (!/FIXME|HACK|TODO/.test(source)) return [];
  const comments = source.split('\n').flatMap((text, at) => {
    const comment = TAGGED.exec(text.slice(0, 1000))?.[1];
    return comment ? [{ text: `/* ${comment} */`, line: at + 1 }] : [];
  });
  return findRemarks(comments);
}

/** Gives what can be told of any text: its FIXMEs, and the names that it may be using. */
export const createUnreadExtractor =
  (isSource: boolean): Extractor =>
  (source) => ({
    shape: shortHash(source),
    symbols: [],
    imports: [],
    references: listWords(isSource ? source : (source.match(IMPORTED)?.join(' ') ?? '')),
    env: [],
    remarks: isSource ? findTaggedComments(source) : [],
    problem: { reason: 'is in a language that ctxd does not read' },
  });
