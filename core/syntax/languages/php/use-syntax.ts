// PHP's syntax, as the resolver of references needs it.
import { NULL } from '../../uses/builder.ts';
import type { Term, UseKind } from '../../uses/types.ts';
import {
  builtin,
  child,
  type Description,
  each,
  field,
  type Handler,
  LAST,
  type Node,
  RETURN,
  type Walker,
} from '../../uses/walker.ts';
import { DECLARATIONS, isName, readClass, readMembers, readPath } from './use-declarations.ts';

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
    ...DECLARATIONS,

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
