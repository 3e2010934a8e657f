import { isFunction, isType } from '../../syntax/uses/kinds.ts';
import { findCallables } from './calls.ts';
import { type Kinship, listRequired, listSupertypes, relateMethods, relateTypes } from './hierarchy.ts';
import { findOwner, findOwnMembers } from './members.ts';
import type { Entity } from './model.ts';
import { listParameters } from './overloads.ts';
import { byPosition, findHolders, loadEntities, type Search } from './search.ts';
import type { Contract, Relative, Target } from './types.ts';
import { listDefined, named, settle } from './values.ts';
import { isDeclaration, isMember } from './verdicts.ts';

type Kin = Map<Entity, Kinship>;

async function loadDefinitions(search: Search, name: string, family: string): Promise<Entity[]> {
  return (await search.program.load(findHolders(search, name, family))).flatMap(({ entities }) => entities);
}

async function collect(
  search: Search,
  candidates: Entity[],
  relate: (other: Entity) => Kinship,
): Promise<Kin> {
  const kinships = await search.program.solve(candidates, relate);
  return new Map(candidates.flatMap((other, at) => (kinships[at] ? [[other, kinships[at]] as const] : [])));
}

export async function findSubtypes(search: Search, base: Entity): Promise<Kin> {
  const { family, dialect } = base.unit;
  const found: Kin = new Map();
  const names = new Set([base.name]);
  if (dialect.rules.isStructural && base.kind === 'interface') {
    // Whatever fits an interface has all of its members, so the rarest one finds the candidates.
    const [required = []] = await search.program.solve([base], listRequired);
    const count = ({ name }: Entity): number => findHolders(search, name, family).length;
    const rarest = required.toSorted((a, b) => count(a) - count(b))[0];
    const members = rarest
      ? (await loadDefinitions(search, rarest.name, family)).filter(({ name }) => name === rarest.name)
      : [];
    for (const owner of await search.program.solve(members, findOwner))
      if (owner?.name) names.add(owner.name);
  }
  for (const name of names) {
    const candidates = (await loadDefinitions(search, name, family)).filter(
      (other) =>
        isType(other.kind) && other.name !== '' && (other.bases || other.name === name) && !found.has(other),
    );
    for (const [type, kinship] of await collect(search, candidates, (other) => relateTypes(other, base))) {
      found.set(type, kinship);
      names.add(type.name);
    }
  }
  return found;
}

async function loadNamesakes(search: Search, { name, unit }: Entity): Promise<Entity[]> {
  return (await loadDefinitions(search, name, unit.family)).filter(
    (other) => other.name === name && isMember(other) && isDeclaration(other),
  );
}

function listRelatives(search: Search, kin: Kin): Relative[] {
  const relatives = new Map(
    Array.from(kin, ([entity, kinship]) => {
      const declaration = search.describe(entity);
      return [declaration, { ...declaration, sure: kinship === 'stated' }];
    }),
  );
  return [...relatives.values()].sort(byPosition);
}

/** A file that was not parsed has only the simple names of its types' bases to go by. */
async function guessImplementations(search: Search, entity: Entity, target: Target): Promise<Relative[]> {
  const type = isType(entity.kind) ? target.name : target.parent;
  if (type === undefined) return [];
  const units = await search.program.load(findHolders(search, type, entity.unit.family));
  return units
    .filter(({ problem }) => problem)
    .flatMap(({ path }) => {
      const symbols = search.codebase.files.get(path)?.facts?.symbols ?? [];
      const subtypes = symbols.filter(({ bases }) => bases?.includes(type));
      const found = isType(entity.kind)
        ? subtypes
        : symbols.filter(
            ({ name, parent }) => name === target.name && subtypes.some((subtype) => subtype.name === parent),
          );
      return found.map(({ name, parent, kind, line, endLine }) => ({
        path,
        name,
        parent,
        kind,
        line,
        endLine,
        sure: false,
      }));
    });
}

export async function findImplementations(search: Search, target: Target): Promise<Relative[]> {
  const [entity] = await loadEntities(search, target);
  if (!entity) return [];
  const kin = isType(entity.kind)
    ? await findSubtypes(search, entity)
    : await collect(search, isMember(entity) ? await loadNamesakes(search, entity) : [], (other) =>
        relateMethods(other, entity),
      );
  return [...listRelatives(search, kin), ...(await guessImplementations(search, entity, target))].sort(
    byPosition,
  );
}

export async function findOverridden(search: Search, target: Target): Promise<Relative[]> {
  const [entity] = await loadEntities(search, target);
  if (!entity) return [];
  if (isType(entity.kind)) {
    const [supertypes = []] = await search.program.solve([entity], listSupertypes);
    return listRelatives(search, new Map(supertypes.filter(isDeclaration).map((type) => [type, 'stated'])));
  }
  if (!isMember(entity)) return [];
  const listInherited = (): Entity[] => {
    const owner = findOwner(entity);
    return owner ? listSupertypes(owner).flatMap((type) => findOwnMembers(type, entity.name)) : [];
  };
  const candidates = entity.unit.dialect.rules.isStructural
    ? await loadNamesakes(search, entity)
    : (await search.program.solve([entity], listInherited)).flat();
  return listRelatives(search, await collect(search, candidates, (other) => relateMethods(entity, other)));
}

export async function readContract(search: Search, target: Target): Promise<Contract | undefined> {
  const entities = await loadEntities(search, target);
  const [entity] = entities;
  if (!entity || entity.unit.problem) return undefined;
  const [callables = []] = await search.program.solve([entity], ({ unit }) =>
    findCallables(unit, settle(named(entities))).flatMap((found) =>
      found.entities.filter(({ kind }) => isFunction(kind)),
    ),
  );
  const signatures = callables
    .filter(({ isImplementation, unit, inner }) => !isImplementation && unit.path && inner !== undefined)
    .map((callable) => ({
      line: callable.line,
      parameters: listParameters(callable).map(({ name, isOptional, isVariadic, passing }) => ({
        name,
        ...(isOptional && { isOptional }),
        ...(isVariadic && { isVariadic }),
        ...(passing && { passing }),
      })),
    }));
  const isAbstract =
    entity.kind === 'interface' ||
    (entities.every((one) => one.isAbstract) && !entity.isOptional) ||
    (isType(entity.kind) && listDefined(entity).some((member) => member.isAbstract));
  return {
    signatures,
    isAbstract,
    isDecorated: entities.some(({ isDecorated }) => isDecorated),
    isOverride: entities.some(({ isOverride }) => isOverride),
  };
}
