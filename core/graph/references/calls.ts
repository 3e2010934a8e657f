// What a call gives, and what it expects of its arguments.
import { once } from '../../base/memo.ts';
import { isFunction, isType } from '../../syntax/uses/kinds.ts';
import { CALL_SIGNATURE, type Call, CONSTRUCTOR, NEW_SIGNATURE } from '../../syntax/uses/types.ts';
import { findMember, listAncestors } from './members.ts';
import {
  type Bindings,
  type Entity,
  type External,
  type Named,
  SELF,
  type Unit,
  type Value,
} from './model.ts';
import { chooseOverloads, listParameters, readParameter } from './overloads.ts';
import {
  createBuiltin,
  evaluateValue,
  getContainer,
  instantiate,
  listDefined,
  listParts,
  mapParts,
  NOTHING,
  named,
  nameLibraryType,
  readValue,
  settle,
  substitute,
  UNKNOWN,
  unite,
} from './values.ts';

const MAX_INFERENCE_DEPTH = 3;
const MAX_EXPECTED = 4;
const isTypeValue = (value: Named): boolean => !value.entities.some(({ kind }) => isFunction(kind));

/** The functions that run when the value is called or constructed. */
export function findCallables(unit: Unit, value: Value, isNew = false): Named[] {
  if (value.is === 'union' || value.is === 'intersection')
    return value.parts.flatMap((part) => findCallables(unit, part, isNew));
  if (value.is === 'typeParameter') return findCallables(unit, readValue(value.entity), isNew);
  if (value.is === 'named' && !isTypeValue(value)) return [value];
  if (value.is !== 'named' && value.is !== 'instance') return [];
  const signature = isNew ? NEW_SIGNATURE : (unit.dialect.rules.callMethod ?? CALL_SIGNATURE);
  const found = findMember(unit, value, value.is === 'named' ? CONSTRUCTOR : signature);
  return found.is === 'named' && !isTypeValue(found) ? [found] : [];
}

/** As `findCallables`, but an interface with one abstract method stands for that method. */
function findExpectedCallables(unit: Unit, value: Value): Named[] {
  const callables = findCallables(unit, value);
  if (callables.length > 0 || value.is !== 'instance') return callables;
  const required = [value, ...listAncestors(value.type)]
    .flatMap((type) => (type.is === 'instance' ? listDefined(type.type, 'method') : []))
    .filter(({ isAbstract }) => isAbstract);
  const method = required.length === 1 ? findMember(unit, value, (required[0] as Entity).name) : UNKNOWN;
  return method.is === 'named' ? [method] : [];
}

/** What stands in `given` where the type parameter stands in `stated`. */
function match(
  unit: Unit,
  parameter: Entity,
  stated: Value,
  given: () => Value,
  depth: number,
): Value | undefined {
  if (stated.is === 'typeParameter') return stated.entity === parameter ? given() : undefined;
  if (depth === 0) return undefined;
  const matchInner = (inner: Value | undefined, read: () => Value | undefined): Value | undefined =>
    inner &&
    match(
      unit,
      parameter,
      inner,
      once(() => read() ?? UNKNOWN),
      depth - 1,
    );
  if (stated.is === 'union' || stated.is === 'intersection') {
    // The bare parameter fits anything, so the other parts come first.
    const parts = stated.parts.toSorted(
      (a, b) => Number(a.is === 'typeParameter') - Number(b.is === 'typeParameter'),
    );
    return findKnown(parts, (part) => matchInner(part, given));
  }
  const readReturned = (value: Value): Value | undefined => {
    const [callable] = findExpectedCallables(unit, value);
    return callable && readValue(callable.entities[0] as Entity, callable.bind);
  };
  if (stated.is === 'named') return matchInner(readReturned(stated), () => readReturned(given()));
  if (stated.is !== 'instance') return undefined;
  const viewAsStated = once(() => {
    const value = given();
    if (value.is !== 'instance') return undefined;
    const view = [value, ...listAncestors(value.type)].find(
      (type) => type.is === 'instance' && type.type === stated.type,
    );
    return view === value ? value : view && substitute(view, value.bind);
  });
  return (
    findKnown(listDefined(stated.type, 'typeParameter'), (own) =>
      matchInner(stated.bind?.(own), () => {
        const view = viewAsStated();
        return view?.is === 'instance' ? view.bind?.(own) : undefined;
      }),
    ) ??
    matchInner(stated.type.kind === 'interface' ? readReturned(stated) : undefined, () =>
      given().is === 'named' ? readReturned(given()) : undefined,
    )
  );
}

function findKnown<T>(
  items: readonly T[],
  read: (item: T, at: number) => Value | undefined,
): Value | undefined {
  for (const [at, item] of items.entries()) {
    const value = read(item, at);
    if (value && value.is !== 'unknown' && value !== NOTHING) return value;
  }
  return undefined;
}

/** Binds the type parameters of `generic` from the call's type arguments, or else from its arguments. */
function inferBindings(
  unit: Unit,
  generic: Entity,
  callable: Entity | undefined,
  call: Call,
  outer?: Bindings,
): Bindings {
  const inferred = new Map<unknown, unknown>();
  const infer = (parameter: Entity): Value => {
    const stated = call.typeArguments?.[listDefined(generic, 'typeParameter').indexOf(parameter)];
    if (stated !== undefined) return evaluateValue(unit, stated);
    const found = findKnown(callable ? call.values : [], (term, at) =>
      match(
        unit,
        parameter,
        readParameter(callable as Entity, at) ?? UNKNOWN,
        once(() => evaluateValue(unit, term)),
        MAX_INFERENCE_DEPTH,
      ),
    );
    return found ?? readValue(parameter);
  };
  return (parameter) => {
    // A type parameter at the top of a file serves every function that names it.
    const isOwn = parameter !== SELF && (getContainer(parameter) === generic || parameter.scope === 0);
    return isOwn
      ? unit.program.remember(inferred, parameter, NOTHING, () => infer(parameter))
      : outer?.(parameter);
  };
}

