// From what a use resolves to, to the definitions that it surely or possibly names.
import { isFunction, isType, isVariable } from '../../syntax/uses/kinds.ts';
import {
  CALL_SIGNATURE,
  type Call,
  type NameUse,
  NEW_SIGNATURE,
  type Term,
} from '../../syntax/uses/types.ts';
import { findCallables } from './calls.ts';
import { findOwner, listAncestors } from './members.ts';
import type { Entity, Missing, Named, Unit, Value } from './model.ts';
import { chooseWanted } from './names.ts';
import { acceptsCount, chooseOverloads } from './overloads.ts';
import { getContainer, listParts, NOTHING, nameLibraryType } from './values.ts';

export interface Verdict {
  /** The definitions that it was found to name. */
  entities: Entity[];
  /** The constructors that it runs. */
  constructors: Entity[];
  /** It names nothing else. */
  sure: boolean;
  /** It may also name any definition that has this name. */
  openName?: string;
  /** It names a member of a library's type of this name, which the repository may override. */
  libraryType?: string;
  /** Its receiver may be any instance, so only a member can have the open name. */
  isOnProxy?: boolean;
  missing?: Missing;
  /** Where it was sought, before it was left to a library. */
  soughtIn?: Entity | Unit;
  /** It passes the receiver as its first argument. */
  passesReceiver?: boolean;
}

const UNNAMED: ReadonlySet<string> = new Set(['', CALL_SIGNATURE, NEW_SIGNATURE, '$index']);

export const isMember = (entity: Entity): boolean =>
  entity.owner !== undefined ||
  isType(getContainer(entity)?.kind) ||
  (entity.scope > 0 && entity.unit.problem !== undefined);

/** Parameters and local variables are no declarations of the repository. */
export function isDeclaration(entity: Entity): boolean {
  const { kind, name, unit, scope } = entity;
  if (
    UNNAMED.has(name) ||
    entity.isImplicit ||
    !unit.path ||
    kind === 'parameter' ||
    (kind === 'typeParameter' && !entity.isStandalone) ||
    kind === 'import'
  )
    return false;
  return (
    !isVariable(kind) ||
    entity.endLine !== undefined ||
    scope === 0 ||
    isMember(entity) ||
    getContainer(entity)?.kind === 'module'
  );
}

/** A generic binds its own copy of a type parameter that is declared elsewhere, and a use names the original. */
function followOrigin(value: Value): Value {
  const [entity] = value.is === 'named' ? value.entities : [];
  if (entity?.origin === undefined) return value;
  return followOrigin(entity.unit.program.evaluate(entity.unit, entity.origin));
}

/** A file's declarations and its variants for platforms differ from it only after the first dot. */
const getStem = ({ path }: Unit): string => path.replace(/\.[^/]*$/, '');

/** Where functions are not overloaded, all that one scope defines under a name is one thing. */
function isOneThing(entities: readonly Entity[]): boolean {
  const [first] = entities;
  if (!first || entities.length === 1) return true;
  if (first.unit.dialect.rules.hasOverloads && entities.filter(({ kind }) => isFunction(kind)).length > 1)
    return false;
  return entities.every(({ unit, scope }) =>
    unit === first.unit ? scope === first.scope : getStem(unit) === getStem(first.unit),
  );
}

/** A method that overrides a library's may have overloads there, which is what arguments that fit none suggest. */
function mayBeLibraryOverload(methods: readonly Entity[], call: Call): boolean {
  const isFromLibrary = (method: Entity): boolean => {
    const owner = method.isOverride || method.unit.dialect.rules.isOpenEnded ? findOwner(method) : undefined;
    return owner !== undefined && listAncestors(owner).some((base) => nameLibraryType(base) !== undefined);
  };
  return !methods.some((method) => acceptsCount(method, call)) && methods.some(isFromLibrary);
}

function addNamed(verdict: Verdict, unit: Unit, use: NameUse, value: Named): void {
  const isOverloaded =
    unit.dialect.rules.hasOverloads && use.call && value.entities.every(({ kind }) => isFunction(kind));
  for (const entity of isOverloaded ? chooseOverloads(unit, value, use.call) : value.entities) {
    if (!entity.unit.path) verdict.libraryType = findOwner(entity)?.name;
    if (entity.name === '$index') verdict.openName = use.name;
    if (!verdict.entities.includes(entity)) verdict.entities.push(entity);
  }
  if (isOverloaded && use.call && mayBeLibraryOverload(value.entities, use.call)) verdict.sure = false;
  const [first] = value.entities;
  verdict.passesReceiver = value.isUnbound && !first?.isStatic && isFunction(first?.kind);
  if (!use.call || !value.entities.every(({ kind }) => isType(kind) || kind === 'module')) return;
  for (const found of findCallables(unit, value))
    verdict.constructors.push(
      ...(unit.dialect.rules.hasOverloads ? chooseOverloads(unit, found, use.call) : found.entities),
    );
}

