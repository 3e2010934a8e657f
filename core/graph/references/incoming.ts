// The uses of a declaration, and the uses of a name that has none.
import { isFunction, isType, isVariable } from '../../syntax/uses/kinds.ts';
import { CONSTRUCTOR } from '../../syntax/uses/types.ts';
import { mayOverrideLibrary, relateMethods } from './hierarchy.ts';
import { findOwner } from './members.ts';
import type { Entity, Unit } from './model.ts';
import { findSubtypes } from './relatives.ts';
import {
  byPosition,
  findHolders,
  type Judged,
  judgeUses,
  loadEntities,
  type Search,
  toReference,
} from './search.ts';
import { findRespelled } from './spellings.ts';
import type { Reference, Target, UnresolvedUse } from './types.ts';
import { isMember, mayName } from './verdicts.ts';

/** The other names under which the file binds or exports something of one of these names. */
function listAliases(unit: Unit, names: ReadonlySet<string>): { local: string[]; exported: string[] } {
  const spells = (term: unknown): boolean => {
    if (typeof term === 'number') return names.has(unit.uses[term]?.name ?? '');
    return (
      Array.isArray(term) &&
      (term[0] === 'name' ? names.has(term[1]) : term[0] === 'member' && names.has(term[2]))
    );
  };
  const imports = unit.entities.filter(({ kind, type }) => kind === 'import' && spells(type));
  return {
    local: imports.map(({ name }) => name),
    exported: [
      ...imports.filter(({ isReexported }) => isReexported).map(({ name }) => name),
      ...(unit.exports ?? []).filter(([, term]) => spells(term)).map(([name]) => name),
    ],
  };
}

/** The uses that may lead to something of these names, under whichever alias. */
async function judgeSpellings(
  search: Search,
  family: string | undefined,
  start: string[],
  home?: string,
): Promise<Judged[]> {
  const { program, codebase } = search;
  const spellings = new Map<Unit, Set<string>>();
  const seen = new Set<string>();
  const queue = start.map((name) => ({
    name,
    paths: name === 'default' && home ? [home] : findHolders(search, name, family),
  }));
  for (const { name, paths } of queue) {
    for (const unit of await program.load(paths)) {
      const names = (spellings.get(unit) ?? new Set<string>()).add(name);
      spellings.set(unit, names);
      for (const alias of listAliases(unit, names).local) names.add(alias);
      for (const alias of listAliases(unit, names).exported) {
        // Importers name a default or a whole module as they like, so only the links can find them.
        const isNameless = alias === 'default' || !/\w/.test(alias);
        const key = isNameless ? `${alias} ${unit.path}` : alias;
        if (seen.has(key) || (!isNameless && start.includes(alias))) continue;
        seen.add(key);
        const importers = (): string[] => codebase.getDependents(unit.path).map(({ path }) => path);
        queue.push({ name: alias, paths: isNameless ? importers() : findHolders(search, alias, family) });
        if (isNameless && alias !== 'default') queue.push({ name: 'default', paths: importers() });
      }
    }
  }
  return judgeUses(
    search,
    [...spellings.keys()],
    (use, unit) => use.name === CONSTRUCTOR || spellings.get(unit)?.has(use.name) === true,
  );
}

async function listNames(search: Search, entity: Entity): Promise<string[]> {
  const [owner] = entity.kind === 'constructor' ? await search.program.solve([entity], findOwner) : [];
  if (!owner) return [entity.name];
  return [
    ...new Set([
      entity.name,
      owner.name,
      ...Array.from((await findSubtypes(search, owner)).keys(), ({ name }) => name),
    ]),
  ].filter(Boolean);
}

