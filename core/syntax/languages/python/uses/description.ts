// Python's syntax, as the resolver of references needs it.
import { NULL } from '../../../uses/builder.ts';
import { isFunction } from '../../../uses/kinds.ts';
import type { Term } from '../../../uses/types.ts';
import {
  builtin,
  child,
  type Description,
  each,
  field,
  type Handler,
  LAST,
  NAME,
  type Node,
  RETURN,
  readClosure,
  SKIP,
  type Walker,
} from '../../../uses/walker.ts';
import { readAnnotation } from './annotations.ts';
import { bindTarget, narrow, readAssignment, readBranch, TESTED } from './assignments.ts';
import { declareParameters, readDefinition, readImport, readTypeAlias } from './declarations.ts';

const callMethod = (value: Term, name: string): Term => ['returned', ['member', value, name]];
const isAsync = (node: Node, walker: Walker): boolean => walker.source.startsWith('async', node.start);

const readCall: Handler = (node, walker) => {
  const [callee, list] = [field(node, 'function') as Node, field(node, 'arguments')];
  const passed = list?.type === 'argument_list' ? list.children : list ? [list] : [];
  const name = walker.text(callee);
  if (name === 'super') {
    walker.readAll(passed);
    return walker.self('super');
  }
  if (
    /^(?:(?:typing|t)\.)?cast$/.test(name) &&
    passed.length === 2 &&
    walker.file.definitions[walker.findDefined('cast', 0) ?? -1]?.kind !== 'function'
  ) {
    walker.read(passed[1]);
    return readAnnotation(passed[0], walker);
  }
  if (name === 'type' && passed.length === 1) return ['class', walker.read(passed[0])];
  if (name === 'isinstance' && passed[0]?.type === 'identifier' && passed[1]) {
    walker.read(passed[0]);
    const types = walker.readAll(passed[1].type === 'tuple' ? passed[1].children : [passed[1]]);
    TESTED.set(node, [passed[0], ['union', ...types.map((type): Term => ['instance', type])]]);
    return null;
  }
  const toArgument = (argument: Node) =>
    argument.type === 'keyword_argument'
      ? walker.toArgument(argument, { name: walker.text(field(argument, 'name')) })
      : walker.toArgument(argument, { isSpread: argument.type.endsWith('_splat') });
  return walker.call(walker.read(callee), callee.start, passed.map(toArgument));
};

const readLoop: Handler = (node, walker) => {
  const [start, next] = isAsync(node, walker) ? ['__aiter__', '__anext__'] : ['__iter__', '__next__'];
  bindTarget(
    field(node, 'left'),
    walker,
    callMethod(callMethod(walker.read(field(node, 'right')), start), next),
  );
  for (const part of ['body', 'alternative']) readBranch(field(node, part), walker);
};

const comprehension =
  (type: string): Handler =>
  (node, walker) =>
    walker.inBlock((): Term => {
      const [body, ...clauses] = node.children;
      walker.readAll(clauses);
      return ['builtin', type, ...walker.readAll(body?.type === 'pair' ? body.children : body && [body])];
    });

const collection =
  (type: string): Handler =>
  (node, walker) => {
    const items = walker.readAll(node.children);
    return ['builtin', type, items.length > 0 && items.length < 9 ? ['union', ...items] : null];
  };

const readConditional: Handler = (node, walker) => {
  walker.read(field(node, 'condition'));
  readBranch(field(node, 'consequence'), walker, field(node, 'condition'));
  walker.readAll(node.children.filter((part) => part.field === 'alternative'));
};

const readWith: Handler = (node, walker) => {
  for (const item of child(node, 'with_clause')?.children ?? []) {
    const pattern = child(item, 'as_pattern');
    const manager = walker.read(pattern?.children[0] ?? item);
    bindTarget(
      field(pattern, 'alias'),
      walker,
      callMethod(manager, isAsync(node, walker) ? '__aenter__' : '__enter__'),
    );
  }
  walker.read(field(node, 'body'));
};

