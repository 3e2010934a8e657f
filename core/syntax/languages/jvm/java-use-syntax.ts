// Java's syntax, as the resolver of references needs it.
import { NULL } from '../../uses/builder.ts';
import type { Term } from '../../uses/types.ts';
import {
  ASSIGNMENT,
  BLOCK,
  builtin,
  callConstructor,
  child,
  construct,
  type Description,
  each,
  field,
  fields,
  type Handler,
  INDEX,
  LAST,
  NAME,
  type Node,
  RETURN,
  readClosure,
  TYPE_NAME,
  type Walker,
  withArguments,
} from '../../uses/walker.ts';
import {
  DECLARATIONS,
  listArguments,
  readAnonymousClass,
  readStatedType,
  toArray,
} from './java-use-declarations.ts';

const COMPARISON = /^(?:[=!<>]=|[<>]|&&|\|\|)$/;

const readCreation: Handler = (node, walker) => {
  const typeNode = field(node, 'type');
  walker.readAll(node.children.filter((other) => !other.field && other.type !== 'class_body'));
  const created = walker.read(typeNode);
  const value = construct(walker, created, (typeNode ?? node).start, listArguments(node, walker));
  const body = child(node, 'class_body');
  return body ? readAnonymousClass(body, walker, created) : value;
};

/** `Outer.this` and `Outer.super`. */
function readQualifiedSelf(qualifier: Node | undefined, walker: Walker): Term {
  return qualifier ? ['instance', walker.mark(walker.read(qualifier), 'type')] : null;
}

const readInvocation: Handler = (node, walker) => {
  const [object, name] = [field(node, 'object'), field(node, 'name') as Node];
  const isQualifiedSuper = node.children.some((other) => other.type === 'super' && other !== object);
  const receiver = isQualifiedSuper ? readQualifiedSelf(object, walker) : walker.read(object);
  const callee = object ? walker.readMember(receiver, name) : walker.readName(name, 'call');
  return walker.call(
    callee,
    name.start,
    listArguments(node, walker),
    'call',
    walker.readAll(field(node, 'type_arguments')?.children),
  );
};

const readLambda: Handler = (node, walker, expected) =>
  readClosure(node, walker, expected, () => {
    const [parameters, body] = [field(node, 'parameters'), field(node, 'body')];
    if (parameters?.type === 'formal_parameters') walker.read(parameters);
    else
      for (const name of parameters?.type === 'identifier' ? [parameters] : (parameters?.children ?? []))
        walker.declare(name, 'parameter');
    const value = walker.read(body);
    if (body?.type !== 'block') walker.addResult(value);
  });

const readBinary: Handler = (node, walker) => {
  const [left, right] = node.children as [Node, Node?];
  const operator = walker.source.slice(left.end, right?.start).trim();
  const operands = walker.readAll(node.children);
  if (COMPARISON.test(operator)) return ['builtin', 'boolean'];
  return (
    operands.find((operand) => Array.isArray(operand) && operand[1] === 'String') ?? ['union', ...operands]
  );
};

const readSwitch: Handler = (node, walker) => {
  const subject = walker.read(field(node, 'condition'));
  walker.inBlock(() => {
    for (const part of field(node, 'body')?.children.flatMap(({ children }) => children) ?? []) {
      if (part.type !== 'switch_label') walker.read(part);
      // A bare name in a case is a constant of the enum that is switched on, or else one in scope.
      else
        for (const label of part.children)
          label.type === 'identifier'
            ? walker.readMember(['intersection', subject, walker.self()], label)
            : walker.read(label);
    }
  });
};

