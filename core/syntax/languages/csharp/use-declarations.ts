// C#'s types, members and variables, as the resolver of references needs them.
import type { Traits } from '../../uses/builder.ts';
import { LINKED } from '../../uses/declarers.ts';
import { isType } from '../../uses/kinds.ts';
import type { DefinitionKind, Term, UseKind } from '../../uses/types.ts';
import {
  callConstructor,
  child,
  type Description,
  each,
  field,
  type Handler,
  type Node,
  select,
  type Walker,
  withArguments,
} from '../../uses/walker.ts';

const TYPES: Term = ['module', LINKED];
const BODY = /^(?:block|arrow_expression_clause|constructor_initializer|accessor_list)$/;

const says = (node: Node, walker: Walker, word: string): true | undefined =>
  select(node, 'modifier').some((modifier) => walker.text(modifier) === word) || undefined;

function readModifiers(node: Node, walker: Walker): Traits {
  walker.readAll(select(node, 'attribute_list'));
  return {
    isStatic: says(node, walker, 'static') ?? says(node, walker, 'const'),
    isOverride: says(node, walker, 'override'),
    isAbstract: says(node, walker, 'abstract'),
  };
}

export const readTypeArguments = (node: Node | undefined, walker: Walker): Term[] =>
  child(node, 'type_argument_list')?.children.map((part) => readType(part, walker)) ?? [];
export const getName = (node: Node | undefined): Node | undefined =>
  node?.type === 'generic_name' ? node.children[0] : node;

/** The grammar spells types and values alike, so a type is read by this and never by a handler. */
export function readType(node: Node | undefined, walker: Walker, kind: UseKind = 'type'): Term {
  switch (node?.type) {
    case 'identifier':
    case 'generic_name':
      if (walker.text(node) === 'dynamic') return null;
      return withArguments(
        ['instance', walker.readName(getName(node) as Node, kind)],
        readTypeArguments(node, walker),
      );
    case 'qualified_name': {
      const [outer, name] = [readType(field(node, 'qualifier'), walker), field(node, 'name')];
      // The qualifier is a type or else a namespace, whose types the linker has found.
      const member = walker.readMember(['intersection', outer, TYPES], getName(name), kind);
      return ['instance', member, ...readTypeArguments(name, walker)];
    }
    case 'predefined_type':
      return ['builtin', walker.text(node)];
    case 'array_type':
      return ['builtin', 'Array', readType(field(node, 'type'), walker)];
    case 'nullable_type':
    case 'ref_type':
      return readType(field(node, 'type'), walker);
    case 'tuple_type':
      for (const part of node.children) readType(field(part, 'type'), walker);
      return null;
    default:
      return null;
  }
}

export const listArguments = (node: Node | undefined, walker: Walker) =>
  child(node, 'argument_list')?.children.map((argument) =>
    walker.toArgument(argument.children.at(-1), { name: walker.take(field(argument, 'name')) || undefined }),
  ) ?? [];

export function declareParameters(list: Node | undefined, walker: Walker): void {
  for (const part of list?.children ?? []) {
    // The parts of a `params` parameter stand in the list itself.
    if (part.field === 'name')
      walker.declare(part, 'parameter', { type: readType(field(list, 'type'), walker), isVariadic: true });
    if (part.type !== 'parameter') continue;
    const [stated, last] = [field(part, 'type'), part.children.at(-1)];
    const isOptional = last?.field !== 'name' || undefined;
    walker.readAll(select(part, 'attribute_list'));
    if (isOptional) walker.read(last);
    walker.declare(field(part, 'name'), 'parameter', {
      type: stated && readType(stated, walker),
      isOptional,
      isVariadic: says(part, walker, 'params'),
    });
  }
}

function declareGenerics(node: Node, walker: Walker): void {
  for (const part of child(node, 'type_parameter_list')?.children ?? [])
    walker.declare(field(part, 'name'), 'typeParameter');
  for (const { children } of select(node, 'type_parameter_constraints_clause')) {
    const index = walker.findDefined(walker.take(children[0]));
    const bounds = children.flatMap((part) =>
      field(part, 'type') ? [readType(field(part, 'type'), walker)] : [],
    );
    if (index !== undefined && bounds.length > 0) walker.get(index).type = ['intersection', ...bounds];
  }
}

/** A primary constructor's parameters are in scope of all the members. */
function declarePrimary(node: Node, walker: Walker): void {
  const list = child(node, 'parameter_list');
  if (!list) return;
  const first = walker.declare(field(node, 'name'), 'constructor', { isImplicit: true });
  walker.inside(first, list.end, () => declareParameters(list, walker));
  const isImplicit = node.type !== 'record_declaration' || undefined;
  for (const { kind, name, type: stated, line } of walker.file.definitions.slice(first))
    if (kind === 'parameter')
      walker.get(walker.define(name, 'property', list.start, { type: stated, isImplicit })).line = line;
}

