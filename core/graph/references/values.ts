import { isFunction, isType, isVariable } from '../../syntax/uses/kinds.ts';
import type { Term } from '../../syntax/uses/types.ts';
import {
  type Bindings,
  type Entity,
  type Instance,
  type Named,
  SELF,
  type Unit,
  type Value,
} from './model.ts';

export const UNKNOWN: Value = { is: 'unknown' };
/** Null, or the value of a variable while that is being worked out. It adds nothing to a union. */
export const NOTHING: Value = { is: 'union', parts: [] };

const MAX_UNION = 24;

export const named = (entities: readonly Entity[], bind?: Bindings): Named => ({
  is: 'named',
  entities,
  bind,
});

export const listParts = (value: Value): readonly Value[] => (value.is === 'union' ? value.parts : [value]);

export function listDefined(entity: Entity, kind?: Entity['kind']): Entity[] {
  const table = entity.inner === undefined ? undefined : entity.unit.tables[entity.inner];
  const all = [...(table?.values() ?? [])].flat();
  return kind ? all.filter((other) => other.kind === kind) : all;
}

/** The function or the type in whose own scope it is defined. */
export function getContainer({ unit, scope }: Entity): Entity | undefined {
  return unit.entities[unit.scopes[scope]?.definition ?? -1];
}

function isSame(a: Value, b: Value): boolean {
  if (a.is === 'instance' && b.is === 'instance') return a.type === b.type && a.bind === b.bind;
  if (a.is === 'external' && b.is === 'external') return a.name === b.name && a.isOpaque === b.isOpaque;
  return a === b;
}

/** One instance, each of whose type arguments is any of those that the variants have. */
function mergeVariants(variants: readonly Instance[]): Instance {
  const known = new Map<unknown, Value | undefined>();
  const bind: Bindings = (parameter) => {
    if (!known.has(parameter)) {
      const given = variants.flatMap((variant) => variant.bind?.(parameter) ?? []);
      known.set(parameter, given.length > 0 ? unite(given) : undefined);
    }
    return known.get(parameter);
  };
  return { is: 'instance', type: (variants[0] as Instance).type, bind };
}

export function unite(values: readonly Value[]): Value {
  if (values.length === 1) return values[0] as Value;
  const parts: Value[] = [];
  for (const value of values)
    for (const part of listParts(value)) if (!parts.some((other) => isSame(other, part))) parts.push(part);
  if (parts.length > MAX_UNION) return UNKNOWN;
  // A chain of overloaded calls multiplies the variants of one type. Its members are the same in all.
  if (
    parts.length > 1 &&
    parts.every((part) => part.is === 'instance' && part.type === (parts[0] as Instance).type)
  )
    return mergeVariants(parts as Instance[]);
  return parts.length > 1 ? { is: 'union', parts } : (parts[0] ?? NOTHING);
}

export const mapParts = (value: Value, map: (part: Value) => Value): Value =>
  value.is === 'union' ? unite(value.parts.map(map)) : map(value);

function chain(inner: Bindings | undefined, outer: Bindings): Bindings {
  if (!inner) return outer;
  return (parameter) => {
    const value = inner(parameter);
    return value ? substitute(value, outer) : outer(parameter);
  };
}

/** Only a generic type, or one inside something generic, can have type parameters in its members. */
const needsBindings = (type: Entity, bind: Bindings | undefined): boolean =>
  bind !== undefined || type.scope > 0 || !type.name || listDefined(type, 'typeParameter').length > 0;

export function substitute(value: Value, bind: Bindings | undefined): Value {
  if (!bind) return value;
  switch (value.is) {
    case 'typeParameter':
      return bind(value.entity) ?? value;
    case 'instance': {
      const self = value.isSelf ? bind(SELF) : undefined;
      if (self) return self;
      return needsBindings(value.type, value.bind) ? { ...value, bind: chain(value.bind, bind) } : value;
    }
    case 'named':
      return { ...value, bind: chain(value.bind, bind) };
    case 'union':
      return unite(value.parts.map((part) => substitute(part, bind)));
    case 'intersection':
    case 'tuple':
      return { is: value.is, parts: value.parts.map((part) => substitute(part, bind)) };
    default:
      return value;
  }
}

export const readValue = (entity: Entity, bind?: Bindings): Value =>
  substitute(entity.unit.program.readValue(entity), bind);

/** The value of what a name stands for. Functions and types are their own values. */
export function settle(value: Value): Value {
  if (value.is === 'union') return mapParts(value, settle);
  if (value.is !== 'named') return value;
  const { entities, bind } = value;
  if (entities.some(({ kind, isGetter }) => isFunction(kind) && !isGetter)) {
    const getter = entities.find(({ isGetter }) => isGetter);
    return getter ? readValue(getter, bind) : value;
  }
  const variables = entities.filter(({ kind, isGetter }) => isGetter || isVariable(kind));
  if (variables.length === 0) return value;
  const typed = variables.find(({ type }) => type !== undefined);
  return typed ? readValue(typed, bind) : unite(variables.map((variable) => readValue(variable, bind)));
}

export const evaluateValue = (unit: Unit, term: Term | undefined): Value =>
  settle(unit.program.evaluate(unit, term));

/** Binds a generic's parameters in order. One without an argument takes its default, or else its bound. */
function bindArguments(
  generic: Entity,
  given: readonly (() => Value)[],
  outer?: Bindings,
): Bindings | undefined {
  const parameters = listDefined(generic, 'typeParameter');
  if (parameters.length === 0) return outer;
  return (parameter) => {
    const at = parameter === SELF ? -1 : parameters.indexOf(parameter);
    if (parameter === SELF || at === -1) return outer?.(parameter);
    const fallback = parameter.values?.[0] ?? parameter.type;
    return given[at]?.() ?? outer?.(parameter) ?? evaluateValue(parameter.unit, fallback);
  };
}

/** A value of a type that the language or a library declares. */
export function createBuiltin(unit: Unit, name: string, given: readonly (() => Value)[] = []): Value {
  const declared = unit.dialect.prelude?.tables[0]
    ?.get(name)
    ?.filter(({ kind }, _, all) => isType(kind) || all.length === 1);
  if (declared?.length) return instantiate(unit, named(declared), given);
  return { is: 'external', name, isInstance: true, isOpaque: given.length > 0 };
}

/** A value of the type that `type` names. */
export function instantiate(unit: Unit, type: Value, given: readonly (() => Value)[] = []): Value {
  if (type.is === 'union') return mapParts(type, (part) => instantiate(unit, part, given));
  if (type.is === 'external' || (type.is === 'missing' && !type.owner))
    return type.is === 'external' && type.isOpaque ? UNKNOWN : createBuiltin(unit, type.name, given);
  if (type.is !== 'named') return UNKNOWN;
  const entity =
    type.entities.find(({ kind }) => isType(kind) || kind === 'typeParameter') ?? type.entities[0];
  if (!entity) return UNKNOWN;
  if (entity.kind === 'typeParameter') return { is: 'typeParameter', entity };
  if (isVariable(entity.kind)) {
    const value = settle(type);
    return value.is === 'named' ? instantiate(unit, value, given) : UNKNOWN;
  }
  const bind = bindArguments(entity, given, type.bind);
  if (entity.kind === 'type' && entity.type !== undefined) return readValue(entity, bind);
  return { is: 'instance', type: entity, bind };
}

/** The name of a value's type, where the language or a library declares that type. */
export function nameLibraryType(value: Value): string | undefined {
  if (value.is === 'instance') return value.type.unit.path ? undefined : value.type.name;
  return value.is === 'external' && value.isInstance && value.name ? value.name : undefined;
}