function callExternal(
  unit: Unit,
  callee: Pick<External, 'name' | 'isOpaque'>,
  call: Call,
  isNew: boolean,
): Value {
  const { isDynamic, isOpenEnded, callMethod } = unit.dialect.rules;
  const typeArguments = call.typeArguments?.map((term) => once(() => evaluateValue(unit, term)));
  // Where constructing is calling, a class shows by its name.
  if (isNew || (callMethod && /^[A-Z][a-z]/.test(callee.name) && !callee.isOpaque))
    return createBuiltin(unit, callee.name, typeArguments ?? (call.values.length > 0 ? [() => UNKNOWN] : []));
  if (isDynamic || isOpenEnded || callee.isOpaque || typeArguments) return UNKNOWN;
  // A library's generic function can give back only what it was given.
  const isForeign = (value: Value): boolean =>
    value === NOTHING ||
    (value.is === 'external' && !value.isOpaque) ||
    (value.is === 'instance' && !value.type.unit.path && !value.bind);
  return call.values.every((term) => isForeign(evaluateValue(unit, term)))
    ? { is: 'external', name: '', isInstance: true }
    : UNKNOWN;
}

function construct(unit: Unit, type: Named, call: Call): Value {
  const instance = instantiate(unit, type);
  if (instance.is !== 'instance' || listDefined(instance.type, 'typeParameter').length === 0) return instance;
  const [constructors] = findCallables(unit, type);
  const chosen = constructors && chooseOverloads(unit, constructors, call)[0];
  return { ...instance, bind: inferBindings(unit, instance.type, chosen, call, type.bind) };
}

export function readResult(unit: Unit, callee: Value, call: Call, isNew: boolean): Value {
  return mapParts(settle(callee), (value) => {
    if (value.is === 'external')
      return value.isInstance && !isNew
        ? callExternal(unit, { ...value, name: '' }, call, false)
        : callExternal(unit, value, call, isNew);
    if (value.is === 'missing')
      return value.owner
        ? UNKNOWN
        : callExternal(unit, { name: value.name, isOpaque: !isNew && !value.sure }, call, isNew);
    if (value.is === 'named' && (isTypeValue(value) || (isNew && value.entities[0]?.name)))
      return construct(unit, value, call);
    const results = findCallables(unit, value, isNew).flatMap((callable) =>
      chooseOverloads(unit, callable, call).map((chosen) => {
        const result = readValue(chosen);
        return result.is === 'external'
          ? result
          : substitute(result, inferBindings(unit, chosen, chosen, call, callable.bind));
      }),
    );
    return results.length > 0 ? unite(results) : UNKNOWN;
  });
}

export function readExpectedArgument(
  unit: Unit,
  callee: Value,
  call: Call,
  isNew: boolean,
  key: number | string,
): Value {
  // The argument itself must not decide what is expected of it.
  const others = { ...call, values: call.values.map((term, at) => (at === key ? null : term)) };
  const expected = findCallables(unit, settle(callee), isNew).flatMap((callable) =>
    chooseOverloads(unit, callable, others).flatMap((chosen) => {
      const parameter = readParameter(chosen, key);
      const container = getContainer(chosen);
      const generic =
        chosen.kind === 'constructor' && container && isType(container.kind) ? container : chosen;
      return parameter
        ? substitute(parameter, inferBindings(unit, generic, chosen, others, callable.bind))
        : [];
    }),
  );
  // An overload that takes a string there says nothing of a function or an object.
  const telling = expected.filter((value) => value.is !== 'unknown' && nameLibraryType(value) !== 'String');
  return telling.length > 0 ? unite(telling.slice(0, MAX_EXPECTED)) : UNKNOWN;
}

/** The type of a parameter that states none, from what the function's context expects. */
export function inferParameter(parameter: Entity): Value {
  const { unit } = parameter;
  const callable = getContainer(parameter);
  if (!callable?.expected || parameter.isVariadic) return UNKNOWN;
  const position = listParameters(callable).indexOf(parameter);
  const candidates = listParts(evaluateValue(unit, callable.expected)).flatMap((part) =>
    findExpectedCallables(unit, part),
  );
  const values = candidates.flatMap(({ entities, bind }) => {
    const value = readParameter(entities.find(({ kind }) => isFunction(kind)) as Entity, position);
    return value ? substitute(value, bind) : [];
  });
  const getType = (value: Value): unknown => (value.is === 'instance' ? value.type : value);
  const distinct = values.filter(
    (value, at) =>
      value.is !== 'unknown' && values.findIndex((other) => getType(other) === getType(value)) === at,
  );
  return distinct.length > 0 ? unite(distinct) : UNKNOWN;
}

export const readClass = (value: Value): Value =>
  mapParts(value, (part) => {
    const instance = part.is === 'typeParameter' ? readValue(part.entity) : part;
    return instance.is === 'instance' ? named([instance.type], instance.bind) : UNKNOWN;
  });
