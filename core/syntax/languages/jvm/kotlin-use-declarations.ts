// Kotlin's imports, types, functions and properties, as the resolver of references needs them.
import type { Argument, Traits } from '../../uses/builder.ts';
import { isType } from '../../uses/kinds.ts';
import type { DefinitionKind, Term, UseKind } from '../../uses/types.ts';
import {
  callConstructor,
  child,
  type Description,
  each,
  field,
  type Handler,
  NO_USE,
  type Node,
  type Walker,
} from '../../uses/walker.ts';

const TYPE = /^(?:user|nullable|function|parenthesized|non_nullable)_type$/;
/** Marks, among the locals, a scope with an implicit receiver besides the enclosing types. */
export const RECEIVER = 'this';

export const findType = (node: Node | undefined, after = 0): Node | undefined =>
  node?.children.find((part) => TYPE.test(part.type) && part.start >= after);

function readModifiers(node: Node, walker: Walker): Traits {
  const modifiers = child(node, 'modifiers');
  walker.read(modifiers);
  const says = (word: RegExp) => word.test(walker.text(modifiers)) || undefined;
  return { isOverride: says(/\boverride\b/), isAbstract: says(/\babstract\b/) };
}

/** A dotted name, whose parts before the first capital are a package. */
export function readPath(parts: readonly Node[], walker: Walker, kind: UseKind, isPackage = false): Term {
  const firstType = parts.findIndex((part) => /^\p{Lu}/u.test(walker.text(part)));
  const end = firstType === -1 ? parts.length - Number(!isPackage) : firstType;
  let target: Term | undefined =
    end > 0
      ? [
          'module',
          parts
            .slice(0, end)
            .map((part) => walker.take(part))
            .join('.'),
        ]
      : undefined;
  for (const part of parts.slice(end))
    target = target === undefined ? walker.readName(part, kind) : walker.readMember(target, part, kind);
  return target ?? null;
}

export function listArguments(node: Node | undefined, walker: Walker): Argument[] {
  return (child(node, 'value_arguments')?.children ?? []).map(({ children }) =>
    walker.toArgument(children.at(-1), {
      name: children.length > 1 && children[0]?.type === 'identifier' ? walker.take(children[0]) : undefined,
      isSpread: children.at(-1)?.type === 'spread_expression',
    }),
  );
}

function declareParameters(list: Node | undefined, walker: Walker): void {
  const parts = list?.children ?? [];
  const isParameter = (part: Node | undefined): boolean => /^(?:class_)?parameter$/.test(part?.type ?? '');
  for (const [at, part] of parts.entries()) {
    if (!isParameter(part)) {
      walker.read(part);
      continue;
    }
    const [name, stated] = [child(part, 'identifier'), findType(part)];
    const fallback = part.children.find((other) => stated && other.start >= stated.end);
    const modifiers =
      child(part, 'modifiers') ?? (parts[at - 1]?.type === 'parameter_modifiers' ? parts[at - 1] : undefined);
    const isVariadic = /\bvararg\b/.test(walker.text(modifiers)) || undefined;
    const isOptional =
      fallback !== undefined ||
      /^\s*=/.test(walker.source.slice(part.end, parts[at + 1]?.start ?? part.end)) ||
      undefined;
    const type = walker.read(stated);
    walker.read(child(part, 'modifiers'));
    walker.read(fallback);
    walker.declare(name, 'parameter', { type: isVariadic ? null : type, isOptional, isVariadic });
    if (part.type !== 'class_parameter') continue;
    const isImplicit = !/\bva[lr]\s/.test(walker.source.slice(part.start, name?.start)) || undefined;
    walker.declare(name, 'property', {
      type: isVariadic ? null : type,
      isImplicit,
      scope: walker.file.scopes[walker.scope]?.parent,
    });
  }
}

function readBase(specifier: Node, walker: Walker): Term {
  const node = specifier.children.at(-1) as Node;
  const base = walker.readTypeAs(TYPE.test(node.type) ? node : findType(node), 'extends');
  if (node.type === 'constructor_invocation')
    callConstructor(walker, base, node, listArguments(node, walker));
  else if (node.type === 'explicit_delegation') walker.read(node.children.at(-1));
  return base;
}

const findBody = (node: Node): Node | undefined =>
  child(node, 'class_body') ?? child(node, 'enum_class_body');

/** An object's members are reached through its name, with no receiver to pass. */
function readStatics(node: Node, walker: Walker): void {
  const [first, { scope }] = [walker.file.definitions.length, walker];
  walker.readAll(findBody(node)?.children);
  for (const member of walker.file.definitions.slice(first))
    if (member.scope === scope) member.isStatic = true;
}

