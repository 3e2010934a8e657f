// PHP's namespaces, types, functions and their names, as the resolver of references needs them.
import type { Traits } from '../../uses/builder.ts';
import { isFunction } from '../../uses/kinds.ts';
import type { DefinitionKind, Term, UseKind } from '../../uses/types.ts';
import {
  child,
  type Description,
  each,
  field,
  type Handler,
  NO_USE,
  type Node,
  readClosure,
  select,
  type Walker,
} from '../../uses/walker.ts';

export const isName = (node: Node | undefined): boolean =>
  /^(?:name|qualified_name|relative_scope)$/.test(node?.type ?? '');

function getNamespace(walker: Walker): string {
  const [own] = walker.file.opened;
  return Array.isArray(own) ? own[1] : '';
}

/** `Name`, `Sub\Name` or `\Full\Name`. */
export function readPath(node: Node, walker: Walker, kind: UseKind): Term {
  if (node.type !== 'qualified_name') return walker.readName(node, kind);
  const [head = '', ...rest] = walker.take(node).split('\\').slice(0, -1);
  const imported = walker.findDefined(head, 0);
  const alias = imported === undefined ? undefined : walker.get(imported).type;
  const use = typeof alias === 'number' ? walker.file.uses[alias] : undefined;
  const start = Array.isArray(use?.receiver)
    ? [use.receiver[1], use.name]
    : head
      ? [getNamespace(walker), head]
      : [];
  return walker.readMember(
    ['module', [...start, ...rest].filter(Boolean).join('\\')],
    node.children.at(-1),
    kind,
  );
}

/** A class as its instance, since `Base::run()` passes no receiver. */
export function readClass(node: Node | undefined, walker: Walker, kind: UseKind = 'type'): Term {
  if (!node || !isName(node)) return walker.read(node);
  const text = walker.take(node);
  if (/^(?:self|static|parent)$/.test(text)) return walker.self(text === 'parent' ? 'super' : 'self');
  return ['instance', readPath(node, walker, kind)];
}

const readUse: Handler = (node, walker) => {
  const prefix = walker.take(child(node, 'namespace_name'));
  for (const clause of (field(node, 'body') ?? node).children) {
    const [path] = clause.children;
    if (!path) continue;
    const parts = [prefix, ...walker.take(path).split('\\')].filter(Boolean);
    const name = parts.pop() ?? '';
    walker.importName(
      ['module', parts.join('\\')],
      name,
      path.end - name.length,
      walker.take(field(clause, 'alias')) || name,
    );
  }
};

function readModifiers(node: Node, walker: Walker): Traits {
  walker.read(field(node, 'attributes'));
  return {
    isStatic: child(node, 'static_modifier') ? true : undefined,
    isAbstract: child(node, 'abstract_modifier') ? true : undefined,
  };
}

export function readMembers(index: number, node: Node, walker: Walker): Term {
  const body = field(node, 'body')?.children ?? [];
  // A trait's methods come before those of the base class.
  const lists = [
    ...body.filter(({ type }) => type === 'use_declaration'),
    child(node, 'base_clause'),
    child(node, 'class_interface_clause'),
  ];
  const bases = lists.flatMap(
    (list) => list?.children.filter(isName).map((base) => readClass(base, walker, 'extends')) ?? [],
  );
  // `insteadof` reorders the traits' methods, and `as` adds names.
  const rules = body.map((member) => walker.text(child(member, 'use_list'))).join('');
  const stated: Term[] = /\binsteadof\b/.test(rules) ? [['builtin', 'object']] : bases;
  walker.get(index).bases = rules ? [...stated, null] : stated;
  return walker.inside(index, node.end, () =>
    walker.readAll(body.filter(({ type }) => type !== 'use_declaration')),
  );
}

const type =
  (kind: DefinitionKind): Handler =>
  (node, walker) =>
    readMembers(
      walker.declare(field(node, 'name'), kind, { ...readModifiers(node, walker), scope: 0 }),
      node,
      walker,
    );

function readFunction(node: Node, walker: Walker): void {
  walker.read(field(node, 'parameters'));
  const result = field(node, 'return_type');
  if (result) walker.get(walker.findEnclosing(isFunction) as number).type = walker.read(result);
  const value = walker.read(field(node, 'body'));
  if (node.type === 'arrow_function') walker.addResult(value);
}

const readCallable: Handler = (node, walker) => {
  const name = field(node, 'name');
  const traits = { ...readModifiers(node, walker), isAbstract: !field(node, 'body') || undefined };
  const index = walker.isInType
    ? walker.declare(name, walker.text(name) === '__construct' ? 'constructor' : 'method', traits)
    : walker.declare(name, 'function', { scope: 0 });
  walker.inside(index, node.end, () => readFunction(node, walker));
};

const readParameter: Handler = (node, walker) => {
  walker.read(field(node, 'attributes'));
  const name = field(node, 'name');
  const [stated, fallback] = [walker.read(field(node, 'type')), field(node, 'default_value')];
  const isVariadic = node.type === 'variadic_parameter' || undefined;
  walker.read(fallback);
  const bare = walker.take(name).replace(/^[&$]+/, '');
  const index = walker.define(bare, 'parameter', node.start, {
    type: isVariadic ? null : stated,
    isOptional: fallback && true,
    isVariadic,
  });
  walker.define(`$${bare}`, 'variable', node.start, { values: [['definition', index]] });
  if (node.type === 'property_promotion_parameter')
    walker.define(bare, 'property', name?.start ?? node.start, {
      type: stated,
      scope: walker.file.scopes[walker.scope]?.parent,
    });
};

export const DECLARATIONS: Description['handlers'] = {
  program(node, walker) {
    walker.file.opened = [['module', '']];
    walker.readAll(node.children);
  },
  namespace_definition(node, walker) {
    walker.file.opened.unshift(['module', walker.take(field(node, 'name'))]);
    walker.read(field(node, 'body'));
  },
  namespace_use_declaration: readUse,
  declare_directive: NO_USE,
  class_declaration: type('class'),
  interface_declaration: type('interface'),
  trait_declaration: type('trait'),
  enum_declaration: type('enum'),
  ...each('method_declaration function_definition', readCallable),
  ...each('simple_parameter variadic_parameter property_promotion_parameter', readParameter),
  ...each('arrow_function anonymous_function', (node, walker, expected) => {
    walker.take(child(node, 'anonymous_function_use_clause'));
    return readClosure(node, walker, expected, () => readFunction(node, walker));
  }),
  property_declaration(node, walker) {
    const traits = { ...readModifiers(node, walker), type: walker.read(field(node, 'type')) };
    for (const element of select(node, 'property_element')) {
      walker.declare(field(element, 'name')?.children[0], 'property', traits);
      walker.read(field(element, 'default_value'));
    }
  },
  const_element: (node, walker) =>
    void walker.declare(node.children[0], 'constant', { values: [walker.read(node.children[1])] }),
  enum_case(node, walker) {
    walker.declare(field(node, 'name'), 'constant', { type: walker.self() });
    walker.read(field(node, 'value'));
  },
  attribute(node, walker) {
    readClass(node.children[0], walker);
    walker.read(field(node, 'parameters'));
  },
};