export const PYTHON: Description = {
  grammar: 'python',
  handlers: {
    future_import_statement: SKIP,
    ...each('import_statement import_from_statement', readImport),
    ...each('function_definition class_definition decorated_definition', readDefinition),
    lambda: (node, walker, expected) =>
      readClosure(node, walker, expected, () => {
        declareParameters(field(node, 'parameters'), walker);
        walker.addResult(walker.read(field(node, 'body')));
      }),
    type_alias_statement: readTypeAlias,
    global_statement(node, walker) {
      for (const name of walker.scope > 0 ? node.children : [])
        walker.declare(name, 'import', { type: ['name', walker.text(name)] });
    },
    nonlocal_statement: SKIP,

    assignment: readAssignment,
    augmented_assignment(node, walker) {
      walker.mark(walker.read(field(node, 'left')), 'write');
      walker.read(field(node, 'right'));
    },
    named_expression(node, walker) {
      const value = walker.read(field(node, 'value'));
      bindTarget(field(node, 'name'), walker, value);
      return value;
    },
    ...each('for_statement for_in_clause', readLoop),
    with_statement: readWith,
    // Outside `with`, this is `except Failure as failure` or a pattern's name.
    as_pattern: (node, walker) =>
      bindTarget(node.children.at(-1), walker, ['instance', walker.read(node.children[0])]),
    ...each('if_statement elif_clause', readConditional),
    ...each(
      'else_clause except_clause case_clause while_statement',
      (node, walker) => void readBranch({ ...node, type: 'block' }, walker),
    ),
    assert_statement(node, walker) {
      walker.readAll(node.children);
      narrow(node.children[0], walker);
    },
    return_statement: RETURN,
    yield(node, walker) {
      const [value = null] = walker.readAll(node.children);
      walker.addValue(
        walker.findEnclosing(isFunction),
        /^yield\s+from\b/.test(walker.text(node)) ? value : ['builtin', 'Iterable', value],
      );
    },

    identifier: NAME,
    attribute(node, walker) {
      const object = walker.read(field(node, 'object'));
      return walker.text(field(node, 'attribute')) === '__class__'
        ? ['class', object]
        : walker.readMember(object, field(node, 'attribute'));
    },
    dotted_name: ({ children: [first, ...rest] }, walker) =>
      rest.reduce((value, name) => walker.readMember(value, name), walker.read(first)),
    keyword_pattern: (node, walker) => void walker.readAll(node.children.slice(1)),
    call: readCall,
    keyword_argument: (node, walker, expected) => walker.read(field(node, 'value'), expected),
    subscript(node, walker) {
      const [value = null] = walker.readAll(node.children);
      const index = field(node, 'subscript');
      if (index?.type === 'slice') return ['union', value];
      return ['item', value, index?.type === 'integer' ? Number(walker.text(index)) || 0 : -1];
    },
    conditional_expression({ children: [whenTrue, test, whenFalse] }, walker) {
      walker.read(test);
      return ['union', readBranch(whenTrue, walker, test), walker.read(whenFalse)];
    },
    boolean_operator: (node, walker) => ['union', ...walker.readAll(node.children)],
    binary_operator(node, walker) {
      const [left = null] = walker.readAll(node.children);
      const operator = walker.source.slice(node.children[0]?.end, node.children[1]?.start).trim();
      return node.children[0]?.type === 'string'
        ? left
        : operator === '+'
          ? callMethod(left, '__add__')
          : null;
    },
    ...each('parenthesized_expression await', LAST),
    ...each('tuple expression_list', (node, walker) => ['tuple', ...walker.readAll(node.children)]),
    list: collection('list'),
    set: collection('set'),
    dictionary(node, walker) {
      const values = node.children.map(
        (pair) => (pair.type === 'pair' ? walker.readAll(pair.children)[1] : walker.read(pair)) ?? null,
      );
      return ['builtin', 'dict', null, values.length > 0 && values.length < 9 ? ['union', ...values] : null];
    },
    list_comprehension: comprehension('list'),
    set_comprehension: comprehension('set'),
    dictionary_comprehension: comprehension('dict'),
    generator_expression: comprehension('Iterable'),
    ...each('string concatenated_string', builtin('str')),
    ...each('integer float true false', builtin('int')),
    none: () => NULL,
  },
};
