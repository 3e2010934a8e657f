// Go's syntax, as the resolver of references needs it.
import { NULL, type Traits } from '../../uses/builder.ts';
import type { DefinitionKind, Term } from '../../uses/types.ts';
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
  SKIP,
  TYPE_NAME,
  type Walker,
  withArguments,
} from '../../uses/walker.ts';

const STRING: Term = ['builtin', 'string'];
const TYPE_ARGUMENT = /^\*?(?:(?:\w+\.)?[A-Z]\w*|string|bool|byte|any|error|u?int\d*|float\d+)$/;

const toSlice = (element: Term): Term => ['builtin', '_slice', element];

function declareParameters(list: Node | undefined, walker: Walker, kind: DefinitionKind): Term[] {
  // A parameter's name is not in scope in the types of the others.
  const entries = (list?.children ?? []).map((node) => ({ node, stated: walker.read(field(node, 'type')) }));
  return entries.flatMap(({ node, stated }) => {
    const isVariadic = node.type === 'variadic_parameter_declaration' || undefined;
    const type = isVariadic ? toSlice(stated) : stated;
    const names = fields(node, 'name');
    return (names.length > 0 ? names : [undefined]).map((name) => {
      if (name || kind === 'parameter') walker.declare(name, kind, { type, isVariadic }, node);
      return type;
    });
  });
}

function readFunction(
  node: Node,
  walker: Walker,
  kind: DefinitionKind,
  traits?: Traits,
  readReceiver?: () => void,
): Term {
  const index = walker.declare(field(node, 'name'), kind, traits, node);
  return walker.inside(index, node.end, () => {
    readReceiver?.();
    walker.read(field(node, 'type_parameters'));
    const result = field(node, 'result');
    const results =
      result?.type === 'parameter_list'
        ? declareParameters(result, walker, 'variable')
        : [walker.read(result)];
    walker.get(index).type = results.length === 1 ? (results[0] as Term) : ['tuple', ...results];
    declareParameters(field(node, 'parameters'), walker, 'parameter');
    walker.readAll(field(node, 'body')?.children);
  });
}

const findTypeName = (type: Node | undefined): Node | undefined =>
  !type || type.type === 'type_identifier' ? type : findTypeName(field(type, 'name') ?? type.children[0]);

const readMethod: Handler = (node, walker) => {
  const receiver = field(node, 'receiver')?.children[0];
  const stated = field(receiver, 'type');
  const typeName = findTypeName(stated);
  const owner = typeName ? walker.readName(typeName, 'type') : null;
  readFunction(node, walker, 'method', { owner }, () => {
    for (const parameter of field(child(stated, 'generic_type') ?? stated, 'type_arguments')?.children ?? [])
      walker.declare(parameter, 'typeParameter');
    if (field(receiver, 'name'))
      walker.declare(field(receiver, 'name'), 'parameter', { type: ['instance', owner], isReceiver: true });
  });
};

function readMembers(type: Node, walker: Walker): Term[] {
  const bases: Term[] = [];
  for (const member of child(type, 'field_declaration_list')?.children ?? type.children) {
    const names = fields(member, 'name');
    if (member.type === 'method_elem') readFunction(member, walker, 'method', { isAbstract: true });
    else if (member.type === 'type_elem')
      bases.push(...member.children.map((base) => walker.readTypeAs(base, 'extends')));
    else if (names.length > 0) {
      const stated = walker.read(field(member, 'type'));
      for (const name of names) walker.declare(name, 'property', { type: stated });
    } else {
      const embedded = walker.readTypeAs(field(member, 'type'), 'extends');
      bases.push(embedded);
      walker.declare(findTypeName(field(member, 'type')), 'property', { type: embedded }, member);
    }
  }
  return bases;
}

const KINDS: Readonly<Record<string, DefinitionKind>> = {
  struct_type: 'struct',
  interface_type: 'interface',
};

function readType(node: Node, type: Node, walker: Walker): Term {
  const kind = KINDS[type.type];
  const index = walker.declare(field(node, 'name'), kind ?? 'type', undefined, node);
  return walker.inside(index, node.end, () => {
    walker.read(field(node, 'type_parameters'));
    if (!kind && node.type === 'type_alias') walker.get(index).type = walker.read(type);
    else {
      const bases = kind ? readMembers(type, walker) : [walker.read(type)];
      if (bases.length > 0) walker.get(index).bases = bases;
    }
  });
}

/** The values that a list gives to this many names: one each, or the results of one call. */
function readValues(list: Node | undefined, count: number, walker: Walker): Term[] {
  const nodes = list?.type === 'expression_list' ? list.children : list ? [list] : [];
  const values = walker.readAll(nodes);
  if (count === 1 || nodes.length !== 1) return values;
  const [value = null] = values;
  return nodes[0]?.type === 'call_expression'
    ? Array.from({ length: count }, (_, at) => ['item', value, at])
    : [value, ['builtin', 'bool']];
}

function declareAll(
  names: readonly Node[],
  values: readonly Term[],
  walker: Walker,
  kind: DefinitionKind = 'variable',
): void {
  for (const [at, name] of names.entries()) {
    // `:=` only assigns to a name that its block already has.
    const isNew = walker.scope === 0 || walker.findDefined(walker.text(name)) === undefined;
    if (isNew && walker.text(name) !== '_') walker.declare(name, kind, { type: values[at] ?? null });
  }
}

const specification =
  (kind: DefinitionKind): Handler =>
  (node, walker) => {
    const names = fields(node, 'name');
    const type = field(node, 'type') && walker.read(field(node, 'type'));
    const values = readValues(field(node, 'value'), names.length, walker);
    for (const value of values) walker.addAssignment(value, type, node.start);
    declareAll(names, type === undefined ? values : names.map(() => type), walker, kind);
  };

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

const readImport: Handler = (node, walker) => {
  const [name, module] = [
    field(node, 'name'),
    ['module', walker.text(field(node, 'path')).slice(1, -1)] as const,
  ];
  if (!name) walker.file.unnamed = [...(walker.file.unnamed ?? []), module];
  else if (name.type === 'dot') walker.file.opened.push(module);
  else if (name.type !== 'blank_identifier') walker.declare(name, 'import', { type: module });
};

export const GO: Description = {
  grammar: 'go',
  handlers: {
    package_clause: SKIP,
    import_spec: readImport,

    ...each('function_declaration func_literal function_type', (node, walker) =>
      readFunction(node, walker, 'function'),
    ),
    method_declaration: readMethod,
    ...each('type_spec type_alias', (node, walker) => readType(node, field(node, 'type') ?? node, walker)),
    var_spec: specification('variable'),
    const_spec: specification('constant'),
    type_parameter_declaration(node, walker) {
      const parameters = fields(node, 'name').map((name) =>
        walker.get(walker.declare(name, 'typeParameter')),
      );
      const bound = walker.read(field(node, 'type'));
      for (const parameter of parameters) parameter.type = bound;
    },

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
