import { append } from '../../base/text/order.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { isType } from '../../syntax/uses/kinds.ts';
import { CONSTRUCTOR, type Definition, type FileUses, type Scope } from '../../syntax/uses/types.ts';
import type { Entity, Unit } from './model.ts';
import { getContainer } from './values.ts';

/** For a file whose bodies were not parsed: its symbols stand in for definitions, with no types. */
export function addSymbols(file: FileUses, symbols: readonly CodeSymbol[]): FileUses {
  const scopes: Scope[] = [{ parent: -1 }];
  const inner = new Map<string, number>();
  const open = (name: string, definition?: number): number => {
    if (!inner.has(name)) inner.set(name, scopes.push({ parent: 0 }) - 1);
    const scope = inner.get(name) as number;
    (scopes[scope] as Scope).definition ??= definition;
    return scope;
  };
  const definitions = symbols.map(({ name, kind, parent, line, endLine, bases }, at): Definition => {
    const own = isType(kind) || kind === 'module' ? { inner: open(name, at), bases: bases && [null] } : {};
    return { name, kind, line, endLine, scope: parent ? open(parent) : 0, ...own };
  });
  // A declaration's own name is the first such word in its lines.
  const undeclared = new Set(symbols);
  const byName = new Map<string, CodeSymbol[]>();
  for (const symbol of symbols) append(byName, symbol.name, symbol);
  const uses = file.uses.filter(({ name, line }) => {
    const own = byName
      .get(name)
      ?.find((symbol) => symbol.line <= line && line <= symbol.endLine && undeclared.has(symbol));
    return !own || !undeclared.delete(own);
  });
  const aliases = symbols.flatMap(({ name, exportedAs = [] }) =>
    exportedAs
      .filter((alias) => alias !== name)
      .map(
        (alias): Definition => ({
          name: alias,
          kind: 'import',
          line: 0,
          scope: 0,
          type: ['name', name],
          isReexported: true,
        }),
      ),
  );
  return { ...file, scopes, uses, definitions: [...definitions, ...aliases] };
}

type Surroundings = Pick<Unit, 'path' | 'family' | 'dialect' | 'program' | 'findLinked'>;

export function createUnit({ definitions, ...file }: FileUses, surroundings: Surroundings): Unit {
  const entities = definitions as Entity[];
  const unit: Unit = { ...file, ...surroundings, entities, tables: [], attached: new Map() };
  for (const entity of entities) {
    entity.unit = unit;
    // A parameter without a name still has a position.
    if (!entity.name && entity.kind !== 'parameter') continue;
    if (entity.owner === undefined) unit.tables[entity.scope] ??= new Map();
    const table =
      entity.owner === undefined ? (unit.tables[entity.scope] as Map<string, Entity[]>) : unit.attached;
    if (entity.kind === 'constructor') append(table, CONSTRUCTOR, entity);
    if (
      entity.kind === 'constructor' &&
      (entity.name === CONSTRUCTOR || entity.name === getContainer(entity)?.name)
    )
      continue;
    append(
      table,
      entity.kind === 'parameter' && /^_?$/.test(entity.name) ? `_ ${table.size}` : entity.name,
      entity,
    );
  }
  return unit;
}
