import type {
  AssignmentExpression,
  CallExpression,
  ForInStatement,
  ForOfStatement,
  NewExpression,
  Node,
} from 'oxc-parser';
import { type Argument, NULL } from '../../../uses/builder.ts';
import { isType, isVariable } from '../../../uses/kinds.ts';
import { CONSTRUCTOR, type Term, WHOLE_MODULE } from '../../../uses/types.ts';
import { defineValue } from './declarations.ts';
import { bindPattern, isFunctionValue } from './functions.ts';
import { readCommonExport } from './modules.ts';
import type { Handlers, ScriptWalker } from './walk.ts';

const STRING: Term = ['builtin', 'String'];
const LITERALS: Readonly<Record<string, Term>> = {
  string: STRING,
  number: ['builtin', 'Number'],
  boolean: ['builtin', 'Boolean'],
};

function readCall(node: CallExpression | NewExpression, walker: ScriptWalker): Term {
  const { callee } = node;
  const [first] = node.arguments;
  if (callee.type === 'Identifier' && callee.name === 'require' && first?.type === 'Literal') {
    walker.isModule = true;
    return ['member', ['module', String(first.value)], WHOLE_MODULE];
  }
  const passed = node.arguments.map(
    (argument): Argument => ({
      read: (expected) => walker.read(argument, expected),
      isSpread: argument.type === 'SpreadElement',
    }),
  );
  const target =
    callee.type === 'Super'
      ? walker.member(walker.read(callee), CONSTRUCTOR, callee.start)
      : walker.read(callee);
  const kind = node.type === 'NewExpression' ? 'new' : 'call';
  const result = walker.call(target, callee.start, passed, kind, walker.readAll(node.typeArguments?.params));
  const isBinding =
    callee.type === 'MemberExpression' &&
    callee.property.type === 'Identifier' &&
    callee.property.name === 'bind';
  return isBinding && typeof target === 'number'
    ? ['intersection', result, walker.file.uses[target]?.receiver ?? null]
    : result;
}

/** In JavaScript an assignment declares a member: `this.a = …`, `A.prototype.b = …`, `a.b = function …`. */
function declareMember({ left, right }: AssignmentExpression, walker: ScriptWalker): Term | undefined {
  if (left.type !== 'MemberExpression' || left.computed || left.property.type !== 'Identifier')
    return undefined;
  const { object, property } = left;
  const { receiver } = walker;
  if (
    object.type === 'ThisExpression' &&
    !walker.isTyped &&
    Array.isArray(receiver) &&
    receiver[0] === 'self'
  ) {
    const scope = walker.get(receiver[1]).inner;
    const known = walker.findDefined(property.name, scope);
    if (known === undefined)
      return defineValue(walker, property.name, property.start, right, { scope }, receiver);
    walker.member(receiver, property.name, property.start, 'write');
    const value = walker.read(right);
    if (isVariable(walker.get(known).kind)) walker.addValue(known, value);
    return value;
  }
  const isPrototype =
    object.type === 'MemberExpression' &&
    object.property.type === 'Identifier' &&
    object.property.name === 'prototype';
  const holder = isPrototype ? object.object : object;
  if (
    walker.scope > 0 ||
    holder.type !== 'Identifier' ||
    !isFunctionValue(right) ||
    walker.findDefined(holder.name) === undefined
  )
    return undefined;
  if (walker.isTyped && isVariable(walker.get(walker.findDefined(holder.name) as number).kind))
    return undefined;
  const owner = walker.read(holder);
  return defineValue(
    walker,
    property.name,
    property.start,
    right,
    { owner, isStatic: !isPrototype || undefined },
    isPrototype ? ['instance', owner] : owner,
  );
}

function readAssignment(node: AssignmentExpression, walker: ScriptWalker): Term {
  const declared =
    node.operator === '=' ? (readCommonExport(node, walker) ?? declareMember(node, walker)) : undefined;
  if (declared !== undefined) return declared;
  const { left } = node;
  const target = walker.mark(walker.read(left), 'write');
  const variable =
    left.type === 'Identifier'
      ? (walker.findLocal(left.name) ?? walker.findDefined(left.name, 0))
      : undefined;
  const isInferred = variable !== undefined && walker.get(variable).type === undefined;
  const value = walker.read(node.right, isInferred ? null : target);
  // TypeScript takes a variable's type from its first value.
  const isFixed =
    isInferred &&
    walker.isTyped &&
    (walker.get(variable).kind === 'parameter' ||
      walker.get(variable).values?.some((earlier) => earlier !== NULL));
  if (isInferred && !isFixed && isVariable(walker.get(variable).kind)) walker.addValue(variable, value);
  return value;
}

function readLoop(node: ForOfStatement | ForInStatement, walker: ScriptWalker): void {
  const all = walker.read(node.right);
  const item: Term = node.type === 'ForInStatement' ? STRING : ['member', all, '$element'];
  walker.inBlock(() => {
    if (node.left.type !== 'VariableDeclaration') walker.read(node.left);
    else bindPattern(walker, node.left.declarations[0]?.id ?? null, item, 'variable');
    walker.read(node.body);
  });
}

