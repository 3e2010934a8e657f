// C#'s syntax, as the resolver of references needs it.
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
  type Handler,
  INDEX,
  LAST,
  NAME,
  type Node,
  RETURN,
  readClosure,
  select,
  type Walker,
} from '../../uses/walker.ts';
import {
  DECLARATIONS,
  declareParameters,
  getName,
  listArguments,
  readType,
  readTypeArguments,
} from './use-declarations.ts';

function readInitializer(node: Node, value: Term, walker: Walker): Term {
  for (const part of child(node, 'initializer_expression')?.children ?? []) {
    const left = part.type === 'assignment_expression' ? field(part, 'left') : undefined;
    if (left?.type === 'identifier')
      walker.read(field(part, 'right'), walker.readMember(value, left, 'write'));
    else walker.read(part);
  }
  return value;
}

/** `this` and `base` are keywords, which have no node. */
function readReceiver(node: Node, name: string, walker: Walker): Term {
  const receiver = field(node, name);
  if (receiver) return walker.read(receiver);
  return walker.self(walker.text(node).startsWith('base') ? 'super' : 'self');
}

const findMemberName = (node: Node | undefined): Node | undefined =>
  field(child(node, 'member_binding_expression') ?? node, 'name');

const typed: Handler = (node, walker) => {
  const value = readType(field(node, 'type'), walker);
  if (field(node, 'name')) walker.declare(field(node, 'name'), 'variable', { type: value });
  walker.readAll(
    node.children.filter((part) => part.field !== 'type' && part.field !== 'name'),
    value,
  );
  return value;
};

export const CSHARP: Description = {
  grammar: 'c_sharp',
  names: ['identifier'],
  handlers: {
    ...DECLARATIONS,

    identifier: NAME,
    generic_name(node, walker) {
      const value = walker.read(node.children[0]);
      readTypeArguments(node, walker);
      return value;
    },
    ...each('qualified_name array_type nullable_type predefined_type', (node, walker) =>
      readType(node, walker),
    ),
    ...each('member_access_expression conditional_access_expression', (node, walker) => {
      const receiver = readReceiver(
        node,
        node.type.startsWith('member') ? 'expression' : 'condition',
        walker,
      );
      const name = findMemberName(node);
      const member = walker.readMember(receiver, getName(name));
      readTypeArguments(name, walker);
      walker.read(child(node, 'element_binding_expression'));
      return member;
    }),
    invocation_expression(node, walker) {
      const written = field(node, 'function');
      const isGeneric = (findMemberName(written) ?? written)?.type === 'generic_name';
      const result = walker.call(walker.read(written), node.start, listArguments(node, walker));
      // Stated type arguments may give another result than the arguments suggest.
      return isGeneric ? null : result;
    },
    object_creation_expression: (node, walker) =>
      readInitializer(
        node,
        construct(walker, readType(field(node, 'type'), walker), node.start, listArguments(node, walker)),
        walker,
      ),
    implicit_object_creation_expression(node, walker, expected) {
      callConstructor(walker, expected, node, listArguments(node, walker), 'new');
      return readInitializer(node, ['union', expected], walker);
    },
    // These name members of a value that is not at hand, so they are left as possible uses.
    ...each('subpattern with_initializer attribute_argument', (node, walker) =>
      walker.read(node.children.at(-1)),
    ),
    initializer_expression(node, walker) {
      for (const part of node.children)
        walker.read(part.type === 'assignment_expression' ? field(part, 'right') : part);
    },
    query_expression: () => null,
    lambda_expression: (node, walker, expected) =>
      readClosure(node, walker, expected, () => {
        const parameters = field(node, 'parameters');
        if (parameters?.type === 'implicit_parameter') walker.declare(parameters, 'parameter');
        else declareParameters(parameters, walker);
        walker.read(field(node, 'body'));
      }),
    parameter_list: declareParameters,
    ...each(
      'cast_expression declaration_expression declaration_pattern recursive_pattern type_pattern catch_declaration default_expression array_creation_expression',
      typed,
    ),
    typeof_expression: (node, walker) => void readType(field(node, 'type'), walker),
    as_expression(node, walker) {
      walker.read(field(node, 'left'));
      return readType(field(node, 'right'), walker);
    },
    assignment_expression: ASSIGNMENT,
    await_expression: (node, walker) => ['member', walker.read(node.children[0]), '$awaited'],
    element_access_expression: INDEX,
    ...each('parenthesized_expression postfix_unary_expression arrow_expression_clause', LAST),
    ...each('string_literal verbatim_string_literal', builtin('string')),
    boolean_literal: builtin('bool'),
    null_literal: () => NULL,
    ...each('for_statement catch_clause using_statement switch_section switch_expression_arm', BLOCK),
    // A local function can be called above its declaration.
    block(node, walker) {
      walker.inBlock(() => {
        for (const local of select(node, 'local_function_statement'))
          walker.define(walker.text(field(local, 'name')), 'import', local.start, { type: null });
        walker.readAll(node.children);
      });
    },
    foreach_statement: (node, walker) =>
      walker.inBlock(() => {
        const element: Term = ['member', walker.read(field(node, 'right')), '$element'];
        const left = field(node, 'left');
        if (left?.type === 'identifier')
          walker.declare(left, 'variable', { type: readType(field(node, 'type'), walker) ?? element });
        else walker.read(left);
        walker.read(field(node, 'body'));
      }),
    return_statement: RETURN,
  },
};
