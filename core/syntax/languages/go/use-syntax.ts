// Go's syntax, as the resolver of references needs it.
import { NULL } from '../../uses/builder.ts';
import type { Term } from '../../uses/types.ts';
import {
  BLOCK,
  builtin,
  child,
  type Description,
  each,
  field,
  fields,
  type Handler,
  INDEX,
  LAST,
  type Node,
  TYPE_NAME,
  type Walker,
  withArguments,
} from '../../uses/walker.ts';
import { DECLARATIONS, declareAll, readType, readValues, toSlice } from './use-declarations.ts';

const STRING: Term = ['builtin', 'string'];
const TYPE_ARGUMENT = /^\*?(?:(?:\w+\.)?[A-Z]\w*|string|bool|byte|any|error|u?int\d*|float\d+)$/;

/** `left := right` declares, and `left = right` writes. */
function bindLeft(node: Node, walker: Walker, read: (count: number) => Term[]): void {
  const [left, right] = [field(node, 'left'), field(node, 'right')];
  const names = left?.children ?? [];
  const values = read(names.length);
  if (left && walker.source.slice(left.end, right?.start).includes(':=')) declareAll(names, values, walker);
  else
    for (const [at, target] of walker.readAll(names).entries())
      walker.addAssignment(values[at], walker.mark(target, 'write'), node.start);
}

const readReturn: Handler = (node, walker) => {
  const stated = walker.expectedResult;
  const results = Array.isArray(stated) && stated[0] === 'tuple' ? stated.slice(1) : [stated];
  for (const [at, value] of readValues(node.children[0], results.length, walker).entries())
    walker.addAssignment(value, results[at], node.start);
};

function readLiteral(body: Node | undefined, walker: Walker, type: Term): Term {
  const element: Term = ['member', type, '$element'];
  for (const entry of body?.children ?? []) {
    const [key, value] = entry.type === 'keyed_element' ? entry.children : [undefined, entry];
    const name = child(key, 'identifier');
    const isKeyed = Array.isArray(type) && type[0] === 'builtin';
    const isField = name !== undefined && !isKeyed;
    const place = isField
      ? walker.readMember(['keys', type], name, 'write')
      : walker.read(key, ['member', type, '$key']);
    walker.addAssignment(
      walker.read(value, element),
      isField ? place : isKeyed ? element : null,
      entry.start,
    );
  }
  return type;
}

const listArguments = (nodes: readonly Node[], walker: Walker) =>
  nodes.map((node) => walker.toArgument(node, { isSpread: node.type === 'variadic_argument' }));

const readCall: Handler = (node, walker) => {
  let callee = field(node, 'function') as Node;
  const passed = field(node, 'arguments')?.children ?? [];
  const name = callee.type === 'identifier' ? walker.text(callee) : '';
  if ((name === 'make' || name === 'append' || name === 'new') && walker.findLocal(name) === undefined)
    return ['union', walker.readAll(passed)[0] ?? null];
  const typeArguments = walker.readAll(field(node, 'type_arguments')?.children);
  // The grammar cannot tell `convert[Item](a)` from `handlers[key](a)`.
  if (callee.type === 'index_expression' && TYPE_ARGUMENT.test(walker.text(field(callee, 'index')))) {
    typeArguments.push(['instance', walker.mark(walker.read(field(callee, 'index')), 'type')]);
    callee = field(callee, 'operand') as Node;
  }
  return walker.call(walker.read(callee), callee.start, listArguments(passed, walker), 'call', typeArguments);
};

const readConversion: Handler = (node, walker) => {
  const type = walker.read(field(node, 'type'));
  const operand = field(node, 'operand');
  if (field(node, 'type')?.type !== 'generic_type' || !Array.isArray(type)) {
    walker.read(operand);
    return type;
  }
  return walker.call(type[1], node.start, [walker.toArgument(operand)], 'call', type.slice(2));
};

const readTypeSwitch: Handler = (node, walker) =>
  walker.inBlock(() => {
    walker.read(field(node, 'initializer'));
    const value = walker.read(field(node, 'value'));
    for (const branch of node.children.filter(({ field }) => !field)) {
      walker.inBlock(() => {
        const types = walker.readAll(fields(branch, 'type'));
        declareAll(field(node, 'alias')?.children ?? [], types.length === 1 ? types : [value], walker);
        walker.readAll(branch.children.filter(({ field }) => !field));
      });
    }
  });

export const GO: Description = {
  grammar: 'go',
  handlers: {
    ...DECLARATIONS,

    type_identifier: TYPE_NAME,
    qualified_type: (node, walker) => [
      'instance',
      walker.readMember(walker.readName(field(node, 'package') as Node, 'type'), field(node, 'name'), 'type'),
    ],
    generic_type: (node, walker) =>
      withArguments(
        walker.read(field(node, 'type')),
        walker.readAll(field(node, 'type_arguments')?.children),
      ),
    ...each('struct_type interface_type', (node, walker) =>
      node.children.length > 0 ? ['instance', readType(node, node, walker)] : null,
    ),
    ...each('slice_type array_type implicit_length_array_type', (node, walker) =>
      toSlice(walker.readAll(node.children).at(-1) ?? null),
    ),
    map_type: (node, walker) => ['builtin', '_map', ...walker.readAll(node.children)],
    channel_type: (node, walker) => ['builtin', '_channel', ...walker.readAll(node.children)],
    ...each('pointer_type parenthesized_type type_elem type_constraint', LAST),

    identifier: (node, walker) => (walker.text(node) === '_' ? null : walker.readName(node)),
    selector_expression: (node, walker) =>
      walker.readMember(walker.read(field(node, 'operand')), field(node, 'field')),
    call_expression: readCall,
    type_conversion_expression: readConversion,
    composite_literal(node, walker) {
      const type = field(node, 'type');
      return readLiteral(field(node, 'body'), walker, walker.readTypeAs(type, 'new'));
    },
    literal_value: (node, walker, expected) => readLiteral(node, walker, expected),
    index_expression: INDEX,
    ...each('slice_expression binary_expression', (node, walker) => [
      'union',
      walker.readAll(node.children)[0] ?? null,
    ]),
    unary_expression(node, walker) {
      const operand = walker.read(field(node, 'operand'));
      return walker.source.startsWith('<-', node.start) ? ['member', operand, '$element'] : operand;
    },
    ...each('parenthesized_expression type_assertion_expression literal_element', LAST),
    ...each('interpreted_string_literal raw_string_literal', () => STRING),
    ...each('int_literal float_literal rune_literal true false', builtin('int')),
    nil: () => NULL,

    ...each('short_var_declaration assignment_statement receive_statement', (node, walker) =>
      bindLeft(node, walker, (count) => readValues(field(node, 'right'), count, walker)),
    ),
    range_clause: (node, walker) =>
      bindLeft(node, walker, () => {
        const all = walker.read(field(node, 'right'));
        return [
          ['member', all, '$key'],
          ['member', all, '$element'],
        ];
      }),
    return_statement: readReturn,
    type_switch_statement: readTypeSwitch,
    ...each(
      'block if_statement for_statement expression_switch_statement expression_case default_case communication_case',
      BLOCK,
    ),
  },
};
