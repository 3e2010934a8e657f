// TypeScript's types, each read as a value of that type.
import type { Node, TSClassImplements, TSInterfaceHeritage, TSTypeReference } from 'oxc-parser';
import { NULL } from '../../../uses/builder.ts';
import { CALL_SIGNATURE, NEW_SIGNATURE, type Term } from '../../../uses/types.ts';
import { readFunction } from './functions.ts';
import type { Handlers, ScriptWalker } from './walk.ts';

const OPERATORS: Readonly<Record<string, (type: Term) => Term>> = {
  ReturnType: (type) => ['returned', type],
  InstanceType: (type) => ['instance', type],
  Awaited: (type) => ['awaited', type],
};

function readReference({ typeName, typeArguments }: TSTypeReference, walker: ScriptWalker): Term {
  const given = walker.readAll(typeArguments?.params);
  if (typeName.type !== 'Identifier')
    return ['instance', walker.mark(walker.read(typeName), 'type'), ...given];
  if (Object.hasOwn(OPERATORS, typeName.name)) return OPERATORS[typeName.name]?.(given[0] ?? null) ?? null;
  if (typeName.name === 'Parameters') return null;
  return ['instance', walker.name(typeName.name, typeName.start, 'type'), ...given];
}

const readHeritage = (node: TSInterfaceHeritage | TSClassImplements, walker: ScriptWalker): Term => [
  'instance',
  walker.mark(walker.read(node.expression), 'extends'),
  ...walker.readAll(node.typeArguments?.params),
];

const readInner = (node: { typeAnnotation: Node }, walker: ScriptWalker): Term =>
  walker.read(node.typeAnnotation);
const readExpression = (node: { expression: Node }, walker: ScriptWalker): Term =>
  walker.read(node.expression);

function readCast(
  { expression, typeAnnotation }: { expression: Node; typeAnnotation: Node },
  walker: ScriptWalker,
): Term {
  if (walker.source.slice(typeAnnotation.start, typeAnnotation.end) === 'const')
    return walker.read(expression);
  const type = walker.read(typeAnnotation);
  walker.read(expression, type);
  return type;
}

