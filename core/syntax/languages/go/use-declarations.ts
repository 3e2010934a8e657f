// Go's imports, types, functions and variables, as the resolver of references needs them.
import type { Traits } from '../../uses/builder.ts';
import type { DefinitionKind, Term } from '../../uses/types.ts';
import {
  child,
  type Description,
  each,
  field,
  fields,
  type Handler,
  type Node,
  SKIP,
  type Walker,
} from '../../uses/walker.ts';

export const toSlice = (element: Term): Term => ['builtin', '_slice', element];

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

export function readType(node: Node, type: Node, walker: Walker): Term {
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
export function readValues(list: Node | undefined, count: number, walker: Walker): Term[] {
  const nodes = list?.type === 'expression_list' ? list.children : list ? [list] : [];
  const values = walker.readAll(nodes);
  if (count === 1 || nodes.length !== 1) return values;
  const [value = null] = values;
  return nodes[0]?.type === 'call_expression'
    ? Array.from({ length: count }, (_, at) => ['item', value, at])
    : [value, ['builtin', 'bool']];
}

export function declareAll(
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

const readImport: Handler = (node, walker) => {
  const [name, module] = [
    field(node, 'name'),
    ['module', walker.text(field(node, 'path')).slice(1, -1)] as const,
  ];
  if (!name) walker.file.unnamed = [...(walker.file.unnamed ?? []), module];
  else if (name.type === 'dot') walker.file.opened.push(module);
  else if (name.type !== 'blank_identifier') walker.declare(name, 'import', { type: module });
};

export const DECLARATIONS: Description['handlers'] = {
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
    const parameters = fields(node, 'name').map((name) => walker.get(walker.declare(name, 'typeParameter')));
    const bound = walker.read(field(node, 'type'));
    for (const parameter of parameters) parameter.type = bound;
  },
};
