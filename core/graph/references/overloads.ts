// Which of the functions of one name a call can mean, by the number and the types of its arguments.
import { memoize } from '../../base/memo.ts';
import { isFunction } from '../../syntax/uses/kinds.ts';
import type { Call } from '../../syntax/uses/types.ts';
import { findMember, listAncestors } from './members.ts';
import type { Entity, Named, Unit, Value } from './model.ts';
import { evaluateValue, getContainer, listDefined, NOTHING, nameLibraryType, readValue } from './values.ts';

/** Those that a caller passes. */
export const listParameters = memoize((callable: Entity): Entity[] =>
  listDefined(callable, 'parameter').filter(({ isReceiver }) => !isReceiver),
);

export function acceptsCount(callable: Entity, { values, named = [], isSpread }: Call): boolean {
  if (callable.inner === undefined || isSpread) return true;
  const parameters = listParameters(callable);
  const { type } = parameters.at(-1) ?? {};
  // A rest parameter whose type is a tuple takes no more than that holds.
  if (
    parameters.at(-1)?.isVariadic &&
    Array.isArray(type) &&
    type[0] === 'tuple' &&
    !type.some((item) => Array.isArray(item) && item[0] === 'member')
  )
    return values.length === parameters.length + type.length - 2;
  const required = parameters.filter(({ isOptional, isVariadic }) => !isOptional && !isVariadic).length;
  const count = values.length + named.length;
  return count >= required && (count <= parameters.length || parameters.some(({ isVariadic }) => isVariadic));
}

/** The value that it takes at a position or by a name. */
export function readParameter(callable: Entity, key: number | string): Value | undefined {
  const parameters = listParameters(callable);
  const rest = parameters.findIndex(({ isVariadic }) => isVariadic);
  if (typeof key === 'string' || rest === -1 || key < rest) {
    const parameter = typeof key === 'string' ? parameters.find(({ name }) => name === key) : parameters[key];
    return parameter && readValue(parameter);
  }
  const { unit, type = null } = parameters[rest] as Entity;
  return evaluateValue(unit, ['item', type, key - rest]);
}

/** How far an argument's type is from a parameter's. NaN says that nothing tells. */
const [EXACT, ANYTHING, NEVER] = [0, 100, Number.POSITIVE_INFINITY];

function measureDistance(unit: Unit, given: Value, wanted: Value): number {
  const { conversions = {} } = unit.dialect.rules;
  const [givenName, wantedName] = [nameLibraryType(given), nameLibraryType(wanted)];
  const isClosed = (name: string | undefined): boolean =>
    name !== undefined && Object.hasOwn(conversions, name);
  if (wanted.is === 'typeParameter')
    return wanted.entity.type === undefined
      ? ANYTHING
      : measureDistance(unit, given, readValue(wanted.entity));
  if (wantedName !== undefined && conversions[wantedName]?.includes('*'))
    return givenName === wantedName ? EXACT : ANYTHING;
  if (given === NOTHING)
    return isClosed(wantedName) && !conversions.null?.includes(wantedName as string) ? NEVER : 1;
  if (given.is === 'typeParameter' && given.entity.type !== undefined)
    return measureDistance(unit, readValue(given.entity), wanted);
  if (wanted.is !== 'instance' && wantedName === undefined) return Number.NaN;
  if (given.is === 'typeParameter') return NEVER;
  if (given.is === 'named')
    return isClosed(wantedName) ||
      (wanted.is === 'instance' && wanted.type.kind === 'class' && wanted.type.unit.path)
      ? NEVER
      : Number.NaN;
  if (given.is !== 'instance' && givenName === undefined) return Number.NaN;
  const line = given.is === 'instance' ? [given, ...listAncestors(given.type)] : [given];
  const steps = line.findIndex((type) =>
    wantedName === undefined
      ? type.is === 'instance' && wanted.is === 'instance' && type.type === wanted.type
      : nameLibraryType(type) === wantedName,
  );
  if (steps === 0 && wantedName === 'Array')
    return measureDistance(
      unit,
      ...([given, wanted].map((list) => evaluateElement(unit, list)) as [Value, Value]),
    );
  if (steps !== -1) return steps;
  if (isClosed(givenName))
    return (conversions[givenName as string]?.indexOf(wantedName ?? '') ?? -1) + 1 || NEVER;
  if (line.some(({ is }) => is === 'unknown')) return Number.NaN;
  if (wantedName === undefined || isClosed(wantedName)) return NEVER;
  return line.some((type) => nameLibraryType(type) !== undefined) ? Number.NaN : NEVER;
}

