// PHP's syntax, as the resolver of references needs it.
import { NULL, type Traits } from '../../uses/builder.ts';
import { isFunction } from '../../uses/kinds.ts';
import type { DefinitionKind, Term, UseKind } from '../../uses/types.ts';
import {
  builtin,
  child,
  type Description,
  each,
  field,
  type Handler,
  LAST,
  NO_USE,
  type Node,
  RETURN,
  readClosure,
  select,
  type Walker,
} from '../../uses/walker.ts';

const isName = (node: Node | undefined): boolean =>
  /^(?:name|qualified_name|relative_scope)$/.test(node?.type ?? '');

function getNamespace(walker: Walker): string {
  const [own] = walker.file.opened;
  return Array.isArray(own) ? own[1] : '';
}

/** `Name`, `Sub\Name` or `\Full\Name`. */
function readPath(node: Node, walker: Walker, kind: UseKind): Term {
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
function readClass(node: Node | undefined, walker: Walker, kind: UseKind = 'type'): Term {
  if (!node || !isName(node)) return walker.read(node);
  const text = walker.take(node);
  if (/^(?:self|static|parent)$/.test(text)) return walker.self(text === 'parent' ? 'super' : 'self');
  return ['instance', readPath(node, walker, kind)];
}

function readCall(callee: Term, node: Node, walker: Walker, kind: UseKind = 'call'): Term {
  const passed = child(node, 'arguments')?.children ?? [];
  const list = passed.map((argument) =>
    walker.toArgument(argument.children.at(-1), {
      name: walker.take(field(argument, 'name')) || undefined,
      isSpread: walker.text(argument).startsWith('...'),
    }),
  );
  const isReference = passed[0]?.type === 'variadic_placeholder';
  const result = walker.call(callee, node.start, list, isReference ? 'read' : kind);
  return isReference ? null : result;
}

const readMember: Handler = (node, walker) => {
  const [scope, name] = [field(node, 'scope'), field(node, 'name')];
  const receiver = scope ? readClass(scope, walker) : walker.read(field(node, 'object'));
  const isCall = child(node, 'arguments') !== undefined;
  const spelled = scope && !isCall ? name?.children[0] : name;
  if (spelled?.type !== 'name')
    return void walker.readAll([name, child(node, 'arguments')].filter((part) => part !== undefined));
  const member = walker.readMember(receiver, spelled);
  return isCall ? readCall(member, node, walker) : member;
};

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

function readMembers(index: number, node: Node, walker: Walker): Term {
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

function assign(target: Node | undefined, value: Term, walker: Walker): void {
  if (!target) return;
  if (target.type === 'variable_name') {
    const name = walker.take(target);
    walker.addValue(walker.findDefined(name) ?? walker.define(name, 'variable', target.start), value);
  } else if (/^(?:pair|list_literal|by_ref)$/.test(target.type))
    for (const part of target.children) assign(part, null, walker);
  else walker.mark(walker.read(target), 'write');
}

export const PHP: Description = {
  grammar: 'php',
  names: ['name'],
  handlers: {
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

    named_type: (node, walker) => readClass(node.children[0], walker),
    primitive_type: (node, walker) => (walker.text(node) === 'null' ? NULL : null),
    ...each('union_type type_list', (node, walker) => ['union', ...walker.readAll(node.children)]),
    intersection_type: (node, walker) => ['intersection', ...walker.readAll(node.children)],
    ...each('optional_type parenthesized_expression clone_expression', LAST),

    ...each('name qualified_name', (node, walker) => readPath(node, walker, 'read')),
    variable_name(node, walker) {
      const name = walker.take(node);
      if (name === '$this') return walker.self();
      const local = walker.findLocal(name);
      return local === undefined ? null : ['definition', local];
    },
    ...each(
      `member_access_expression nullsafe_member_access_expression scoped_property_access_expression
      member_call_expression nullsafe_member_call_expression scoped_call_expression`,
      readMember,
    ),
    class_constant_access_expression(node, walker) {
      const [owner, name] = [readClass(node.children[0], walker), node.children[1]];
      return walker.take(name) === 'class' ? null : walker.readMember(owner, name);
    },
    function_call_expression(node, walker) {
      const callee = field(node, 'function') as Node;
      return readCall(
        isName(callee) ? readPath(callee, walker, 'call') : ['union', walker.read(callee)],
        node,
        walker,
      );
    },
    object_creation_expression(node, walker) {
      const [name] = node.children;
      if (name?.type === 'anonymous_class') {
        walker.read(child(name, 'arguments'));
        return ['instance', readMembers(walker.define('', 'class', name.start), name, walker)];
      }
      const created = readClass(name, walker);
      if (Array.isArray(created) && created[0] === 'instance')
        return readCall(created[1], node, walker, 'new');
      readCall(walker.member(created, '__construct', node.start), node, walker, 'new');
      return created;
    },
    array_creation_expression(node, walker) {
      const [first, second] = node.children.map(({ children }) =>
        children.length === 1 ? children[0] : undefined,
      );
      const method = node.children.length === 2 && second?.type === 'string' ? second.children[0] : undefined;
      // `[Controller::class, 'show']` is a callable.
      if (method && /^\$this$|::class$/.test(walker.text(first)))
        walker.guess(walker.text(method), method.start);
      walker.readAll(node.children);
    },
    assignment_expression(node, walker) {
      const value = walker.read(field(node, 'right'));
      assign(field(node, 'left'), value, walker);
      return ['union', value];
    },
    binary_expression(node, walker) {
      const [left, right] = [field(node, 'left'), field(node, 'right')];
      const operator = walker.source.slice(left?.end, right?.start).trim();
      const value = walker.read(left);
      if (operator !== 'instanceof') {
        const other = walker.read(right);
        return operator === '??' ? ['union', value, other] : null;
      }
      const tested = readClass(right, walker);
      if (left?.type === 'variable_name' && walker.findDefined(walker.text(left)) !== undefined)
        assign(left, tested, walker);
      return null;
    },
    foreach_statement(node, walker) {
      walker.read(node.children[0]);
      assign(node.children[1], null, walker);
      walker.readAll(node.children.slice(2));
    },
    catch_clause(node, walker) {
      assign(field(node, 'name'), walker.read(field(node, 'type')), walker);
      walker.read(field(node, 'body'));
    },
    argument(node, walker) {
      walker.take(field(node, 'name'));
      return walker.read(node.children.at(-1));
    },
    ...each('string encapsed_string', builtin('string')),
    null: () => NULL,
    return_statement: RETURN,
  },
};
