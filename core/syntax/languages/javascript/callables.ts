import type { ArrowFunctionExpression, Expression, Function as FunctionNode, Node } from 'oxc-parser';
import { shortHash } from '../../../base/text/hash.ts';
import type { CodeSymbol } from '../../facts/types.ts';
import { render } from './signature.ts';
import type { SourceFile } from './source-file.ts';
import { indexAt, textAt, tokenAt } from './tokens.ts';

export type Callable = FunctionNode | ArrowFunctionExpression;

/** The value under `as`, `satisfies` and `!`. */
export function unwrap(node: Expression): Expression {
  let value = node;
  while (
    value.type === 'TSAsExpression' ||
    value.type === 'TSSatisfiesExpression' ||
    value.type === 'TSNonNullExpression'
  ) {
    value = value.expression;
  }
  return value;
}

const CALLABLE_TYPES = new Set([
  'ArrowFunctionExpression',
  'FunctionExpression',
  'FunctionDeclaration',
  'TSDeclareFunction',
  'TSEmptyBodyFunctionExpression',
]);

export function isCallable(node: Node | null | undefined): node is Callable {
  return CALLABLE_TYPES.has(node?.type ?? '');
}

/** Longer type parameters would leave a signature no room for its parameters. */
const MAX_TYPE_PARAMETERS = 250;

function renderHeader(file: SourceFile, start: number, end: number, { typeParameters }: Callable): string {
  const header = render(file, start, end);
  if (!typeParameters || header.length <= MAX_TYPE_PARAMETERS) return header;
  if (render(file, typeParameters.start, typeParameters.end).length <= MAX_TYPE_PARAMETERS) return header;
  return `${render(file, start, typeParameters.start + 1)}…>${render(file, typeParameters.end, end)}`;
}

/** A function's header: its text from `start` up to its body. */
export function readHeader(file: SourceFile, start: number, callable: Callable): string {
  if (!callable.body) return renderHeader(file, start, callable.end, callable);
  let end = indexAt(file.tokens, callable.body.start);
  while (textAt(file.tokens, end - 1) === '(') end--;
  const header = renderHeader(file, start, tokenAt(file.tokens, end).start, callable);
  return callable.type === 'ArrowFunctionExpression' ? `${header} …` : header;
}

/** `a,...b` for `(a: A, ...b: B[])`; nothing once a parameter has a default or is destructured. */
function parameterList({ tokens }: SourceFile, headerEnd: number): string | undefined {
  const close = headerEnd - (textAt(tokens, headerEnd - 1) === '=>' ? 2 : 1);
  if (textAt(tokens, close) !== ')') return textAt(tokens, close);
  let list = '';
  let inType = false;
  for (let index = tokenAt(tokens, close).partner + 1, depth = 0; index < close; index++) {
    const { text, partner } = tokenAt(tokens, index);
    if (text === '=' || (partner > index && !inType)) return undefined;
    if (partner > index) index = partner;
    else if (text === '<' || text === '>') depth += text === '<' ? 1 : -1;
    else if (text === ':' || text === '?') inType = true;
    else if (text === ',' && depth === 0) inType = false;
    if (!inType) list += text;
  }
  return list.replace(/,$/, '');
}

function forwardingTarget(
  file: SourceFile,
  callable: Callable,
  first: number,
  end: number,
): string | undefined {
  if (end - first > 60) return undefined;
  const parameters = parameterList(
    file,
    callable.returnType ? indexAt(file.tokens, callable.returnType.start) : first,
  );
  if (!parameters) return undefined;
  const code = file.tokens
    .slice(first, end)
    .map(({ text }) => (text === 'return' || text === 'await' || text === ';' ? '' : text));
  const [, target, passed] = /^\{?([\w$#]+(?:\.[\w$#]+)*)\(([\w$.,]*?),?\)\}?$/.exec(code.join('')) ?? [];
  const isPlainCall = !code.some(
    (text) => text === 'new' || text === 'throw' || text === 'void' || text === 'yield' || text === 'typeof',
  );
  const addsMeaning = callable.returnType?.typeAnnotation.type === 'TSTypePredicate';
  return passed === parameters && isPlainCall && !addsMeaning ? target : undefined;
}

export function bodyFacts(file: SourceFile, callable: Callable): Pick<CodeSymbol, 'body' | 'forwardsTo'> {
  if (!callable.body) return {};
  const [first, end] = [indexAt(file.tokens, callable.body.start), indexAt(file.tokens, callable.body.end)];
  const body = shortHash(file.canonical.slice(first, end).join(''));
  const forwardsTo = forwardingTarget(file, callable, first, end);
  return forwardsTo ? { body, forwardsTo } : { body };
}
