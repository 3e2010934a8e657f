// Functions, classes and imports.
import type { Traits } from '../../../uses/builder.ts';
import { isType } from '../../../uses/kinds.ts';
import type { Term } from '../../../uses/types.ts';
import { child, field, fields, type Handler, type Node, type Walker } from '../../../uses/walker.ts';
import { listTypeArguments, readAnnotation } from './annotations.ts';

/** Decorators that leave the parameters as they are. */
const PLAIN =
  /^(?:staticmethod|classmethod|abstractmethod|overload|override|final|property|cached_property)$/;
/** Bases that add no member of their own. */
const MARKERS = /^(?:\w+\.)?(?:object|ABC|Generic|Protocol)(?:\[|$)/;

const OVERLOADS = new WeakSet<object>();

function declareTypeParameters(list: Node | undefined, walker: Walker): void {
  for (const { children } of list?.children ?? []) {
    const [name, bound] = children[0]?.type === 'constrained_type' ? children[0].children : children;
    const bare = name?.type === 'splat_type' ? name.children[0] : name;
    walker.declare(bare, 'typeParameter', { type: bound && readAnnotation(bound, walker) }, list);
  }
}

export function declareParameters(list: Node | undefined, walker: Walker, receiver?: Term): void {
  const nodes = list?.children ?? [];
  const positionalEnd = nodes.findIndex(({ type }) => type === 'positional_separator');
  let isPastStar = false;
  // Types and defaults are read first, since they cannot see the parameters.
  const stated = nodes.map((node) => {
    walker.read(field(node, 'value'));
    return field(node, 'type') && readAnnotation(field(node, 'type'), walker);
  });
  for (const [at, node] of nodes.entries()) {
    const pattern =
      field(node, 'name') ?? (node.type === 'typed_parameter' ? (node.children[0] as Node) : node);
    const [isList, isMap] = [
      pattern.type === 'list_splat_pattern',
      pattern.type === 'dictionary_splat_pattern',
    ];
    const type = stated[at];
    const traits: Traits = {
      type: isList
        ? ['builtin', 'list', type ?? null]
        : isMap
          ? ['builtin', 'dict', null, type ?? null]
          : type,
      isOptional: field(node, 'value') ? true : undefined,
      isVariadic: isList || isMap || undefined,
      passing: isPastStar || isMap ? 'namedOnly' : at < positionalEnd ? 'positionalOnly' : undefined,
    };
    isPastStar ||= isList || node.type === 'keyword_separator';
    if (at === 0 && receiver !== undefined && !isList)
      Object.assign(traits, { type: receiver, isReceiver: true });
    if (!node.type.endsWith('separator')) walker.declare(pattern.children[0] ?? pattern, 'parameter', traits);
  }
}

/** `def copy(self: T) -> T`, or `def make(cls: type[T]) -> T`. */
function returnsReceiver(node: Node, walker: Walker): boolean {
  const stated = walker.text(field(field(node, 'parameters')?.children[0], 'type'));
  return stated !== '' && stated.replace(/^[\w.]+\[|\]$/g, '') === walker.text(field(node, 'return_type'));
}

function readFunction(node: Node, walker: Walker, decorators: readonly string[]): void {
  const name = walker.text(field(node, 'name'));
  const isMethod = walker.isInType;
  const takesClass =
    decorators.includes('classmethod') || /^__(?:new|init_subclass|class_getitem)__$/.test(name);
  const receiver: Term | undefined =
    !isMethod || decorators.includes('staticmethod')
      ? undefined
      : takesClass
        ? ['class', walker.self()]
        : walker.self();
  const earlier = walker.findDefined(name);
  const index = walker.declare(
    field(node, 'name'),
    !isMethod ? 'function' : name === '__init__' ? 'constructor' : 'method',
    {
      isStatic: takesClass || decorators.includes('staticmethod') || undefined,
      isAbstract: decorators.includes('abstractmethod') || undefined,
      isGetter: decorators.some((decorator) => decorator.endsWith('property')) || undefined,
      isDecorated: decorators.some((decorator) => !PLAIN.test(decorator)) || undefined,
      isImplementation:
        (earlier !== undefined && OVERLOADS.has(walker.get(earlier)) && !decorators.includes('overload')) ||
        undefined,
    },
  );
  const definition = walker.get(index);
  if (decorators.includes('overload')) OVERLOADS.add(definition);
  walker.inside(index, node.end, () => {
    declareTypeParameters(field(node, 'type_parameters'), walker);
    definition.type = field(node, 'return_type') && readAnnotation(field(node, 'return_type'), walker);
    if (receiver !== undefined && returnsReceiver(node, walker))
      definition.type = ['self', walker.findEnclosing(isType) as number];
    declareParameters(field(node, 'parameters'), walker, receiver);
    walker.read(field(node, 'body'));
  });
}

function readClass(node: Node, walker: Walker, decorators: readonly string[]): void {
  const listed = field(node, 'superclasses')?.children ?? [];
  const isProtocol = listed.some((base) => /^(?:\w+\.)?Protocol\b/.test(walker.text(base)));
  const [generic, ...repeats] = listed.filter(
    (base) => MARKERS.test(walker.text(base)) && base.type === 'subscript',
  );
  for (const name of repeats.flatMap(listTypeArguments)) readAnnotation(name, walker);
  const parameters = (generic ? listTypeArguments(generic) : []).map((name) => ({
    name,
    type: readAnnotation(name, walker),
  }));
  const readBases = (): Term[] =>
    listed.flatMap((base): Term[] => {
      if (MARKERS.test(walker.text(base))) return [];
      const type = readAnnotation(base, walker);
      if (Array.isArray(type) && type[0] === 'instance') walker.mark(type[1], 'extends');
      return base.type === 'keyword_argument' ? [] : [type];
    });
  // Bases can see the class's type parameters, and never its members.
  const outerBases = field(node, 'type_parameters') || generic ? undefined : readBases();
  const index = walker.declare(field(node, 'name'), isProtocol ? 'interface' : 'class', {
    isDecorated: decorators.length > 0 || undefined,
  });
  walker.inside(index, node.end, () => {
    declareTypeParameters(field(node, 'type_parameters'), walker);
    for (const { name, type } of parameters) {
      const origin = Array.isArray(type) && type[0] === 'instance' ? type[1] : undefined;
      walker.declare(name, 'typeParameter', { type, origin });
    }
    const bases = outerBases ?? readBases();
    if (bases.length > 0) walker.get(index).bases = bases;
    walker.read(field(node, 'body'));
    // Such a class may have any member.
    if (walker.findDefined('__getattr__') !== undefined) walker.get(index).bases = [...bases, null];
  });
}

export const readDefinition: Handler = (node, walker) => {
  const decorators = node.children.filter(({ type }) => type === 'decorator');
  const names = decorators.map(({ children: [value] }) => {
    const term = walker.read(value);
    // Applying a decorator calls it, with what it decorates.
    if (typeof term === 'number' && !/\.(?:setter|deleter)$/.test(walker.text(value)))
      walker.call(term, node.start, [walker.toArgument(undefined)]);
    return walker.text(field(value, 'attribute') ?? value);
  });
  const definition = field(node, 'definition') ?? node;
  (definition.type === 'class_definition' ? readClass : readFunction)(definition, walker, names);
};

/** `type Pair[T] = tuple[T, T]`. */
export const readTypeAlias: Handler = (node, walker) => {
  const left = field(node, 'left')?.children[0];
  const index = walker.declare(left?.children[0] ?? left, 'type', undefined, node);
  walker.inside(index, node.end, () => {
    declareTypeParameters(child(left, 'type_parameter'), walker);
    walker.get(index).type = readAnnotation(field(node, 'right'), walker);
  });
};

export const readImport: Handler = (node, walker) => {
  const from = field(node, 'module_name');
  const module: Term = ['module', walker.text(from).replace(/\s/g, '')];
  const traits = { isReexported: true };
  if (child(node, 'wildcard_import'))
    for (const list of [walker.file.opened, walker.file.passedOn]) list.push(module);
  for (const entry of fields(node, 'name')) {
    const [name, alias] = [field(entry, 'name') ?? entry, field(entry, 'alias')];
    if (from) walker.importName(module, walker.text(name), name.start, walker.text(alias ?? name), traits);
    else
      walker.declare(alias ?? name.children[0], 'import', {
        ...traits,
        type: ['module', walker.text(alias ? name : name.children[0])],
      });
  }
};