/** Reads code in which a test such as `a instanceof B && …` is known to hold. */
function readNarrowed(walker: ScriptWalker, test: Node, node: Node, expected: Term = null): Term {
  if (test.type === 'LogicalExpression' && test.operator === '&&')
    return readNarrowed(
      walker,
      test.left.type === 'BinaryExpression' ? test.left : test.right,
      node,
      expected,
    );
  if (test.type !== 'BinaryExpression' || test.operator !== 'instanceof' || test.left.type !== 'Identifier')
    return walker.read(node, expected);
  const { name, start } = test.left;
  const type = walker.file.uses.findLastIndex(
    (use) => use.line === walker.findLine(test.right.end) && walker.source.endsWith(use.name, test.right.end),
  );
  if (type === -1 || walker.findLocal(name) === undefined) return walker.read(node, expected);
  return walker.inBlock(() => {
    walker.define(name, 'variable', start, { type: ['instance', type] });
    return walker.read(node, expected);
  });
}

const readBlock = (node: Node, walker: ScriptWalker): void => walker.inBlock(() => walker.readChildren(node));
const skip = (): null => null;

export const EXPRESSIONS: Handlers = {
  Identifier: ({ name, start }, walker) => (name === 'undefined' ? NULL : walker.name(name, start)),
  Literal: (node) =>
    'regex' in node ? ['builtin', 'RegExp'] : node.raw === 'null' ? NULL : LITERALS[typeof node.value],
  TemplateLiteral(node, walker) {
    walker.readAll(node.expressions);
    return STRING;
  },
  TaggedTemplateExpression: ({ tag, quasi }, walker) =>
    walker.call(walker.read(tag), tag.start, [{ read: () => walker.read(quasi), isSpread: true }]),
  ThisExpression: (_, walker) => walker.receiver,
  Super(_, walker) {
    const { receiver } = walker;
    const type =
      Array.isArray(receiver) && (receiver[0] === 'self' || receiver[0] === 'definition')
        ? receiver[1]
        : walker.findEnclosing(isType);
    return type === undefined ? null : ['super', type];
  },
  MemberExpression(node, walker) {
    const object = walker.read(node.object);
    const { property } = node;
    if (property.type === 'Literal' && typeof property.value === 'number')
      return ['item', object, property.value];
    const name = walker.readKey({ key: property, computed: node.computed });
    if (name === 'prototype') return ['instance', object];
    return name === undefined ? ['member', object, '$index'] : walker.member(object, name, property.start);
  },
  CallExpression: readCall,
  NewExpression: readCall,
  ImportExpression({ source }, walker) {
    if (source.type === 'Literal') return ['builtin', 'Promise', ['module', String(source.value)]];
    return void walker.read(source);
  },
  AssignmentExpression: readAssignment,
  AwaitExpression: (node, walker) => ['awaited', walker.read(node.argument)],
  ChainExpression: (node, walker) => walker.read(node.expression),
  SequenceExpression: (node, walker) => walker.readAll(node.expressions).at(-1),
  ConditionalExpression({ test, consequent, alternate }, walker, expected) {
    walker.read(test);
    return ['union', readNarrowed(walker, test, consequent, expected), walker.read(alternate, expected)];
  },
  LogicalExpression({ operator, left, right }, walker, expected) {
    const first = walker.read(left, expected);
    return operator === '&&'
      ? readNarrowed(walker, left, right, expected)
      : ['union', first, walker.read(right, expected)];
  },
  BinaryExpression({ left, right, operator }, walker) {
    walker.readAll([left, right]);
    return operator === '+' ? STRING : LITERALS.number;
  },
  ArrayExpression({ elements }, walker, expected) {
    const items = elements.map(
      (element): Term =>
        element?.type === 'SpreadElement'
          ? ['member', walker.read(element.argument), '$element']
          : walker.read(element, expected && ['member', expected, '$element']),
    );
    return ['builtin', 'Array', items.length > 0 && items.length < 9 ? ['union', ...items] : null];
  },
  Property(node, walker) {
    walker.readKey(node);
    walker.read(node.value);
  },
  JSXOpeningElement({ name, attributes, typeArguments }, walker) {
    const isIntrinsic =
      name.type === 'JSXNamespacedName' || (name.type === 'JSXIdentifier' && /^[a-z]/.test(name.name));
    if (!isIntrinsic) walker.mark(walker.read(name), 'jsx');
    walker.read(typeArguments);
    for (const attribute of attributes)
      walker.read(attribute.type === 'JSXAttribute' ? attribute.value : attribute);
  },
  JSXIdentifier: ({ name, start }, walker) => (name === 'this' ? walker.receiver : walker.name(name, start)),
  JSXMemberExpression: ({ object, property }, walker) =>
    walker.member(walker.read(object), property.name, property.start),
  JSXClosingElement: skip,
  MetaProperty: skip,
  BreakStatement: skip,
  ContinueStatement: skip,
  LabeledStatement: (node, walker) => void walker.read(node.body),
  ExpressionStatement: (node, walker) => void walker.read(node.expression),
  IfStatement({ test, consequent, alternate }, walker) {
    walker.read(test);
    readNarrowed(walker, test, consequent);
    walker.read(alternate);
  },
  ReturnStatement(node, walker) {
    if (node.argument)
      walker.addResult(
        walker.read(node.argument, walker.expectedResult && ['awaited', walker.expectedResult]),
      );
  },
  BlockStatement: readBlock,
  ForStatement: readBlock,
  SwitchStatement: readBlock,
  ForOfStatement: readLoop,
  ForInStatement: readLoop,
  CatchClause: (node, walker) =>
    walker.inBlock(() => {
      bindPattern(walker, node.param, null, 'variable');
      walker.readAll(node.body.body);
    }),
};