function addMissing(verdict: Verdict, unit: Unit, value: Missing): void {
  const { owner, name } = value;
  const type = owner && 'kind' in owner ? owner : undefined;
  if (type && !type.unit.path && type.name !== 'Object') verdict.libraryType = type.name;
  else {
    verdict.missing = value;
    // A narrower type may have the member, and a global may have the name.
    if (type ? unit.dialect.rules.isDynamic || !value.sure : true) verdict.openName = name;
    else verdict.libraryType = 'Object';
  }
}

/** Whether the value is reached, by names alone, from a library's export that may be a proxy. */
function leadsFromProxy(unit: Unit, term: Term | undefined, member?: string): boolean {
  if (Array.isArray(term) && term[0] === 'module')
    return member !== undefined && unit.dialect.rules.mayBeProxy?.(term[1], member) === true;
  const use = typeof term === 'number' ? unit.uses[term] : undefined;
  if (!use) return false;
  if (use.receiver !== undefined) return leadsFromProxy(unit, use.receiver, use.name);
  const binding = unit.entities[use.local ?? -1] ?? unit.tables[0]?.get(use.name)?.[0];
  return binding?.kind === 'import' && leadsFromProxy(unit, binding.type, member);
}

function weigh(unit: Unit, use: NameUse, value: Value): Verdict {
  const verdict: Verdict = { entities: [], constructors: [], sure: true };
  if (value === NOTHING) verdict.openName = use.name;
  for (const part of listParts(value)) {
    if (part.is === 'named') addNamed(verdict, unit, use, part);
    else if (part.is === 'missing') addMissing(verdict, unit, part);
    else if (part.is === 'external') verdict.libraryType = part.owner;
    else if (part.is === 'unknown') verdict.openName = part.name ?? use.name;
    if (part.is === 'external' && part.name === use.name) verdict.soughtIn = part.soughtIn;
    if (part.is !== 'named') verdict.sure = false;
  }
  if (value.is === 'external' && unit.dialect.rules.mayBeProxy && leadsFromProxy(unit, use.receiver))
    Object.assign(verdict, { openName: use.name, isOnProxy: true });
  if (unit.dialect.modules?.isContested?.(use.name))
    Object.assign(verdict, { sure: false, openName: use.name });
  verdict.sure &&= isOneThing(verdict.entities);
  verdict.entities = verdict.entities.filter(isDeclaration);
  verdict.constructors = verdict.constructors.filter(isDeclaration);
  return verdict;
}

export const judgeUse = (unit: Unit, index: number): Verdict =>
  weigh(unit, unit.uses[index] as NameUse, followOrigin(unit.program.evaluate(unit, index)));

/** Whether the language leaves it possible that a use which was not settled names the definition. */
export function mayName(unit: Unit, use: NameUse, { missing, isOnProxy }: Verdict, entity: Entity): boolean {
  const { rules } = unit.dialect;
  if (unit.family !== entity.unit.family) return false;
  if (use.isGuess || entity.isExtension) return true;
  const isOuter = entity.scope === 0 || getContainer(entity)?.kind === 'module';
  const belongs = isMember(entity);
  if (!belongs && (!isOuter || isOnProxy)) return false;
  if (missing && !missing.owner) {
    if (rules.importsEveryName ? belongs || !entity.unit.isGlobal : belongs && !rules.hasImplicitSelf)
      return false;
  } else if (use.receiver !== undefined && use.kind !== 'import' && !belongs) {
    // Only a module has a top-level declaration as its member.
    const isOfType = missing?.sure && missing.owner !== undefined && 'kind' in missing.owner;
    const mayBeModule = rules.isDynamic || (rules.isOpenEnded && typeof use.receiver === 'number');
    if (!mayBeModule || isOfType || entity.unit.exports?.length === 0) return false;
  }
  if (rules.isDynamic) return true;
  if (rules.separatesMethods && !rules.sharesNames && !chooseWanted(unit, use)(entity)) return false;
  // One call's results may be all of another's arguments.
  const call = use.call?.values.length === 1 && !rules.hasOverloads ? undefined : use.call;
  return !call || !isFunction(entity.kind) || acceptsCount(entity, call);
}
