// The declarations that a piece of code uses.
import { groupBy } from '../../base/text/order.ts';
import { isFunction } from '../../syntax/uses/kinds.ts';
import type { NameUse } from '../../syntax/uses/types.ts';
import { isLiteralField } from './declarations.ts';
import { extendsLibraryType } from './hierarchy.ts';
import type { Entity, Unit } from './model.ts';
import { byPosition, findHolders, type Judged, judgeUses, type Search, toReference } from './search.ts';
import type { Declaration, Reference, Target } from './types.ts';
import { isDeclaration, mayName } from './verdicts.ts';

const isCall = ({ kind }: Pick<NameUse, 'kind'>): boolean =>
  kind === 'call' || kind === 'new' || kind === 'jsx';

const indexByName = (units: readonly Unit[]): Map<string, Entity[]> =>
  groupBy(
    units.flatMap(({ entities }) =>
      entities.filter((entity) => isDeclaration(entity) && !isLiteralField(entity)),
    ),
    ({ name }) => name,
  );

/** Of the parts of one thing, the one that callers mean: a function's body, and else the first. */
function pickMain(entities: readonly Entity[]): Entity {
  return (
    entities.find(
      ({ kind, values }) =>
        isFunction(kind) && values && entities.some(({ unit }) => unit !== entities[0]?.unit),
    ) ??
    entities.findLast(({ kind, isGetter, isDecorated }) => isFunction(kind) && (isGetter || !isDecorated)) ??
    (entities[0] as Entity)
  );
}

function listReferences(search: Search, judged: Judged, byName: ReadonlyMap<string, Entity[]>): Reference[] {
  const { unit, use, verdict } = judged;
  const [first] = verdict.entities;
  // A constructor stands for its class only where it has the class's name.
  const constructors = verdict.constructors.filter(({ name }) => name === first?.name);
  const settled = constructors.length > 0 ? constructors : verdict.entities;
  if (first && verdict.sure && constructors.length < 2)
    return [toReference(search, judged, pickMain(settled), true)];
  const namesakes = isCall(use) ? (byName.get(verdict.openName ?? '') ?? []) : [];
  // In a dynamic language, a value of a library's type is often narrowed to a subtype without saying so.
  const narrower =
    verdict.libraryType && unit.dialect.rules.isDynamic && isCall(use) ? (byName.get(use.name) ?? []) : [];
  const inheritors = narrower.filter((other) => extendsLibraryType(other, verdict.libraryType as string));
  const distinct = new Map<Declaration, Entity>();
  for (const entity of [
    ...settled,
    ...inheritors,
    ...namesakes.filter((other) => mayName(unit, use, verdict, other)),
  ])
    distinct.set(search.describe(entity), entity);
  return Array.from(distinct.values(), (entity) => toReference(search, judged, entity, false));
}

export async function findReferencesFrom(
  search: Search,
  path: string,
  lines?: Pick<Target, 'line' | 'endLine'>,
): Promise<Reference[]> {
  const { program, codebase } = search;
  const units = await program.load([path]);
  const judged = await judgeUses(
    search,
    units,
    ({ line }) => !lines || (lines.line <= line && line <= lines.endLine),
  );
  const open = new Set(judged.flatMap(({ use, verdict }) => (isCall(use) && verdict.openName) || []));
  const declarers = [...open].flatMap((name) =>
    findHolders(search, name, units[0]?.family).filter((holder) =>
      codebase.files.get(holder)?.facts?.symbols.some((symbol) => symbol.name === name),
    ),
  );
  const byName = indexByName(await program.load(new Set([path, ...declarers])));
  return (await program.solve(judged, (one) => listReferences(search, one, byName))).flat().sort(byPosition);
}

export async function* listCalls(search: Search): AsyncGenerator<Reference[]> {
  const units = await search.program.load(search.program.sources.keys());
  const byName = indexByName(units);
  for (const unit of units) {
    const references = (
      await judgeUses(search, [unit], (use) => isCall(use) && (use.kind !== 'new' || use.call !== undefined))
    ).flatMap((one) => listReferences(search, one, byName));
    // A struct's literal runs nothing, and calling a type may turn out to be a conversion.
    yield references.filter(isCall).sort(byPosition);
  }
}
