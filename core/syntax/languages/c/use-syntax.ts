// The syntax of C and C++, as the resolver of references needs it.
import { LINKED } from '../../uses/declarers.ts';
import { isFunction } from '../../uses/kinds.ts';
import type { DefinitionKind, Term, UseKind } from '../../uses/types.ts';
import {
  ASSIGNMENT,
  BLOCK,
  child,
  construct,
  type Description,
  each,
  field,
  fields,
  GROUP,
  type Handler,
  NO_USE,
  type Node,
  readClosure,
  type Walker,
} from '../../uses/walker.ts';

const GLOBALS: Term = ['module', LINKED];
const WORD_IN_CODE = /"(?:\\.|[^"\\])*"|\/\/.*|\b([A-Za-z_]\w*)/g;
/** The macro in `class API Cart {`, which makes the grammar read a function. */
const EXPORT_MACRO = /(?<=\b(?:class|struct) )[A-Z][A-Z\d_]+(?= (?!final\b)\w+\s*(?:final\b|[:{]))/g;
const POINTER = /^(?:unique|shared)_ptr$/;

const isInFunction = (walker: Walker): boolean =>
  !walker.isInType && walker.findEnclosing(isFunction) !== undefined;
/** One argument of a construction may go to the copy constructor, which need not be declared. */
const listInitializers = (list: Node | undefined, walker: Walker) =>
  list?.children.length === 1
    ? [walker.toArgument(list.children[0], { isSpread: true })]
    : listArguments(list, walker);
const listArguments = (list: Node | undefined, walker: Walker) =>
  list?.children.map((part) =>
    walker.toArgument(part, { isSpread: part.type === 'parameter_pack_expansion' }),
  ) ?? [];

/** The instance on which the enclosing method runs, also where that is defined outside its class. */
function readSelf(walker: Walker): Term | undefined {
  const method = walker.findEnclosing((kind) => kind === 'method' || kind === 'constructor');
  const owner = method === undefined ? undefined : walker.get(method).owner;
  return owner !== undefined ? owner : (walker.self() ?? undefined);
}

/** A name at the top of a file is looked up in all files, so that it leads to both a prototype and its definition. */
function readName(node: Node, walker: Walker, kind: UseKind = 'read'): Term {
  if (walker.findLocal(walker.text(node)) !== undefined && !walker.isInType)
    return walker.readName(node, kind);
  const self = readSelf(walker);
  if (self === null && kind !== 'type') return walker.readMember(['union', null, GLOBALS], node, kind);
  return walker.readMember(self === undefined ? GLOBALS : ['intersection', self, GLOBALS], node, kind);
}

/** Gives what the last name of `a::b::c` is a member of, and that name. A namespace holds what the files' tops do. */
function readQualifier(node: Node, walker: Walker): [owner: Term | undefined, name: Node] {
  let [owner, name]: [Term | undefined, Node] = [undefined, node];
  while (name.type === 'qualified_identifier' && field(name, 'name')) {
    const scope = field(name, 'scope');
    const word = field(scope, 'name') ?? scope;
    if (walker.text(word) === 'std' || owner === null) owner = null;
    else if (!word) owner = GLOBALS;
    else {
      walker.read(field(scope, 'arguments'));
      owner = [
        'instance',
        owner === undefined
          ? readName(word, walker, 'type')
          : walker.readMember(['intersection', owner, GLOBALS], word, 'type'),
      ];
    }
    name = field(name, 'name') as Node;
  }
  return [owner, name];
}

const readPath: Handler = (node, walker) => {
  const [owner, last] = readQualifier(node, walker);
  const name = last.type.startsWith('template_') ? field(last, 'name') : last;
  const [first = null] = walker.readAll(field(last, 'arguments')?.children);
  if (!name?.type.endsWith('identifier')) return null;
  const kind = name.type === 'type_identifier' ? 'type' : 'read';
  const text = walker.take(name);
  if (POINTER.test(text)) return ['intersection', null, first];
  if (owner === null) return kind === 'type' && name === last ? ['builtin', text] : null;
  const value =
    owner === undefined
      ? readName(name, walker, kind)
      : walker.readMember(['intersection', owner, GLOBALS], name, kind);
  return kind === 'type' ? ['instance', value] : value;
};

/** The name inside a declarator, and the function's declarator if that stands right around it. */
function unwrap(declarator: Node | undefined): { name?: Node; callable?: Node } {
  let [name, around] = [declarator, undefined as Node | undefined];
  while (name?.type.endsWith('declarator'))
    [around, name] = [name, field(name, 'declarator') ?? name.children.at(-1)];
  return { name, callable: around?.type === 'function_declarator' ? around : undefined };
}

function declareParameters(list: Node | undefined, walker: Walker): void {
  for (const part of list?.children ?? []) {
    if (walker.text(part) === 'void') continue;
    const { name } = unwrap(field(part, 'declarator'));
    walker.declare(
      name?.type === 'identifier' ? name : undefined,
      'parameter',
      {
        type: walker.read(field(part, 'type')),
        isOptional: part.type.startsWith('optional') || undefined,
        isVariadic: part.type.startsWith('variadic') || undefined,
      },
      part,
    );
    walker.read(field(part, 'default_value'));
  }
  if (list && /[(,]\s*\.\.\.\s*\)$/.test(walker.text(list)))
    walker.define('', 'parameter', list.end - 1, { isVariadic: true });
}

function readFunction(node: Node, written: Node, callable: Node, result: Term, walker: Walker): void {
  const [owner, name] = readQualifier(written, walker);
  // `TEST_F(Suite, Name) { … }` may be a method of any class.
  const isMacro = owner === undefined && !walker.isInType && !field(node, 'type');
  if (isMacro) {
    walker.inside(walker.define('', 'method', name.start, { owner: null }), node.end, () =>
      walker.read(field(node, 'body')),
    );
    return;
  }

  const isMethod = walker.isInType || owner !== undefined;
  const isConstructor = isMethod && !field(node, 'type') && name.type.endsWith('identifier');
  const traits = {
    owner,
    type: result,
    ...(!isMethod && { scope: 0 }),
    isAbstract: /=\s*0\s*;$/.test(walker.text(node)) || undefined,
  };
  const spelled = walker.take(name);
  // A prototype has to change with its function.
  if (!isMethod && !field(node, 'body')) walker.member(GLOBALS, spelled, name.start, 'import');
  const index = walker.define(
    isConstructor ? 'constructor' : spelled,
    isConstructor ? 'constructor' : isMethod ? 'method' : 'function',
    name.start,
    traits,
  );
  walker.inside(index, node.end, () => {
    declareParameters(field(callable, 'parameters'), walker);
    walker.read(child(node, 'field_initializer_list'));
    walker.read(field(node, 'body'));
  });
}

const readDeclaration: Handler = (node, walker) => {
  const written = field(node, 'type');
  const isInferred = written?.type === 'placeholder_type_specifier';
  const stated = walker.read(written);
  for (const declarator of fields(node, 'declarator')) {
    const { name, callable } = unwrap(declarator);
    if (!name) continue;
    // In a function, `Lock guard(mutex);` is a variable, which the grammar takes for a prototype.
    if (callable && (!isInFunction(walker) || field(node, 'body'))) {
      readFunction(node, name, callable, stated, walker);
      continue;
    }
    const given = field(declarator, 'value') ?? field(node, 'value') ?? field(node, 'default_value');
    const isBuilt = callable !== undefined || given?.type === 'argument_list';
    if (isBuilt)
      construct(
        walker,
        stated,
        name.start,
        callable ? [walker.toArgument(undefined, { isSpread: true })] : listInitializers(given, walker),
      );
    const value = isBuilt ? null : walker.read(given);
    if (name.type.endsWith('identifier') && name.type !== 'qualified_identifier') {
      const kind: DefinitionKind =
        node.type === 'type_definition' ? 'type' : walker.isInType ? 'property' : 'variable';
      walker.declare(name, kind, { type: isInferred ? value : stated });
    }
  }
  if (fields(node, 'declarator').length === 0) walker.read(field(node, 'body'));
};

const type =
  (kind: DefinitionKind): Handler =>
  (node, walker) => {
    const [name, body] = [field(node, 'name'), field(node, 'body')];
    if (!body) return walker.read(name);
    const bases =
      child(node, 'base_class_clause')?.children.filter((part) => part.type !== 'access_specifier') ?? [];
    const [owner, last] = name ? readQualifier(name, walker) : [];
    // The unknown base stands for what macros add and for `operator->`.
    const index = walker.declare(
      last,
      kind,
      {
        owner,
        bases: [...bases.map((base) => walker.readTypeAs(base, 'extends')), null],
      },
      node,
    );
    return ['instance', walker.inside(index, node.end, () => walker.readAll(body.children))];
  };

export const CPP: Description = {
  grammar: 'cpp',
  blanked: EXPORT_MACRO,
  names: ['identifier', 'type_identifier', 'field_identifier'],
  handlers: {
    preproc_params: NO_USE,
    ...each('preproc_def preproc_function_def', (node, walker) => {
      walker.declare(field(node, 'name'), 'macro', {
        scope: 0,
        type: null,
        endLine: walker.findLine(node.end - 1),
      });
      walker.take(field(node, 'parameters'));
      walker.guessMatches(field(node, 'value'), WORD_IN_CODE);
    }),
    namespace_definition: (node, walker) => void walker.readAll(field(node, 'body')?.children),
    ...each('declaration field_declaration function_definition type_definition', readDeclaration),
    class_specifier: type('class'),
    ...each('struct_specifier union_specifier', type('struct')),
    alias_declaration: (node, walker) =>
      void walker.declare(field(node, 'name'), 'type', { type: walker.read(field(node, 'type')) }),

    ...each('identifier type_identifier qualified_identifier template_type template_function', readPath),
    ...each('primitive_type sized_type_specifier', (node, walker) => ['builtin', walker.text(node)]),
    type_descriptor: (node, walker) => walker.read(field(node, 'type')),
    this: (_, walker) => readSelf(walker),
    field_expression(node, walker) {
      const [receiver, name] = [walker.read(field(node, 'argument')), field(node, 'field')];
      return name?.type === 'field_identifier' ? walker.readMember(receiver, name) : null;
    },
    call_expression: (node, walker) =>
      walker.call(
        walker.read(field(node, 'function')),
        node.start,
        listArguments(field(node, 'arguments'), walker),
      ),
    new_expression: (node, walker) =>
      construct(
        walker,
        walker.read(field(node, 'type')),
        node.start,
        listInitializers(field(node, 'arguments'), walker),
      ),
    cast_expression: (node, walker) => walker.readAll(node.children)[0],
    ...each('pointer_expression parenthesized_expression', GROUP),
    assignment_expression: ASSIGNMENT,
    lambda_expression: (node, walker, expected) =>
      readClosure(node, walker, expected, () => {
        declareParameters(field(field(node, 'declarator'), 'parameters'), walker);
        walker.read(field(node, 'body'));
      }),
    for_range_loop: (node, walker) =>
      walker.inBlock(() => {
        walker.read(field(node, 'right'));
        walker.declare(unwrap(field(node, 'declarator')).name, 'variable', {
          type: walker.read(field(node, 'type')),
        });
        walker.read(field(node, 'body'));
      }),
    ...each('compound_statement for_statement', BLOCK),
  },
};
