// Java's imports, types, members and variables, as the resolver of references needs them.
import type { Traits } from '../../uses/builder.ts';
import type { DefinitionKind, Term } from '../../uses/types.ts';
import {
  callConstructor,
  child,
  type Description,
  each,
  field,
  fields,
  type Handler,
  LAST,
  type Node,
  SKIP,
  type Walker,
} from '../../uses/walker.ts';

/** Reads the annotations, and gives what the modifiers say. */
function readModifiers(node: Node, walker: Walker): Traits {
  const modifiers = child(node, 'modifiers');
  walker.read(modifiers);
  const words = walker.text(modifiers);
  return {
    isStatic: /\bstatic\b/.test(words) || undefined,
    isOverride: /@Override\b/.test(words) || undefined,
    isAbstract: /\babstract\b/.test(words) || undefined,
  };
}

export const listArguments = (node: Node, walker: Walker) =>
  field(node, 'arguments')?.children.map((argument) => walker.toArgument(argument)) ?? [];

export const toArray = (type: Term, dimensions: string): Term =>
  [...dimensions.matchAll(/\[/g)].reduce<Term>((element) => ['builtin', 'Array', element], type);

/** Undefined for `var`. */
export function readStatedType(node: Node, walker: Walker): Term | undefined {
  const type = field(node, 'type');
  return !type || walker.text(type) === 'var' ? undefined : walker.read(type);
}

function declareVariable(
  node: Node,
  walker: Walker,
  kind: DefinitionKind,
  stated: Term | undefined,
  traits?: Traits,
): void {
  const type = stated && toArray(stated, walker.text(field(node, 'dimensions')));
  const index = walker.declare(field(node, 'name'), kind, { ...traits, type });
  if (field(node, 'value')) walker.addValue(index, walker.read(field(node, 'value'), type));
}

const variables =
  (kind: DefinitionKind): Handler =>
  (node, walker) => {
    const traits = readModifiers(node, walker);
    const type = readStatedType(node, walker);
    const declarators = fields(node, 'declarator');
    for (const declarator of declarators.length > 0 ? declarators : [node])
      declareVariable(declarator, walker, kind, type, traits);
  };

const type =
  (kind: DefinitionKind): Handler =>
  (node, walker) => {
    const index = walker.declare(field(node, 'name'), kind, readModifiers(node, walker));
    walker.inside(index, node.end, () => {
      walker.read(field(node, 'type_parameters'));
      const lists = [
        field(node, 'superclass'),
        ...[field(node, 'interfaces'), child(node, 'extends_interfaces')].map((list) => list?.children[0]),
      ];
      const bases = lists.flatMap(
        (list) => list?.children.map((base) => walker.readTypeAs(base, 'extends')) ?? [],
      );
      if (kind === 'enum') bases.push(['builtin', 'Enum']);
      // Lombok adds members that the source does not show.
      if (walker.source.includes('import lombok.')) bases.push(null);
      if (bases.length > 0) walker.get(index).bases = bases;
      if (kind === 'enum') declareEnumMethods(node, walker);
      if (field(node, 'parameters')) declareComponents(node, walker);
      walker.readAll(field(node, 'body')?.children);
    });
  };

/** These give types to the values of calls, and are no declarations of the code. */
function declareEnumMethods(node: Node, walker: Walker): void {
  const own: Term = ['instance', ['definition', walker.findEnclosing((kind) => kind === 'enum') as number]];
  for (const [name, result] of [
    ['values', toArray(own, '[')],
    ['valueOf', own],
  ] as const)
    walker.define(name, 'method', node.start, { type: result, isStatic: true, isImplicit: true });
}

/** Each of a record's components is a field, a method, and a parameter of its constructor. */
function declareComponents(node: Node, walker: Walker): void {
  const components = (field(node, 'parameters')?.children ?? []).map((component) => ({
    name: field(component, 'name'),
    type: readStatedType(component, walker),
  }));
  for (const { name, type } of components) {
    walker.declare(name, 'property', { type });
    walker.inside(walker.declare(name, 'method', { type }), name?.end ?? node.end, () => {});
  }
  walker.inside(walker.declare(field(node, 'name'), 'constructor', { isImplicit: true }), node.end, () => {
    for (const { name, type } of components) walker.declare(name, 'parameter', { type });
  });
}

const callable =
  (kind: DefinitionKind): Handler =>
  (node, walker) => {
    const traits = readModifiers(node, walker);
    const body = field(node, 'body');
    const isAbstract = (!body && !/\bnative\b/.test(walker.text(child(node, 'modifiers')))) || undefined;
    const index = walker.declare(field(node, 'name'), kind, { ...traits, isAbstract });
    walker.inside(index, node.end, () => {
      walker.read(field(node, 'type_parameters'));
      walker.get(index).type = walker.read(field(node, 'type'));
      walker.readAll(
        [field(node, 'parameters'), child(node, 'throws'), field(node, 'value'), body].filter(
          (part) => part !== undefined,
        ),
      );
    });
  };

/** `new Base() { … }`, or an enum's constant with a body. */
export function readAnonymousClass(body: Node, walker: Walker, base: Term): Term {
  const index = walker.define('', 'class', body.start, { bases: [base] });
  return ['instance', walker.inside(index, body.end, () => walker.readAll(body.children))];
}

const readImport: Handler = (node, walker) => {
  const parts: Node[] = [];
  for (let name = node.children[0]; name; name = field(name, 'scope'))
    parts.unshift(field(name, 'name') ?? name);
  const isWildcard = child(node, 'asterisk') !== undefined;
  const firstType = parts.findIndex((part) => /^\p{Lu}/u.test(walker.text(part)));
  const packageEnd = firstType === -1 ? parts.length - Number(!isWildcard) : firstType;
  let target: Term = [
    'module',
    parts
      .slice(0, packageEnd)
      .map((part) => walker.text(part))
      .join('.'),
  ];
  for (const part of parts.slice(packageEnd)) target = walker.readMember(target, part, 'import');
  if (isWildcard) walker.file.opened.push(target);
  else walker.declare(parts.at(-1), 'import', { type: target });
};

const typedName: Handler = (node, walker) => {
  const name = node.children.at(-1);
  walker.declare(name, 'variable', { type: walker.read(node.children.at(-2)) });
};

export const DECLARATIONS: Description['handlers'] = {
  ...each(
    'package_declaration module_declaration break_statement continue_statement receiver_parameter',
    SKIP,
  ),
  import_declaration: readImport,

  ...each('class_declaration record_declaration', type('class')),
  ...each('interface_declaration annotation_type_declaration', type('interface')),
  enum_declaration: type('enum'),
  enum_constant(node, walker) {
    walker.read(child(node, 'modifiers'));
    const own: Term = ['instance', ['definition', walker.findEnclosing((kind) => kind === 'enum') ?? 0]];
    walker.declare(field(node, 'name'), 'constant', { type: own, isStatic: true });
    if (field(node, 'arguments')) callConstructor(walker, own, node, listArguments(node, walker));
    const body = field(node, 'body');
    if (body) readAnonymousClass(body, walker, own);
  },
  ...each('method_declaration annotation_type_element_declaration', callable('method')),
  constructor_declaration: callable('constructor'),
  compact_constructor_declaration: (node, walker) => walker.read(field(node, 'body')),
  ...each('field_declaration constant_declaration', variables('property')),
  local_variable_declaration: variables('variable'),
  formal_parameter: variables('parameter'),
  resource: (node, walker, expected) =>
    (field(node, 'name') ? variables('variable') : LAST)(node, walker, expected),
  spread_parameter(node, walker) {
    const element = walker.readAll(node.children.slice(0, -1)).at(-1) ?? null;
    declareVariable(node.children.at(-1) as Node, walker, 'parameter', toArray(element, '['), {
      isVariadic: true,
    });
  },
  catch_formal_parameter: (node, walker) =>
    declareVariable(node, walker, 'variable', [
      'union',
      ...walker.readAll(child(node, 'catch_type')?.children),
    ]),
  ...each('type_pattern record_pattern_component', typedName),
  type_parameter(node, walker) {
    const parameter = walker.get(walker.declare(child(node, 'type_identifier'), 'typeParameter'));
    const bounds = walker.readAll(child(node, 'type_bound')?.children);
    parameter.type = bounds.length > 1 ? ['intersection', ...bounds] : bounds[0];
  },
};
