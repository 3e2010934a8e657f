import { memoize } from '../../base/memo.ts';
import { isFunction, isType } from '../../syntax/uses/kinds.ts';
import { CALL_SIGNATURE, CONSTRUCTOR, type Namespace, WHOLE_MODULE } from '../../syntax/uses/types.ts';
import {
  type Bindings,
  type Entity,
  type External,
  type Instance,
  type Named,
  SELF,
  type Unit,
  type Value,
} from './model.ts';
import {
  evaluateValue,
  getContainer,
  listParts,
  NOTHING,
  named,
  readValue,
  settle,
  substitute,
  UNKNOWN,
  unite,
} from './values.ts';

/** Which of the definitions of a name a use can mean. */
export type Wanted = (entity: Entity) => boolean;
export const ANY: Wanted = () => true;

const NONE: readonly Entity[] = [];
const getCache = memoize((_type: Entity) => new Map<unknown, unknown>());
const ANCESTORS = Symbol('ancestors');

/** A type may be declared in several parts, or beside a namespace of its name. */
function listPortions(type: Entity): readonly Entity[] {
  const all = type.name ? (type.unit.tables[type.scope]?.get(type.name) ?? [type]) : [type];
  return all.filter(({ kind }) => isType(kind) || kind === 'module');
}

/** The type of which it is a member. */
export function findOwner(member: Entity): Entity | undefined {
  if (member.owner === undefined) {
    const container = getContainer(member);
    return isType(container?.kind) ? container : undefined;
  }
  const owner = member.unit.program.evaluate(member.unit, member.owner);
  if (owner.is === 'instance') return owner.type;
  return owner.is === 'named' ? owner.entities[0] : undefined;
}

function findAttached(type: Entity, name: string): Entity[] {
  const { unit } = type;
  const paths =
    type.scope === 0 ? unit.dialect.modules?.findOwn?.(unit.path)?.findFiles(type.name, name) : [];
  const units = new Set([unit, ...(paths ?? []).map((path) => unit.program.open(path))]);
  return [...units].flatMap(
    (other) => other?.attached.get(name)?.filter((member) => findOwner(member) === type) ?? [],
  );
}

/** Without those that it inherits. */
export function findOwnMembers(type: Entity, name: string): readonly Entity[] {
  return type.unit.program.remember(getCache(type), name, NONE, () => {
    const inside = listPortions(type).flatMap(
      ({ unit, inner = -1 }) =>
        unit.tables[inner]?.get(name)?.filter(({ kind }) => kind !== 'typeParameter') ?? [],
    );
    return inside.length > 0 && !type.unit.attached.has(name) && !type.unit.dialect.rules.isOpenEnded
      ? inside
      : [...inside, ...findAttached(type, name)];
  });
}

const flatten = (value: Value): readonly Value[] =>
  value.is === 'intersection' || value.is === 'union' ? value.parts.flatMap(flatten) : [value];

/** All of its supertypes in terms of its own type parameters, each after all that extend it. */
export function listAncestors(type: Entity): readonly Value[] {
  return type.unit.program.remember<readonly Value[]>(getCache(type), ANCESTORS, [], () => {
    const terms = listPortions(type).flatMap(({ bases = [], expected }) =>
      expected ? [...bases, expected] : bases,
    );
    const all = terms
      .flatMap((term) => flatten(evaluateValue(type.unit, term)))
      .flatMap((base) =>
        base.is === 'instance'
          ? [base, ...listAncestors(base.type).map((above) => substitute(above, base.bind))]
          : base,
      );
    const isRepeated = (base: Instance, at: number): boolean =>
      base.type === type ||
      all.some((later, index) => index > at && later.is === 'instance' && later.type === base.type);
    return all.filter((base, at) => base.is !== 'instance' || !isRepeated(base, at));
  });
}

function bindMember(receiver: Instance, holder: Instance): Bindings {
  const { bind } = holder === receiver ? holder : (substitute(holder, receiver.bind) as Instance);
  return (parameter) => (parameter === SELF ? receiver : bind?.(parameter));
}