function evaluateElement(unit: Unit, list: Value): Value {
  const member = findMember(unit, list, '$element');
  return member.is === 'named' ? readValue(member.entities[0] as Entity, member.bind) : member;
}

const describeParameters = (callable: Entity, bind: Named['bind']): unknown[] =>
  listParameters(callable).map((parameter) => {
    const value = readValue(parameter, bind);
    return nameLibraryType(value) ?? (value.is === 'instance' ? value.type : value.is);
  });

/** Whether two methods have parameters of the same types. A type parameter stands for any. */
export function hasSameParameters(a: Entity, b: Entity, bind?: Named['bind']): boolean {
  const [first, second] = [describeParameters(a, bind), describeParameters(b, bind)];
  const isSame = (type: unknown, at: number): boolean =>
    type === second[at] || (!bind && [type, second[at]].includes('typeParameter'));
  return first.length === second.length && first.every(isSame);
}

function chooseByTypes(
  unit: Unit,
  candidates: readonly Entity[],
  call: Call,
  bind: Named['bind'],
): readonly Entity[] {
  const given = call.values.map((term) => evaluateValue(unit, term));
  const measure = (callable: Entity, value: Value, at: number): number => {
    const parameter = listParameters(callable)[at];
    const asWhole =
      parameter?.isVariadic && at === given.length - 1
        ? measureDistance(unit, value, readValue(parameter))
        : NEVER;
    const wanted = readParameter(callable, at);
    if (asWhole < NEVER || !wanted) return wanted ? asWhole : Number.NaN;
    const bound =
      wanted.is === 'typeParameter' && getContainer(wanted.entity) !== callable
        ? bind?.(wanted.entity)
        : undefined;
    return measureDistance(unit, value, bound ?? wanted);
  };
  const fitting = candidates
    .map((callable) => ({ callable, distances: given.map((value, at) => measure(callable, value, at)) }))
    .filter(({ distances }) => !distances.includes(NEVER));
  type Fit = (typeof fitting)[number];
  const isVariadic = ({ callable }: Fit): boolean => listParameters(callable).some((last) => last.isVariadic);
  const beats = (a: Fit, b: Fit): boolean => {
    const [own, other] = [describeParameters(a.callable, bind), describeParameters(b.callable, bind)];
    const isNoWorse = (distance: number, at: number): boolean =>
      distance === EXACT ||
      own[at] === other[at] ||
      distance <= (b.distances[at] as number) ||
      (isVariadic(b) && !isVariadic(a) && distance < NEVER);
    return a.distances.every(isNoWorse) && (isVariadic(b) || !isVariadic(a));
  };
  const best = fitting.find((a) => fitting.every((b) => a === b || (beats(a, b) && !beats(b, a))));
  if (best) return [best.callable];
  return fitting.length > 0 ? fitting.map(({ callable }) => callable) : candidates;
}

/** More than one is left where the arguments' types do not decide. */
export function chooseOverloads(
  unit: Unit,
  { entities, bind }: Named,
  call: Call | undefined,
): readonly Entity[] {
  const all = entities.filter(({ kind, isImplementation }) => isFunction(kind) && !isImplementation);
  if (all.length < 2) return all;
  const counted = call ? all.filter((callable) => acceptsCount(callable, call)) : all;
  const candidates = counted.length > 0 ? counted : all;
  if (!unit.dialect.rules.hasOverloads || candidates.length === 1) return candidates;
  const isOverridden = (method: Entity, at: number): boolean =>
    candidates
      .slice(0, at)
      .some(
        (earlier) =>
          getContainer(earlier) !== getContainer(method) && hasSameParameters(earlier, method, bind),
      );
  const visible = candidates.filter((method, at) => !isOverridden(method, at));
  return visible.length > 1 && call && !call.isSpread ? chooseByTypes(unit, visible, call, bind) : visible;
}
