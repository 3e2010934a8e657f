import type { Term } from '../../uses/types.ts';
import {
  ASSIGNMENT,
  BLOCK,
  child,
  construct,
  type Description,
  each,
  GROUP,
  type Handler,
  LAST,
  type Node,
  RETURN,
  readClosure,
  select,
  type Walker,
} from '../../uses/walker.ts';
import { DECLARATIONS, findType, listArguments, RECEIVER, readPath } from './kotlin-use-declarations.ts';

/** The grammar ends a class at the end of its first line, unless the constructor starts on that. */
const BREAK_BEFORE_CONSTRUCTOR = /\n(?<=\bclass [^(){}\n]+\n)(?=[\s\w@]{0,200}\bconstructor\s*\()/g;
/** The standard functions whose lambdas have no receiver. Any other may bring members of its own into scope. */
const PLAIN_LAMBDA =
  /^(?:let|also|use|lazy|repeat|synchronized|takeIf|any|all|none|(?:forEach|map|flatMap|filter|first|find|sortedBy|groupBy)\w*)$/;
function readName(node: Node, walker: Walker): Term {
  const name = walker.take(node);
  if (/^(?:null|true|false)$/.test(name)) return null;
  const mayBeMember =
    walker.findLocal(RECEIVER) !== undefined &&
    walker.findLocal(name) === undefined &&
    !/^\p{Lu}/u.test(name);
  const original =
    walker.file.uses[walker.get(walker.findDefined(name, 0) ?? -1)?.type as number]?.name ?? name;
  if (!mayBeMember || original !== name) return walker.readName(node);
  walker.guess(name, node.start);
  return walker.file.uses.length - 1;
}

function readLambda(node: Node, walker: Walker, expected: Term, hasReceiver = true): Term {
  return readClosure(node, walker, expected, () => {
    if (hasReceiver) walker.define(RECEIVER, 'variable', node.start, { type: null });
    if (!child(node, 'lambda_parameters')) walker.define('it', 'variable', node.start, { type: null });
    walker.readAll(node.children);
  });
}

const readCall: Handler = (node, walker) => {
  const lambda = child(child(node, 'annotated_lambda'), 'lambda_literal');
  // `run(1) { … }` is parsed as a call of a call.
  const [first] = node.children;
  const call = lambda && first?.type === 'call_expression' && !child(node, 'value_arguments') ? first : node;
  let written = call.children[0];
  // The grammar makes `!f()` a call of `!f`.
  while (written?.type === 'unary_expression' && !walker.text(written).endsWith('!!'))
    written = written.children.at(-1);
  const name = walker.text(written?.type === 'navigation_expression' ? written.children.at(-1) : written);
  const callee = walker.read(written);
  const passed = listArguments(call, walker);
  // A trailing lambda fills the last parameter, past any with defaults, so it leaves the count open.
  if (lambda)
    passed.push({ isSpread: true, read: () => readLambda(lambda, walker, null, !PLAIN_LAMBDA.test(name)) });
  return walker.call(
    callee,
    node.start,
    passed,
    'call',
    walker.readAll(child(call, 'type_arguments')?.children),
  );
};

export const KOTLIN: Description = {
  grammar: 'kotlin',
  blanked: BREAK_BEFORE_CONSTRUCTOR,
  names: ['identifier'],
  handlers: {
    ...DECLARATIONS,

    user_type: (node, walker) => [
      'instance',
      readPath(select(node, 'identifier'), walker, 'type'),
      ...walker.readAll(select(node, 'type_arguments').at(-1)?.children),
    ],
    constructor_invocation: (node, walker) =>
      construct(walker, walker.read(findType(node)), node.start, listArguments(node, walker)),
    ...each('nullable_type type_projection function_body as_expression', LAST),

    identifier: readName,
    this_expression(node, walker) {
      if (walker.take(node) !== 'this') return null;
      const receiver = walker.findLocal(RECEIVER);
      return receiver === undefined ? walker.self() : ['definition', receiver];
    },
    super_expression: (node, walker) => (node.children.length === 0 ? walker.self('super') : null),
    navigation_expression(node, walker) {
      const [object, name] = [node.children[0], node.children.at(-1)];
      const receiver = walker.read(object);
      return walker.take(name) === 'class' || object === name ? null : walker.readMember(receiver, name);
    },
    call_expression: readCall,
    value_argument(node, walker) {
      if (node.children.length > 1) walker.take(node.children[0]);
      return walker.read(node.children.at(-1));
    },
    infix_expression(node, walker) {
      const [left, name, right] = node.children;
      return walker.call(walker.readMember(walker.read(left), name), node.start, [walker.toArgument(right)]);
    },
    callable_reference: (node, walker) => void walker.read(findType(node)),
    lambda_literal: (node, walker, expected) => readLambda(node, walker, expected),
    unary_expression(node, walker) {
      const value = walker.readAll(node.children).at(-1) ?? null;
      return walker.text(node).endsWith('!!') ? ['union', value] : null;
    },
    parenthesized_expression: GROUP,
    assignment: ASSIGNMENT,
    string_literal(node, walker) {
      walker.readAll(node.children);
      walker.guessMatches(node, /(?<!\\)\$(\p{L}\w*)/gu);
      return ['builtin', 'String'];
    },
    ...each('block for_statement when_expression', BLOCK),
    return_expression: RETURN,
  },
};
