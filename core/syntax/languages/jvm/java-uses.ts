// Java's syntax, as the resolver of references needs it.
import { NULL, type Traits } from '../../uses/builder.ts';
import { CONSTRUCTOR, type DefinitionKind, type Term } from '../../uses/types.ts';
import {
  BLOCK,
  builtin,
  child,
  type Description,
  each,
  field,
  fields,
  type Handler,
  LAST,
  NAME,
  type Node,
  RETURN,
  SKIP,
  TYPE_NAME,
  type Walker,
  withArguments,
} from '../../uses/walker.ts';

const COMPARISON = /^(?:[=!<>]=|[<>]|&&|\|\|)$/;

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

const listArguments = (node: Node, walker: Walker) =>
  field(node, 'arguments')?.children.map((argument) => walker.toArgument(argument)) ?? [];

const toArray = (type: Term, dimensions: string): Term =>
  [...dimensions.matchAll(/\[/g)].reduce<Term>((element) => ['builtin', 'Array', element], type);

/** Undefined for `var`. */
function readStatedType(node: Node, walker: Walker): Term | undefined {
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
function readAnonymousClass(body: Node, walker: Walker, base: Term): Term {
  const index = walker.define('', 'class', body.start, { bases: [base] });
  return ['instance', walker.inside(index, body.end, () => walker.readAll(body.children))];
}

const readCreation: Handler = (node, walker) => {
  const typeNode = field(node, 'type');
  walker.readAll(node.children.filter((other) => !other.field && other.type !== 'class_body'));
  const created = walker.read(typeNode);
  const [, name = null, ...typeArguments] = Array.isArray(created) ? created : [];
  const value = walker.call(
    name,
    typeNode?.start ?? node.start,
    listArguments(node, walker),
    'new',
    typeArguments,
  );
  const body = child(node, 'class_body');
  return body ? readAnonymousClass(body, walker, created) : value;
};

/** `Outer.this` and `Outer.super`. */
function readQualifiedSelf(qualifier: Node | undefined, walker: Walker): Term {
  return qualifier ? ['instance', walker.mark(walker.read(qualifier), 'type')] : null;
}

const readInvocation: Handler = (node, walker) => {
  const [object, name] = [field(node, 'object'), field(node, 'name') as Node];
  const isQualifiedSuper = node.children.some((other) => other.type === 'super' && other !== object);
  const receiver = isQualifiedSuper ? readQualifiedSelf(object, walker) : walker.read(object);
  const callee = object ? walker.readMember(receiver, name) : walker.readName(name, 'call');
  return walker.call(
    callee,
    name.start,
    listArguments(node, walker),
    'call',
    walker.readAll(field(node, 'type_arguments')?.children),
  );
};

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

const readLambda: Handler = (node, walker, expected) =>
  walker.inside(
    walker.define('', 'function', node.start, { expected: expected ?? undefined }),
    node.end,
    () => {
      const [parameters, body] = [field(node, 'parameters'), field(node, 'body')];
      if (parameters?.type === 'formal_parameters') walker.read(parameters);
      else
        for (const name of parameters?.type === 'identifier' ? [parameters] : (parameters?.children ?? []))
          walker.declare(name, 'parameter');
      const value = walker.read(body);
      if (body?.type !== 'block') walker.addResult(value);
    },
  );

const readBinary: Handler = (node, walker) => {
  const [left, right] = node.children as [Node, Node?];
  const operator = walker.source.slice(left.end, right?.start).trim();
  const operands = walker.readAll(node.children);
  if (COMPARISON.test(operator)) return ['builtin', 'boolean'];
  return (
    operands.find((operand) => Array.isArray(operand) && operand[1] === 'String') ?? ['union', ...operands]
  );
};

const readSwitch: Handler = (node, walker) => {
  const subject = walker.read(field(node, 'condition'));
  walker.inBlock(() => {
    for (const part of field(node, 'body')?.children.flatMap(({ children }) => children) ?? []) {
      if (part.type !== 'switch_label') walker.read(part);
      // A bare name in a case is a constant of the enum that is switched on, or else one in scope.
      else
        for (const label of part.children)
          label.type === 'identifier'
            ? walker.readMember(['intersection', subject, walker.self()], label)
            : walker.read(label);
    }
  });
};

const typedName: Handler = (node, walker) => {
  const name = node.children.at(-1);
  walker.declare(name, 'variable', { type: walker.read(node.children.at(-2)) });
};

export const JAVA: Description = {
  grammar: 'java',
  handlers: {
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
      if (field(node, 'arguments'))
        walker.call(walker.member(own, CONSTRUCTOR, node.start), node.start, listArguments(node, walker));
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

    type_identifier: TYPE_NAME,
    scoped_type_identifier(node, walker) {
      const outer = walker.read(node.children[0]);
      return [
        'instance',
        walker.readMember(Array.isArray(outer) ? outer[1] : null, node.children.at(-1), 'type'),
      ];
    },
    generic_type: (node, walker) =>
      withArguments(walker.read(node.children[0]), walker.readAll(child(node, 'type_arguments')?.children)),
    array_type: (node, walker) =>
      toArray(walker.read(field(node, 'element')), walker.text(field(node, 'dimensions'))),
    ...each('integral_type floating_point_type boolean_type', (node, walker) => [
      'builtin',
      walker.text(node),
    ]),
    ...each('wildcard annotated_type', LAST),
    ...each('annotation marker_annotation', (node, walker) => {
      walker.mark(walker.read(field(node, 'name')), 'type');
      walker.read(field(node, 'arguments'));
    }),
    element_value_pair: (node, walker) => walker.read(field(node, 'value')),

    identifier: NAME,
    scoped_identifier: (node, walker) =>
      walker.readMember(walker.read(field(node, 'scope')), field(node, 'name')),
    this: (_, walker) => walker.self(),
    super: (_, walker) => walker.self('super'),
    field_access: (node, walker) =>
      field(node, 'field')?.type === 'this'
        ? readQualifiedSelf(field(node, 'object'), walker)
        : walker.readMember(walker.read(field(node, 'object')), field(node, 'field')),
    method_invocation: readInvocation,
    object_creation_expression: readCreation,
    explicit_constructor_invocation(node, walker) {
      walker.read(field(node, 'object'));
      const callee = walker.member(walker.read(field(node, 'constructor')), CONSTRUCTOR, node.start);
      walker.call(callee, node.start, listArguments(node, walker));
    },
    method_reference(node, walker) {
      const receiver = walker.read(node.children[0]);
      if (/::\s*new$/.test(walker.text(node))) return null;
      const method = walker.readMember(receiver, node.children.at(-1));
      walker.call(method, node.start, [walker.toArgument(undefined, { isSpread: true })], 'read');
      return method;
    },
    lambda_expression: readLambda,
    cast_expression(node, walker) {
      const [target = null] = walker.readAll(fields(node, 'type'));
      walker.read(field(node, 'value'), target);
      return target;
    },
    instanceof_expression(node, walker) {
      const [, tested] = walker.readAll(node.children.filter((part) => part.field !== 'name'));
      if (field(node, 'name')) walker.declare(field(node, 'name'), 'variable', { type: tested });
      return ['builtin', 'boolean'];
    },
    assignment_expression(node, walker) {
      const target = walker.mark(walker.read(field(node, 'left')), 'write');
      walker.read(field(node, 'right'), target);
      return ['union', target];
    },
    array_access: (node, walker) => ['member', walker.readAll(node.children)[0] ?? null, '$index'],
    array_creation_expression(node, walker) {
      const dimensions = fields(node, 'dimensions').map((part) =>
        part.type === 'dimensions' ? walker.text(part) : '[',
      );
      return toArray(
        walker.readAll(node.children)[node.children.findIndex((part) => part.field === 'type')] ?? null,
        dimensions.join(''),
      );
    },
    class_literal: (node, walker) => ['builtin', 'Class', walker.read(node.children[0])],
    ternary_expression: (node, walker, expected) => [
      'union',
      ...walker.readAll(node.children, expected).slice(1),
    ],
    binary_expression: readBinary,
    ...each('parenthesized_expression unary_expression update_expression', LAST),
    ...each('string_literal text_block', builtin('String')),
    ...each('true false', builtin('boolean')),
    character_literal: builtin('char'),
    ...each(
      'decimal_integer_literal hex_integer_literal octal_integer_literal binary_integer_literal',
      (node, walker) => ['builtin', /l$/i.test(walker.text(node)) ? 'long' : 'int'],
    ),
    decimal_floating_point_literal: (node, walker) => [
      'builtin',
      /f$/i.test(walker.text(node)) ? 'float' : 'double',
    ],
    null_literal: () => NULL,

    ...each('block constructor_body for_statement catch_clause try_with_resources_statement', BLOCK),
    enhanced_for_statement: (node, walker) =>
      walker.inBlock(() => {
        const element: Term = ['member', walker.read(field(node, 'value')), '$element'];
        walker.declare(field(node, 'name'), 'variable', { type: readStatedType(node, walker) ?? element });
        walker.read(field(node, 'body'));
      }),
    switch_expression: readSwitch,
    labeled_statement: (node, walker) => walker.read(node.children.at(-1)),
    return_statement: RETURN,
  },
};