const type =
  (kind: DefinitionKind): Handler =>
  (node, walker) => {
    const index = walker.declare(field(node, 'name'), kind, readModifiers(node, walker));
    walker.inside(index, node.end, () => {
      declareGenerics(node, walker);
      declarePrimary(node, walker);
      const list = child(node, 'base_list');
      const bases = (list?.children ?? [])
        .filter((part) => part.type !== 'argument_list')
        .map((part) =>
          readType(
            part.type === 'primary_constructor_base_type' ? part.children[0] : part,
            walker,
            'extends',
          ),
        );
      const caller = child(list, 'primary_constructor_base_type') ?? list;
      if (caller && child(caller, 'argument_list'))
        callConstructor(walker, bases[0] ?? null, caller, listArguments(caller, walker));
      walker.get(index).bases = says(node, walker, 'partial') ? [...bases, null] : bases;
      walker.readAll(field(node, 'body')?.children);
    });
  };

const callable =
  (kind: DefinitionKind): Handler =>
  (node, walker) => {
    const parameters = field(node, 'parameters');
    const bodies = node.children.filter((part) => BODY.test(part.type));
    const isExtension = /^\(\s*(?:\[.*?\]\s*)*this\b/.test(walker.text(parameters)) || undefined;
    const traits = {
      ...readModifiers(node, walker),
      isExtension,
      isAbstract: bodies.length === 0 || undefined,
    };
    // An explicit implementation is reached only through its interface.
    const explicit = child(node, 'explicit_interface_specifier');
    readType(explicit?.children[0], walker);
    const index = walker.declare(
      field(node, 'name'),
      kind,
      explicit ? { ...traits, owner: null, isExtension: true } : traits,
      node,
    );
    walker.inside(index, node.end, () => {
      declareGenerics(node, walker);
      walker.get(index).type = readType(field(node, 'returns') ?? field(node, 'type'), walker);
      declareParameters(parameters, walker);
      walker.readAll(bodies, walker.expectedResult);
    });
  };

function declareVariables(
  node: Node | undefined,
  walker: Walker,
  kind: DefinitionKind,
  traits?: Traits,
): void {
  const written = field(node, 'type');
  const stated = written?.type === 'implicit_type' ? undefined : readType(written, walker);
  for (const declarator of select(node, 'variable_declarator')) {
    const index = walker.declare(field(declarator, 'name'), kind, { ...traits, type: stated }, declarator);
    walker.addValue(
      index,
      walker
        .readAll(
          declarator.children.filter((part) => part.field !== 'name'),
          stated,
        )
        .at(-1) ?? null,
    );
  }
}

export const DECLARATIONS: Description['handlers'] = {
  compilation_unit(node, walker) {
    walker.file.opened.push(TYPES);
    for (const part of node.children) if (part.type !== 'global_statement') walker.read(part);
    walker.inBlock(() => walker.readAll(select(node, 'global_statement')));
  },
  ...each('namespace_declaration file_scoped_namespace_declaration', (node, walker) => {
    walker.take(field(node, 'name'));
    walker.read(field(node, 'body'));
  }),
  using_directive(node, walker) {
    const [alias, target] = [field(node, 'name'), node.children.at(-1)];
    if (!alias && !/\bstatic\s/.test(walker.text(node))) return void walker.take(node);
    const value = readType(target, walker, 'import');
    const named = Array.isArray(value) && value[0] === 'instance' ? value[1] : null;
    if (alias) walker.declare(alias, 'import', { type: named });
    else walker.file.opened.push(named);
  },
  ...each('class_declaration record_declaration', type('class')),
  struct_declaration: type('struct'),
  interface_declaration: type('interface'),
  enum_declaration: type('enum'),
  delegate_declaration: (node, walker) => void walker.declare(field(node, 'name'), 'type', { type: null }),
  enum_member_declaration(node, walker) {
    walker.declare(field(node, 'name'), 'constant', { type: walker.self(), isStatic: true });
    walker.read(field(node, 'value'));
  },
  ...each(
    'method_declaration operator_declaration conversion_operator_declaration indexer_declaration',
    callable('method'),
  ),
  local_function_statement: callable('function'),
  constructor_declaration: callable('constructor'),
  constructor_initializer(node, walker) {
    const own = walker.findEnclosing(isType);
    const isBase = /^:\s*base/.test(walker.text(node)) && own !== undefined;
    const receiver = isBase ? (walker.get(own).bases?.[0] ?? null) : walker.self();
    callConstructor(walker, receiver, node, listArguments(node, walker));
  },
  ...each('field_declaration event_field_declaration', (node, walker) =>
    declareVariables(child(node, 'variable_declaration'), walker, 'property', readModifiers(node, walker)),
  ),
  ...each('property_declaration event_declaration', (node, walker) => {
    const stated = readType(field(node, 'type'), walker);
    walker.declare(field(node, 'name'), 'property', { ...readModifiers(node, walker), type: stated });
    walker.inBlock(() => {
      walker.define('value', 'variable', node.start, { type: stated });
      walker.read(field(node, 'accessors'));
      walker.read(field(node, 'value'), stated);
    });
  }),
  variable_declaration: (node, walker) => declareVariables(node, walker, 'variable'),
  tuple_pattern(node, walker) {
    for (const part of node.children)
      if (part.type === 'identifier') walker.declare(part, 'variable', { type: null });
  },
  attribute(node, walker) {
    const name = field(node, 'name');
    if (name?.type === 'identifier') walker.name(`${walker.text(name)}Attribute`, name.start, 'type');
    readType(name, walker);
    walker.read(child(node, 'attribute_argument_list'));
  },
};
