// Ruby's declarations are calls without parentheses, nested by `do … end`.
import type { Tokens } from '../lexing/tokens.ts';
import { readChain, type Span, splitStatements } from './code.ts';

export interface Statement {
  /** The last name of its call, as in `t.string`. */
  name: string;
  line: number;
  args: Span[];
  span: Span;
  block: Statement[];
}

const OPENS_BLOCK = /^(if|unless|case|while|until|for|begin|def|class|module)$/;
const ENDS_ARGUMENTS = /^(do|if|unless)$/;

function readStatement(tokens: Tokens, [from, to]: Span): [Statement, opensBlock: boolean] {
  const chain = readChain(tokens, from);
  // In `scope ::Admin` and `get :index`, the colon starts an argument.
  const last = chain.findLast(({ at }) => at === from || tokens.is(at - 1, '.'));
  const start = last?.end ?? from;
  let end = start;
  const isKeyword = (at: number): boolean =>
    !tokens.is(at + 1, ':') && !tokens.is(at - 1, ':') && !tokens.is(at - 1, '.');
  while (end < to && !(ENDS_ARGUMENTS.test(tokens.text(end)) && isKeyword(end))) end = tokens.after(end);
  const isBraced = tokens.is(start, '{');
  const statement = {
    name: last?.name ?? '',
    line: tokens.line(from),
    args: last?.args ?? (isBraced ? [] : tokens.split(start, Math.min(end, to))),
    span: [from, to] as const,
    block: isBraced ? readStatements(tokens, [start + 1, tokens.partner(start)]) : [],
  };
  const equals = tokens.find('=', from, to);
  const isEndless = tokens.is(from, 'def') && equals < to && tokens.start(equals) > tokens.end(equals - 1);
  const isCompound =
    (OPENS_BLOCK.test(tokens.text(from)) && !isEndless) ||
    (equals + 1 < to && OPENS_BLOCK.test(tokens.text(equals + 1)));
  return [statement, (isCompound || tokens.find('do', from, to) < to) && !tokens.is(to - 1, 'end')];
}

export function readStatements(tokens: Tokens, span: Span = [0, tokens.count]): Statement[] {
  const open: Statement[][] = [[]];
  for (const part of splitStatements(tokens, span)) {
    if (tokens.is(part[0], 'end')) {
      if (open.length > 1) open.pop();
      continue;
    }
    const [statement, opensBlock] = readStatement(tokens, part);
    open.at(-1)?.push(statement);
    if (opensBlock) open.push(statement.block);
  }
  return open[0] ?? [];
}

export const flattenStatements = (statements: readonly Statement[]): Statement[] =>
  statements.flatMap((statement) => [statement, ...flattenStatements(statement.block)]);
