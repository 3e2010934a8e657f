import { MARK, type Tokens } from '../../lexing/tokens.ts';
import type { Syntax } from './description.ts';

const ENDS_UNFINISHED = /^(?:[=,.&|+:\\]|extends|with|where|when|and|or)$/;
const GOES_ON = /^(?:[{(.=:|&?+-]|extends|with|where|derives|when|throws|async|else|and|or)$/;

const findColumn = ({ source, starts }: Tokens, at: number): number =>
  (starts[at] ?? 0) - source.lastIndexOf('\n', starts[at]);

const endsInArrow = (tokens: Tokens, last: number): boolean =>
  tokens.isOperator(last - 1, '=>') || tokens.isOperator(last - 1, '->');

function findSemicolonEnd(tokens: Tokens, from: number, to: number): number {
  for (let at = from; at < to; at = tokens.after(at)) {
    const next = tokens.after(at);
    const goesOn = tokens.kinds[next] === MARK ? !/^[@(}]$/.test(tokens.text(next)) : tokens.is(next, 'as');
    if (tokens.is(at, ';') || (tokens.is(at, '{') && !goesOn)) return next;
  }
  return to;
}

/** The token past the statement whose keyword is at `from`, and whose line starts at the token `first`. */
export function findStatementEnd(
  { statements }: Syntax,
  tokens: Tokens,
  [first, from, to]: [first: number, from: number, to: number],
  startsDeclaration: (at: number) => boolean,
): number {
  if (statements === 'semicolon') return Math.min(findSemicolonEnd(tokens, from, to), to);
  let isIndented = false;
  for (let at = tokens.after(from); at < to; at = tokens.after(at)) {
    if (tokens.is(at - 1, ';') && !isIndented) return at;
    if (tokens.line(at) === tokens.endLine(at - 1)) continue;
    const isUnfinished = ENDS_UNFINISHED.test(tokens.text(at - 1)) || endsInArrow(tokens, at - 1);
    if (statements === 'indentation') {
      isIndented ||= isUnfinished && /^(?:[:=>]|with)$/.test(tokens.text(at - 1));
      if (isIndented && findColumn(tokens, at) > findColumn(tokens, first)) continue;
    }
    if (!(isUnfinished || GOES_ON.test(tokens.text(at))) || startsDeclaration(at)) return at;
  }
  return to;
}