export const JAVA: Description = {
  grammar: 'java',
  handlers: {
    ...DECLARATIONS,

    type_identifier: TYPE_NAME,
    scoped_type_identifier(node, walker) {
      const outer = walker.read(node.children[0]);
      return [
        'instance',
        walker.readMember(Array.isArray(outer) ? outer[1] : null, node.children.at(-1), 'type'),
      ];
    },
    generic_type: (node, walker) =>
      withArguments(walker.read(node.children[0]), walker.readAll(child(node, 'type_arguments')?.children)),
    array_type: (node, walker) =>
      toArray(walker.read(field(node, 'element')), walker.text(field(node, 'dimensions'))),
    ...each('integral_type floating_point_type boolean_type', (node, walker) => [
      'builtin',
      walker.text(node),
    ]),
    ...each('wildcard annotated_type', LAST),
    ...each('annotation marker_annotation', (node, walker) => {
      walker.mark(walker.read(field(node, 'name')), 'type');
      walker.read(field(node, 'arguments'));
    }),
    element_value_pair: (node, walker) => walker.read(field(node, 'value')),

    identifier: NAME,
    scoped_identifier: (node, walker) =>
      walker.readMember(walker.read(field(node, 'scope')), field(node, 'name')),
    this: (_, walker) => walker.self(),
    super: (_, walker) => walker.self('super'),
    field_access: (node, walker) =>
      field(node, 'field')?.type === 'this'
        ? readQualifiedSelf(field(node, 'object'), walker)
        : walker.readMember(walker.read(field(node, 'object')), field(node, 'field')),
    method_invocation: readInvocation,
    object_creation_expression: readCreation,
    explicit_constructor_invocation(node, walker) {
      walker.read(field(node, 'object'));
      callConstructor(walker, walker.read(field(node, 'constructor')), node, listArguments(node, walker));
    },
    method_reference(node, walker) {
      const receiver = walker.read(node.children[0]);
      if (/::\s*new$/.test(walker.text(node))) return null;
      const method = walker.readMember(receiver, node.children.at(-1));
      walker.call(method, node.start, [walker.toArgument(undefined, { isSpread: true })], 'read');
      return method;
    },
    lambda_expression: readLambda,
    cast_expression(node, walker) {
      const [target = null] = walker.readAll(fields(node, 'type'));
      walker.read(field(node, 'value'), target);
      return target;
    },
    instanceof_expression(node, walker) {
      const [, tested] = walker.readAll(node.children.filter((part) => part.field !== 'name'));
      if (field(node, 'name')) walker.declare(field(node, 'name'), 'variable', { type: tested });
      return ['builtin', 'boolean'];
    },
    assignment_expression: ASSIGNMENT,
    array_access: INDEX,
    array_creation_expression(node, walker) {
      const dimensions = fields(node, 'dimensions').map((part) =>
        part.type === 'dimensions' ? walker.text(part) : '[',
      );
      return toArray(
        walker.readAll(node.children)[node.children.findIndex((part) => part.field === 'type')] ?? null,
        dimensions.join(''),
      );
    },
    class_literal: (node, walker) => ['builtin', 'Class', walker.read(node.children[0])],
    ternary_expression: (node, walker, expected) => [
      'union',
      ...walker.readAll(node.children, expected).slice(1),
    ],
    binary_expression: readBinary,
    ...each('parenthesized_expression unary_expression update_expression', LAST),
    ...each('string_literal text_block', builtin('String')),
    ...each('true false', builtin('boolean')),
    character_literal: builtin('char'),
    ...each(
      'decimal_integer_literal hex_integer_literal octal_integer_literal binary_integer_literal',
      (node, walker) => ['builtin', /l$/i.test(walker.text(node)) ? 'long' : 'int'],
    ),
    decimal_floating_point_literal: (node, walker) => [
      'builtin',
      /f$/i.test(walker.text(node)) ? 'float' : 'double',
    ],
    null_literal: () => NULL,

    ...each('block constructor_body for_statement catch_clause try_with_resources_statement', BLOCK),
    enhanced_for_statement: (node, walker) =>
      walker.inBlock(() => {
        const element: Term = ['member', walker.read(field(node, 'value')), '$element'];
        walker.declare(field(node, 'name'), 'variable', { type: readStatedType(node, walker) ?? element });
        walker.read(field(node, 'body'));
      }),
    switch_expression: readSwitch,
    labeled_statement: (node, walker) => walker.read(node.children.at(-1)),
    return_statement: RETURN,
  },
};
