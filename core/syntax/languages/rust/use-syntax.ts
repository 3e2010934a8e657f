import { isFunction } from '../../uses/kinds.ts';
import type { Term } from '../../uses/types.ts';
import {
  ASSIGNMENT,
  builtin,
  type Description,
  each,
  field,
  GROUP,
  type Handler,
  LAST,
  NO_USE,
  type Node,
  RETURN,
  readClosure,
  type Walker,
  withArguments,
} from '../../uses/walker.ts';
import { bind, ITEMS, isUpper, POINTER, readPath, readSelfType } from './use-items.ts';

/** The names that a format string takes from its scope: `{total}`, `{:width$}`. */
const CAPTURED = /\{\{\w*|(?<=\{(?=\w+[:}])|[:.<>^](?=\w+\$))([A-Za-z_]\w*)/g;
/** A path that is not called and ends in lower case names a function, unless it is a local variable. */
function readValuePath(node: Node, walker: Walker): Term {
  const value = readPath(node, walker);
  const use = typeof value === 'number' ? walker.file.uses[value] : undefined;
  if (use && !isUpper(use.name)) use.call = { values: [], isSpread: true };
  return value;
}

const readCall: Handler = (node, walker) => {
  const written = field(node, 'function') as Node;
  const callee = /identifier$|^generic_/.test(written.type)
    ? readPath(written, walker)
    : walker.read(written);
  const passed = field(node, 'arguments')?.children.filter((part) => part.type !== 'attribute_item') ?? [];
  const use = typeof callee === 'number' ? walker.file.uses[callee] : undefined;
  if (!use || !isUpper(use.name))
    return walker.call(
      callee,
      node.start,
      passed.map((part) => walker.toArgument(part)),
    );
  // A tuple struct or a variant.
  walker.readAll(passed);
  return use.receiver === undefined ? ['instance', walker.mark(callee, 'new'), null] : ['union', callee];
};

/** A macro decides what its tokens mean, so each name among them is a possible use. */
const readTokens: Handler = (node, walker) => {
  walker.guessUnread(node, ['identifier']);
  readFormatStrings(node, walker);
};

function readFormatStrings(node: Node, walker: Walker): void {
  if (node.type.endsWith('string_literal')) walker.guessMatches(node, CAPTURED);
  else for (const inner of node.children) readFormatStrings(inner, walker);
}

export const RUST: Description = {
  grammar: 'rust',
  names: ['identifier', 'type_identifier', 'field_identifier'],
  handlers: {
    ...each('lifetime label visibility_modifier', NO_USE),
    ...each('token_tree attribute_item inner_attribute_item', readTokens),
    macro_definition(node, walker) {
      walker.declare(field(node, 'name'), 'macro', {
        scope: 0,
        owner: null,
        endLine: walker.findLine(node.end - 1),
      });
      readTokens(node, walker, null);
    },
    macro_invocation: readTokens,
    ...ITEMS,

    ...each('type_identifier scoped_type_identifier', (node, walker) => [
      'instance',
      readPath(node, walker, 'type'),
    ]),
    generic_type(node, walker) {
      const outer = walker.read(field(node, 'type'));
      const given = walker.readAll(
        field(node, 'type_arguments')?.children.filter((part) => part.type !== 'lifetime'),
      );
      return POINTER.test(walker.text(field(node, 'type')))
        ? ['intersection', outer, given[0] ?? null]
        : withArguments(outer, given);
    },
    ...each(
      'reference_type pointer_type dynamic_type abstract_type reference_expression await_expression type_cast_expression',
      LAST,
    ),
    array_type: (node, walker) => ['builtin', 'Vec', walker.readAll(node.children)[0] ?? null],
    primitive_type: (node, walker) => ['builtin', walker.text(node)],

    ...each('identifier scoped_identifier', readValuePath),
    self: (_, walker) => readSelfType(walker),
    field_expression: (node, walker) =>
      walker.readMember(walker.read(field(node, 'value')), field(node, 'field')),
    call_expression: readCall,
    struct_expression(node, walker) {
      const name = field(node, 'name');
      const value: Term = ['instance', readPath(name, walker, field(name, 'path') ? 'read' : 'new')];
      for (const part of field(node, 'body')?.children ?? []) {
        const isShorthand = part.type === 'shorthand_field_initializer';
        walker.readMember(value, isShorthand ? part.children.at(-1) : field(part, 'field'), 'write');
        walker.read(field(part, 'value') ?? part);
      }
      return value;
    },
    try_expression: (node, walker) => ['member', walker.read(node.children[0]), '$awaited'],
    closure_expression: (node, walker, expected) =>
      readClosure(node, walker, expected, () => {
        for (const part of field(node, 'parameters')?.children ?? [])
          bind(
            field(part, 'pattern') ?? part,
            part.type === 'parameter' ? walker.read(field(part, 'type')) : null,
            walker,
          );
        walker.readAll(node.children.slice(1));
      }),
    ...each('let_declaration let_condition', (node, walker) => {
      const [stated, value] = [walker.read(field(node, 'type')), walker.read(field(node, 'value'))];
      walker.read(field(node, 'alternative'));
      bind(field(node, 'pattern'), stated ?? value, walker);
    }),
    for_expression(node, walker) {
      const element: Term = ['member', walker.read(field(node, 'value')), '$element'];
      walker.inBlock(() => {
        bind(field(node, 'pattern'), element, walker);
        walker.read(field(node, 'body'));
      });
    },
    match_expression(node, walker) {
      const subject = walker.read(field(node, 'value'));
      for (const arm of field(node, 'body')?.children ?? [])
        walker.inBlock(() => {
          bind(field(arm, 'pattern'), subject, walker);
          walker.read(field(arm, 'value'));
        });
    },
    ...each('if_expression while_expression', (node, walker) => {
      walker.inBlock(() => walker.readAll(node.children.filter((part) => part.field !== 'alternative')));
      walker.read(field(node, 'alternative'));
    }),
    // A block's functions can be called above their declarations.
    block(node, walker) {
      const isItem = ({ type: own }: Node): boolean =>
        own === 'function_item' && walker.findEnclosing(isFunction) !== undefined;
      walker.inBlock(() =>
        walker.readAll([...node.children.filter(isItem), ...node.children.filter((part) => !isItem(part))]),
      );
    },
    assignment_expression: ASSIGNMENT,
    parenthesized_expression: GROUP,
    string_literal: builtin('str'),
    return_expression: RETURN,
  },
};
