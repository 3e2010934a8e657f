// Uses that spell a declaration's name otherwise: as an accessor, or in another case.
import { isFunction, isType, isVariable } from '../../syntax/uses/kinds.ts';
import type { Entity } from './model.ts';
import { findHolders, type Judged, judgeUses, type Search } from './search.ts';
import { isMember } from './verdicts.ts';

/** Java's `getTotal()` for Kotlin's or Lombok's `total`, and Kotlin's `total` for Java's `getTotal()`. */
async function findAccessorUses(search: Search, entity: Entity, names: readonly string[]): Promise<Judged[]> {
  const { unit: home } = entity;
  const isProperty = isVariable(entity.kind);
  // A field that has an accessor of its own is not what a call of that names.
  const wanted = names.filter((name) => !isProperty || !home.tables[entity.scope]?.has(name));
  const getLanguage = (path: string): unknown => search.program.sources.get(path)?.language;
  const paths = wanted
    .flatMap((name) => findHolders(search, name, home.family))
    .filter((path) => isProperty || getLanguage(path) !== getLanguage(home.path));
  const judged = await judgeUses(
    search,
    await search.program.load(new Set(paths)),
    ({ name, kind }) => wanted.includes(name) && (kind === 'import' || (kind === 'call') === isProperty),
  );
  // The private field behind a getter is what a look-up of the property finds.
  return judged.filter(({ verdict: { entities, openName, missing } }) =>
    entities.length > 0
      ? !isProperty && entities.some(({ unit }) => unit.dialect === home.dialect)
      : openName !== undefined || missing !== undefined,
  );
}

/** Each of these is a possible use. */
export async function findRespelled(search: Search, entity: Entity): Promise<Judged[]> {
  const { name, kind, unit: home } = entity;
  const language = search.program.sources.get(home.path)?.language;
  if (language?.ignoresCase && (isFunction(kind) || isType(kind))) {
    const units = await search.program.load(findHolders(search, name, home.family));
    const folded = name.toLowerCase();
    const judged = await judgeUses(
      search,
      units,
      (use) =>
        use.name !== name &&
        use.name.toLowerCase() === folded &&
        (isType(kind)
          ? !['call', 'read', 'write'].includes(use.kind)
          : use.kind === 'call' && (use.isGuess || isMember(entity) === (use.receiver !== undefined))),
    );
    return judged.filter(({ verdict }) => verdict.entities.length === 0);
  }
  const accessors = language?.listAccessorNames?.(search.describe(entity)) ?? [];
  return accessors.length > 0 ? findAccessorUses(search, entity, accessors) : [];
}