/** Follows the definitions that only stand for something else, such as imports. */
export function followAliases(found: Named, wanted: Wanted): Value {
  if (!found.entities.some(({ kind }) => kind === 'import')) return prefer(found, wanted);
  const own = found.entities.filter(({ kind }) => kind !== 'import');
  const parts = found.entities.flatMap((entity) =>
    entity.kind === 'import' ? readValue(entity, found.bind) : [],
  );
  if (own.length > 0) parts.push({ ...found, entities: own });
  const fitting = parts.filter((part) =>
    part.is === 'named' ? part.entities.some(wanted) : part.is !== 'missing',
  );
  return unite((fitting.length > 0 ? fitting : parts).map((part) => prefer(part, wanted)));
}

function prefer(value: Value, wanted: Wanted): Value {
  if (value.is !== 'named' || value.entities.length < 2) return value;
  const entities = value.entities.filter(wanted);
  return entities.length > 0 ? { ...value, entities } : value;
}

function findInInstance(receiver: Instance, name: string, wanted: Wanted, isUnbound = false): Value {
  const { type } = receiver;
  const { rules } = type.unit.dialect;
  const found: Named[] = [];
  let beyond: Value | undefined;
  const visit = (holder: Value): void => {
    if (holder.is === 'named' && name === CALL_SIGNATURE) found.push(holder);
    else if (holder.is === 'namespace') {
      // An object may be spread from a module.
      const exported = findMember(type.unit, holder, name, wanted);
      if (exported.is === 'named') found.push(exported);
      else if (exported.is !== 'missing') beyond = UNKNOWN;
    } else if (holder.is !== 'instance')
      beyond = beyond?.is === 'unknown' || holder.is !== 'external' ? UNKNOWN : holder;
    else {
      let entities = findOwnMembers(holder.type, name);
      if (rules.separatesMethods) entities = entities.filter(wanted);
      if (rules.separatesStatics && name !== CONSTRUCTOR)
        entities = entities.filter(({ isStatic = false }) => isStatic === isUnbound);
      if (!rules.hasOverloads && entities.length > 1) {
        const onThisSide = entities.filter(({ isStatic = false }) => isStatic === isUnbound);
        if (onThisSide.length > 0) entities = onThisSide;
      }
      if (entities.length > 0) found.push({ ...named(entities, bindMember(receiver, holder)), isUnbound });
    }
  };
  const isComplete = (): boolean =>
    found.length > 0 &&
    (!rules.hasOverloads || name === CONSTRUCTOR || !isFunction(found[0]?.entities[0]?.kind));
  visit(receiver);
  for (const ancestor of isComplete() ? [] : listAncestors(type)) if (!isComplete()) visit(ancestor);
  const [first] = found;
  if (first && found.length === 1) return followAliases(first, wanted);
  if (first) {
    const bind: Bindings = (parameter) => found.map((part) => part.bind?.(parameter)).find(Boolean);
    return { ...first, bind, entities: found.flatMap(({ entities }) => entities) };
  }
  if (rules.indexesByName && !name.startsWith('$') && !Object.hasOwn(rules.conversions ?? {}, type.name)) {
    const entry = findInInstance(receiver, '$index', ANY);
    if (entry.is === 'named') return entry;
  }
  if (beyond?.is === 'external' && !rules.isDynamic) {
    const inherited = findInExternal(type.unit, beyond, name);
    return inherited.is === 'external' ? { ...inherited, soughtIn: type } : inherited;
  }
  return { is: 'missing', name, owner: type, sure: beyond === undefined && !type.unit.problem };
}

function findInExternal(
  unit: Unit,
  { name: type, isInstance, isOpaque, owner }: External,
  name: string,
): Value {
  if (isOpaque && !isInstance) return UNKNOWN;
  if (!isInstance) return { is: 'external', name, owner: owner && '' };
  return { is: 'external', name, owner: type, isOpaque: isOpaque || unit.dialect.rules.isDynamic };
}

const getExports = memoize((unit: Unit) => new Map(unit.exports));
const getLookUps = memoize((_unit: Unit) => new Map<unknown, unknown>());