export const TYPES: Handlers = {
  TSTypeAnnotation: readInner,
  TSOptionalType: readInner,
  TSTypeOperator: (node, walker) => {
    const type = readInner(node, walker);
    return node.operator === 'readonly' ? type : ['builtin', 'String'];
  },
  TSTypeReference: readReference,
  TSQualifiedName: ({ left, right }, walker) => walker.member(walker.read(left), right.name, right.start),
  TSTypeQuery: (node, walker) => ['union', walker.read(node.exprName)],
  TSImportType({ source, qualifier, typeArguments }, walker) {
    const follow = (name: Node | null): Term => {
      if (name?.type === 'TSQualifiedName')
        return walker.member(follow(name.left), name.right.name, name.right.start, 'type');
      return name?.type === 'Identifier'
        ? walker.member(follow(null), name.name, name.start, 'type')
        : ['module', source.value];
    };
    return qualifier
      ? ['instance', follow(qualifier), ...walker.readAll(typeArguments?.params)]
      : follow(null);
  },
  TSStringKeyword: () => ['builtin', 'String'],
  TSNumberKeyword: () => ['builtin', 'Number'],
  TSBooleanKeyword: () => ['builtin', 'Boolean'],
  TSNullKeyword: () => NULL,
  TSUndefinedKeyword: () => NULL,
  TSVoidKeyword: () => NULL,
  TSNeverKeyword: () => NULL,
  TSLiteralType: (node, walker) => walker.read(node.literal),
  TSTemplateLiteralType(node, walker) {
    walker.readAll(node.types);
    return ['builtin', 'String'];
  },
  TSThisType: (_, walker) => walker.self(),
  TSArrayType: (node, walker) => ['builtin', 'Array', walker.read(node.elementType)],
  TSTupleType: (node, walker) => ['tuple', ...walker.readAll(node.elementTypes)],
  TSRestType: (node, walker) => ['member', readInner(node, walker), '$element'],
  TSNamedTupleMember: (node, walker) => walker.read(node.elementType),
  TSUnionType: (node, walker) => ['union', ...walker.readAll(node.types)],
  TSIntersectionType({ types }, walker) {
    // What `Omit` leaves out is not tracked, and is usually what another part declares again.
    const omits = ({ start }: Node): number => Number(walker.source.startsWith('Omit<', start));
    return ['intersection', ...walker.readAll(types.toSorted((a, b) => omits(a) - omits(b)))];
  },
  TSConditionalType: (node, walker) =>
    walker.inBlock(() => [
      'union',
      ...walker.readAll([node.checkType, node.extendsType, node.trueType, node.falseType]).slice(2),
    ]),
  TSIndexedAccessType({ objectType, indexType }, walker) {
    const object = walker.read(objectType);
    const key =
      indexType.type === 'TSLiteralType' && indexType.literal.type === 'Literal'
        ? indexType.literal.value
        : undefined;
    if (typeof key === 'string') return ['union', walker.member(object, key, indexType.start + 1)];
    walker.read(indexType);
    return typeof key === 'number' ? ['item', object, key] : ['member', object, '$index'];
  },
  TSMappedType: (node, walker) =>
    walker.inBlock(() => {
      walker.define(node.key.name, 'typeParameter', node.key.start);
      walker.readAll([node.constraint, node.nameType, node.typeAnnotation]);
    }),
  TSTypePredicate: (node, walker) => void walker.read(node.typeAnnotation),
  TSTypeParameter({ name, constraint, default: fallback }, walker) {
    const parameter = walker.get(walker.define(name.name, 'typeParameter', name.start));
    parameter.type = walker.readAnnotation(constraint);
    if (fallback) parameter.values = [walker.read(fallback)];
  },
  TSFunctionType: (node, walker) => readFunction(walker, node, '', 'function', node.start),
  TSConstructorType: (node, walker) => readFunction(walker, node, '', 'function', node.start),
  TSCallSignatureDeclaration: (node, walker) =>
    readFunction(walker, node, CALL_SIGNATURE, 'method', node.start),
  TSConstructSignatureDeclaration: (node, walker) =>
    readFunction(walker, node, NEW_SIGNATURE, 'method', node.start),
  TSMethodSignature: (node, walker) =>
    readFunction(walker, node, walker.readKey(node) ?? '', 'method', node.key.start, {
      isAbstract: true,
      isOptional: node.optional || undefined,
      isGetter: node.kind === 'get' || undefined,
    }),
  TSPropertySignature: (node, walker) =>
    void walker.define(walker.readKey(node) ?? '', 'property', node.key.start, {
      isAbstract: true,
      isOptional: node.optional || undefined,
      type: walker.read(node.typeAnnotation),
    }),
  TSIndexSignature: (node, walker) =>
    void walker.define('$index', 'property', node.start, { isOptional: true, type: readInner(node, walker) }),
  TSTypeLiteral: (node, walker) => [
    'instance',
    walker.inside(walker.define('', 'interface', node.start), node.end, () => walker.readAll(node.members)),
  ],
  TSInterfaceHeritage: readHeritage,
  TSClassImplements: readHeritage,
  TSInterfaceDeclaration(node, walker) {
    const index = walker.define(node.id.name, 'interface', node.id.start);
    walker.inside(index, node.end, () => {
      walker.read(node.typeParameters);
      if (node.extends.length > 0) walker.get(index).bases = walker.readAll(node.extends);
      walker.readAll(node.body.body);
    });
  },
  TSTypeAliasDeclaration({ id, typeParameters, typeAnnotation: type, end }, walker) {
    // An object type under a name is an interface in all that matters here.
    const index = walker.define(id.name, type.type === 'TSTypeLiteral' ? 'interface' : 'type', id.start);
    walker.inside(index, end, () => {
      walker.read(typeParameters);
      if (type.type === 'TSTypeLiteral') walker.readAll(type.members);
      else walker.get(index).type = walker.read(type);
    });
  },
  TSEnumDeclaration: (node, walker) =>
    walker.inside(walker.define(node.id.name, 'enum', node.id.start), node.end, () =>
      walker.readAll(node.body.members),
    ),
  TSEnumMember({ id, computed, initializer }, walker) {
    walker.define(walker.readKey({ key: id, computed }) ?? '', 'constant', id.start, {
      isStatic: true,
      type: ['builtin', 'Number'],
    });
    walker.read(initializer);
  },
  TSModuleDeclaration({ id, body, end, kind }, walker) {
    if (kind === 'global') walker.file.isGlobal = true;
    const name = id.type === 'Identifier' && kind !== 'global' ? id.name : '';
    walker.inside(walker.define(name, 'module', id.start), end, () => walker.readAll(body?.body));
  },
  TSAsExpression: readCast,
  TSTypeAssertion: readCast,
  TSSatisfiesExpression: (node, walker) => walker.read(node.expression, readInner(node, walker)),
  TSNonNullExpression: readExpression,
  TSInstantiationExpression(node, walker) {
    walker.read(node.typeArguments);
    return readExpression(node, walker);
  },
};