const readType: Handler = (node, walker) => {
  const name = field(node, 'name');
  const head = walker.source.slice(child(node, 'modifiers')?.end ?? node.start, name?.start ?? node.start);
  const kind: DefinitionKind = /\binterface\b/.test(head) ? 'interface' : 'class';
  const index = walker.declare(name, kind, readModifiers(node, walker), node);
  const own = walker.inside(index, node.end, () => {
    walker.read(child(node, 'type_parameters'));
    const primary = child(node, 'primary_constructor');
    if (primary)
      walker.inside(walker.declare(name, 'constructor', { isImplicit: true }), primary.end, () =>
        declareParameters(child(primary, 'class_parameters'), walker),
      );
    // The unknown base stands for a smart cast, after which a value has a subtype's members.
    walker.get(index).bases = [
      ...(child(node, 'delegation_specifiers')?.children.map((base) => readBase(base, walker)) ?? []),
      null,
    ];
    if (node.type === 'object_declaration') readStatics(node, walker);
    else walker.readAll(findBody(node)?.children);
  });
  return ['instance', own];
};

/** Opens the scope of an extension's receiver, which stands before the name. */
function bindReceiver(node: Node, name: Node | undefined, walker: Walker): void {
  const receiver = findReceiver(node, name);
  if (receiver) walker.define(RECEIVER, 'variable', node.start, { type: walker.read(receiver) });
}

function findReceiver(node: Node, name: Node | undefined): Node | undefined {
  const first = findType(node);
  return first && name && first.end <= name.start ? first : undefined;
}

const readFunction: Handler = (node, walker) => {
  const [name, parameters, body] = [
    field(node, 'name'),
    child(node, 'function_value_parameters'),
    child(node, 'function_body'),
  ];
  const traits = {
    ...readModifiers(node, walker),
    isAbstract: !body || undefined,
    isExtension: findReceiver(node, name) && true,
  };
  const index = walker.declare(name, walker.isInType ? 'method' : 'function', traits, node);
  walker.inside(index, node.end, () => {
    walker.read(child(node, 'type_parameters'));
    bindReceiver(node, name, walker);
    declareParameters(parameters, walker);
    // An override has the defaults of the function that it overrides.
    if (traits.isOverride)
      for (const part of walker.file.definitions.slice(index))
        if (part.kind === 'parameter') part.isOptional = true;
    const result = findType(node, parameters?.end);
    if (result) walker.get(index).type = walker.read(result);
    walker.addResult(walker.read(body));
  });
};

const readProperty: Handler = (node, walker) => {
  const variable = child(node, 'variable_declaration');
  const end = (variable ?? child(node, 'multi_variable_declaration'))?.end ?? node.end;
  const traits = { ...readModifiers(node, walker), isExtension: findReceiver(node, variable) && true };
  const [stated, values] = walker.inBlock(() => {
    walker.read(child(node, 'type_parameters'));
    bindReceiver(node, variable, walker);
    return [
      walker.read(findType(variable)),
      walker.readAll(node.children.filter((part) => part.start >= end)),
    ] as const;
  });
  if (!variable) return walker.read(child(node, 'multi_variable_declaration'));
  const kind = walker.isInType ? 'property' : 'variable';
  walker.declare(child(variable, 'identifier'), kind, { ...traits, type: stated ?? values[0] ?? null });
  return null;
};

export const DECLARATIONS: Description['handlers'] = {
  ...each('package_header label', NO_USE),
  import(node, walker) {
    const [path, alias] = node.children;
    const parts = path?.type === 'identifier' ? [path] : (path?.children ?? []);
    const isWildcard = /\*\s*;?\s*$/.test(walker.text(node));
    const target = readPath(parts, walker, 'import', isWildcard);
    if (isWildcard) walker.file.opened.push(target);
    else walker.declare(alias ?? parts.at(-1), 'import', { type: target });
  },
  ...each('class_declaration object_declaration object_literal', readType),
  companion_object(node, walker) {
    walker.declare(field(node, 'name'), 'property', { type: null, isStatic: true }, node);
    for (const base of child(node, 'delegation_specifiers')?.children ?? []) readBase(base, walker);
    readStatics(node, walker);
  },
  enum_entry(node, walker) {
    walker.declare(child(node, 'identifier'), 'constant', { type: walker.self(), isStatic: true });
    walker.read(child(node, 'value_arguments'));
    const body = findBody(node);
    if (body)
      walker.inside(walker.define('', 'class', body.start, { bases: [walker.self()] }), body.end, () =>
        walker.read(body),
      );
  },
  type_alias: (node, walker) =>
    void walker.declare(field(node, 'type'), 'type', { type: walker.read(findType(node)) }),
  type_parameter: (node, walker) =>
    void walker.declare(child(node, 'identifier'), 'typeParameter', { type: walker.read(findType(node)) }),
  ...each('function_declaration anonymous_function', readFunction),
  secondary_constructor(node, walker) {
    const owner = walker.get(walker.findEnclosing(isType) ?? -1);
    walker.inside(walker.define(owner?.name ?? '', 'constructor', node.start), node.end, () => {
      declareParameters(child(node, 'function_value_parameters'), walker);
      walker.readAll(node.children.filter((part) => part.type !== 'function_value_parameters'));
    });
  },
  property_declaration: readProperty,
  variable_declaration: (node, walker) =>
    void walker.declare(child(node, 'identifier'), 'variable', { type: walker.read(findType(node)) }),
  ...each('catch_block setter', (node, walker) =>
    walker.inBlock(() => {
      walker.declare(child(node, 'identifier'), 'variable', { type: walker.read(findType(node)) });
      walker.read(child(node, 'block') ?? child(node, 'function_body'));
    }),
  ),
};