/** What importers get from a file under the name. */
export function findExport(unit: Unit, name: string): Value | undefined {
  return unit.program.remember<Value | undefined>(getLookUps(unit), name, undefined, () => {
    if (getExports(unit).has(name)) return unit.program.evaluate(unit, getExports(unit).get(name));
    const own = unit.exports
      ? []
      : unit.tables[0]?.get(name)?.filter(({ kind, isReexported }) => kind !== 'import' || isReexported);
    const declared = own?.length ? followAliases(named(own), ANY) : NOTHING;
    if (declared !== NOTHING) return declared;
    if (name === WHOLE_MODULE) return undefined;
    if (getExports(unit).has(WHOLE_MODULE)) {
      const whole = findExport(unit, WHOLE_MODULE) ?? UNKNOWN;
      return name === 'default' ? whole : findMember(unit, whole, name);
    }
    let doubt: Value | undefined = unit.problem ? { is: 'unknown', name } : undefined;
    for (const term of unit.passedOn) {
      const found = findMember(unit, unit.program.evaluate(unit, term), name);
      if (found.is === 'external' || found.is === 'unknown') doubt = doubt?.is === 'unknown' ? doubt : found;
      else if (found.is !== 'missing') return found;
    }
    return doubt;
  });
}

export function findInNamespace(from: Unit, namespace: Namespace, name: string, wanted: Wanted): Value {
  const units = namespace.findFiles(name).map((path) => from.program.open(path));
  const found = units.flatMap((unit) => (unit ? (findExport(unit, name) ?? []) : UNKNOWN));
  if (found.length > 0) return unite(found.map((value) => prefer(value, wanted)));
  if (name === WHOLE_MODULE) return { is: 'namespace', namespace, from };
  const child = namespace.findChild?.(name);
  if (child) return { is: 'namespace', namespace: child, from };
  if (namespace.isShared) return { is: 'external', name, soughtIn: units[0] ?? from };
  return { is: 'missing', name, sure: true, owner: units[0] ?? from };
}

function findInNamed(unit: Unit, receiver: Named, name: string, wanted: Wanted): Value {
  const value = settle(receiver);
  const holders = value.is === 'named' ? value.entities : receiver.entities;
  const type = holders.find(({ kind }) => isType(kind) || kind === 'module') ?? (holders[0] as Entity);
  if (value !== receiver) {
    const [variable] = receiver.entities as [Entity];
    const added = variable.unit.attached.has(name) ? findOwnMembers(variable, name) : NONE;
    return added.length > 0 ? named(added) : findMember(unit, value, name, wanted);
  }
  if (name === CALL_SIGNATURE && isFunction(type.kind)) return value;
  if (type.kind === 'type' && type.type !== undefined) return findMember(unit, readValue(type), name, wanted);
  return findInInstance({ is: 'instance', type, bind: receiver.bind }, name, wanted, true);
}

/** `unit` is the file that asks. */
export function findMember(unit: Unit, receiver: Value, name: string, wanted: Wanted = ANY): Value {
  switch (receiver.is) {
    case 'instance':
      return findInInstance(receiver, name, wanted);
    case 'named':
      return findInNamed(unit, receiver, name, wanted);
    case 'namespace':
      return findInNamespace(receiver.from, receiver.namespace, name, wanted);
    case 'external':
      return findInExternal(unit, receiver, name);
    case 'typeParameter':
      return findMember(unit, readValue(receiver.entity), name, wanted);
    case 'missing':
      // The name may be a member that a library's base supplies.
      if (unit.dialect.rules.isOpenEnded && unit.dialect.rules.hasImplicitSelf) return UNKNOWN;
      return receiver.owner ? UNKNOWN : { is: 'external', name, isOpaque: unit.dialect.rules.isDynamic };
    case 'tuple':
      return name === '$element' || name === '$index'
        ? unite(receiver.parts)
        : { is: 'external', name, isOpaque: true };
    case 'unknown':
      return { is: 'unknown', name };
    default: {
      // Code that names a member has made sure of having one of the parts with that member.
      const all = receiver.parts.map((part) => findMember(unit, part, name, wanted));
      const found = all.filter((part) => part.is !== 'missing');
      if (found.length === 0)
        return all.find((part) => part.is === 'missing' && part.owner) ?? all[0] ?? NOTHING;
      if (receiver.is === 'union') return unite(found);
      return (
        found.find((part) => listParts(part).some(({ is }) => is === 'named')) ??
        found.find(({ is }) => is === 'unknown') ??
        unite(found)
      );
    }
  }
}