function refer(search: Search, judged: Judged, entities: readonly Entity[]): Reference | undefined {
  const { unit, use, verdict } = judged;
  const entity = entities[0] as Entity;
  // A prototype, or a word on a line that did not parse, is no use of what that very line declares.
  if ((use.kind === 'import' || use.isGuess) && entity.unit === unit && entity.line === use.line)
    return undefined;
  if (entities.some((own) => verdict.entities.includes(own)))
    return toReference(search, judged, entity, verdict.sure);
  if (entities.some((own) => verdict.constructors.includes(own)))
    return toReference(
      search,
      judged,
      entity,
      verdict.sure &&
        (verdict.constructors.length === 1 ||
          !(unit.dialect.rules.hasOverloads || unit.dialect.rules.isOpenEnded)),
    );
  const owner =
    entity.kind === 'constructor' && (use.call || use.kind === 'call') ? findOwner(entity) : undefined;
  const isOpen = (own: Entity): boolean => verdict.openName === own.name && mayName(unit, use, verdict, own);
  if (entities.some(isOpen) || (owner && isOpen(owner))) return toReference(search, judged, entity, false);
  const isSettled = verdict.sure && verdict.entities.some(({ isAbstract }) => !isAbstract);
  if (entity.isExtension && use.name === entity.name && !isSettled && (use.call || !isFunction(entity.kind)))
    return toReference(search, judged, entity, false);
  // Java reaches what stands at the top of a Kotlin file through a class that no source declares.
  const isForeign = unit.dialect !== entity.unit.dialect && verdict.entities.length === 0;
  if (isForeign && use.name === entity.name && entity.scope === 0 && !isType(entity.kind))
    return toReference(search, judged, entity, false);
  if (use.name !== entity.name || !isMember(entity) || isType(entity.kind)) return undefined;
  // A call on `super` runs the base's method and no other.
  if (Array.isArray(use.receiver) && use.receiver[0] === 'super') return undefined;
  const base = verdict.entities.find((other) => entities.some((own) => relateMethods(own, other)));
  if (base) return { ...toReference(search, judged, entity, false), through: search.describe(base) };
  // A subclass that assigns an inherited attribute seems to declare its own.
  if (
    (isVariable(entity.kind) || entity.isGetter) &&
    verdict.entities.some((other) => relateMethods(other, entity))
  )
    return toReference(search, judged, entity, false);
  const mayRun =
    verdict.libraryType !== undefined &&
    mayOverrideLibrary(entity, verdict.libraryType) &&
    mayName(unit, use, verdict, entity);
  return mayRun ? toReference(search, judged, entity, false) : undefined;
}

export async function findReferences(search: Search, targets: readonly Target[]): Promise<Reference[]> {
  const found: Reference[][] = [];
  for (const target of targets) {
    const entities = await loadEntities(search, target);
    const [entity] = entities;
    const family = search.program.sources.get(target.path)?.language.family;
    const judged = await judgeSpellings(
      search,
      family,
      entity ? await listNames(search, entity) : [target.name],
      target.path,
    );
    const guess = ({ unit, use, verdict }: Judged): Reference | undefined =>
      use.name === target.name &&
      (verdict.openName !== undefined ||
        verdict.entities.some(
          (other) =>
            other.unit.path === target.path && other.line >= target.line && other.line <= target.endLine,
        ))
        ? { ...search.describeUse(unit, use), to: { kind: 'variable', ...target }, sure: false }
        : undefined;
    // A grammar that lost its way may have put a member outside its type.
    const isParsed = entity !== undefined && (!target.parent || isMember(entity));
    const references = await search.program.solve(
      judged,
      (one) => (entity && refer(search, one, entities)) ?? (isParsed ? undefined : guess(one)),
    );
    found.push(references.filter((reference) => reference !== undefined));
    if (entity)
      found.push(
        (await findRespelled(search, entity)).map((one) => ({
          ...toReference(search, one, entity, false),
          // An accessor's arguments are not the declaration's.
          call: undefined,
        })),
      );
  }
  return found.flat().sort(byPosition);
}

export async function findUnresolved(search: Search, name: string): Promise<UnresolvedUse[]> {
  const judged = await judgeSpellings(search, undefined, [name]);
  return judged
    .flatMap(({ unit, use, verdict }): UnresolvedUse | [] => {
      if (verdict.openName !== name && verdict.missing?.name !== name && !verdict.soughtIn) return [];
      const { owner = verdict.soughtIn, sure = false } = verdict.missing ?? {};
      const place =
        owner && ('kind' in owner ? { path: owner.unit.path, name: owner.name } : { path: owner.path });
      return {
        ...search.describeUse(unit, use),
        sure: sure && verdict.entities.length === 0,
        ...(verdict.soughtIn && verdict.entities.length === 0 && { isLeftToLibrary: true }),
        ...(place?.path && { owner: place }),
      };
    })
    .sort(byPosition);
}
