// Which types extend which, and which methods override which.
import { isFunction, isType, isVariable } from '../../syntax/uses/kinds.ts';
import { CALL_SIGNATURE } from '../../syntax/uses/types.ts';
import { findMember, findOwner, findOwnMembers, listAncestors } from './members.ts';
import type { Entity, Value } from './model.ts';
import { hasSameParameters, listParameters } from './overloads.ts';
import { listDefined, nameLibraryType, readValue } from './values.ts';

/** `fits` says that it has the other's members, in a language where that is enough. */
export type Kinship = 'stated' | 'fits' | undefined;

export const listSupertypes = (type: Entity): Entity[] =>
  listAncestors(type).flatMap((base) => (base.is === 'instance' && base.type.unit.path ? base.type : []));

const isContract = ({ kind, name, isAbstract }: Entity): boolean =>
  kind === 'interface' || (!name && isAbstract === true);

export const listRequired = (type: Entity): Entity[] =>
  [type, ...listSupertypes(type)]
    .flatMap((holder) => listDefined(holder))
    .filter(({ kind, name, isOptional }) => kind !== 'typeParameter' && !isOptional && /^[\w$]/.test(name));

function hasMembers(type: Entity, contract: Entity): boolean {
  const required = listRequired(contract);
  const { isDynamic } = type.unit.dialect.rules;
  return (
    required.length > 0 &&
    required.every((member) => {
      const found = findMember(type.unit, { is: 'instance', type }, member.name);
      if (found.is !== 'named') return found.is !== 'missing' || !found.sure;
      return (
        isDynamic ||
        found.entities.some((own) => listParameters(own).length === listParameters(member).length)
      );
    })
  );
}

export function relateTypes(type: Entity, base: Entity): Kinship {
  if (type === base || !isType(type.kind) || !isType(base.kind)) return undefined;
  const { isStructural, embedsBases } = type.unit.dialect.rules;
  const isPortion = (other: Entity): boolean =>
    other === base ||
    (other.unit === base.unit && other.scope === base.scope && other.name !== '' && other.name === base.name);
  if ((!embedsBases || isContract(base)) && listSupertypes(type).some(isPortion)) return 'stated';
  return isStructural && isContract(base) && !isContract(type) && hasMembers(type, base) ? 'fits' : undefined;
}

function mayBeFunction(value: Value): boolean {
  if (value.is === 'union' || value.is === 'intersection') return value.parts.some(mayBeFunction);
  if (value.is !== 'instance') return value.is !== 'tuple';
  const { type } = value;
  // The root type and an interface that requires nothing take any value.
  if (type.unit.path ? isContract(type) && listRequired(type).length === 0 : /^object$/i.test(type.name))
    return true;
  const call = findMember(type.unit, value, type.unit.dialect.rules.callMethod ?? CALL_SIGNATURE);
  return call.is !== 'missing' || !call.sure;
}

/** A field's stated type may leave no room for a method. A decorator can turn a method into any value. */
const excludesMethod = (field: Entity, method: Entity): boolean =>
  isFunction(method.kind) &&
  !method.isGetter &&
  !method.isDecorated &&
  (isVariable(field.kind) || field.isGetter === true) &&
  field.type !== undefined &&
  !mayBeFunction(readValue(field));

export function relateMethods(method: Entity, base: Entity): Kinship {
  if (method.name !== base.name || method.kind === 'constructor' || method.isStatic !== base.isStatic)
    return undefined;
  const [owner, baseOwner] = [findOwner(method), findOwner(base)];
  const isOverload =
    method.unit.dialect.rules.hasOverloads && isFunction(method.kind) && !hasSameParameters(method, base);
  const kinship = owner && baseOwner && !isOverload ? relateTypes(owner, baseOwner) : undefined;
  return kinship === 'fits' && excludesMethod(base, method) ? undefined : kinship;
}

/** Whether a call of a library's method of this name, on a value of the named type, may run it. */
export function mayOverrideLibrary(method: Entity, type: string): boolean {
  const owner = findOwner(method);
  const { rules, prelude } = method.unit.dialect;
  if (!owner || !isFunction(method.kind) || method.isStatic) return false;
  if (rules.libraryInterfaces) return type === '' || rules.libraryInterfaces.test(type);
  if (Object.hasOwn(rules.conversions ?? {}, type) && !rules.conversions?.[type]?.includes('*')) return false;
  const root = prelude?.tables[0]?.get('Object')?.[0];
  if (root && findOwnMembers(root, method.name).length > 0) return true;
  return listAncestors(owner).some((base) => nameLibraryType(base) !== undefined);
}

export function extendsLibraryType(member: Entity, type: string): boolean {
  const owner = findOwner(member);
  return owner !== undefined && listAncestors(owner).some((base) => nameLibraryType(base) === type);
}
