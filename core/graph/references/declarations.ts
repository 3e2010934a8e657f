// Between the resolver's definitions and the symbols of a file's facts, which answers speak of.
import { memoize } from '../../base/memo.ts';
import { groupBy } from '../../base/text/order.ts';
import type { CodeSymbol, FileFacts, SymbolKind } from '../../syntax/facts/types.ts';
import { isFunction, isType } from '../../syntax/uses/kinds.ts';
import type { DefinitionKind, NameUse } from '../../syntax/uses/types.ts';
import type { Codebase } from '../types.ts';
import type { Entity, Unit } from './model.ts';
import type { Declaration, Site, Target } from './types.ts';
import { getContainer } from './values.ts';
import { isDeclaration, isMember } from './verdicts.ts';

const SYMBOL_KINDS: Partial<Record<DefinitionKind, SymbolKind>> = {
  constructor: 'method' as const,
  typeParameter: 'type',
};

const indexSymbols = memoize(({ symbols }: FileFacts) => groupBy(symbols, ({ name }) => name));
const holds = ({ line, endLine }: Pick<Target, 'line' | 'endLine'>, inner: number): boolean =>
  line <= inner && inner <= endLine;

/** Every object literal has some, and few of them hold a function. */
export const isLiteralField = (entity: Entity): boolean =>
  entity.kind === 'property' && getContainer(entity)?.name === '';

/** By each object literal: the variable or the field that it is assigned to, or the function that returns it. */
const mapHolders = memoize(({ entities }: Unit): Map<Entity, Entity> => {
  const holders = new Map<Entity, Entity>();
  for (const holder of entities)
    for (const term of holder.name && holder.name !== 'default'
      ? [holder.type, ...(holder.values ?? [])]
      : []) {
      const type = Array.isArray(term) && term[0] === 'instance' ? term[1] : undefined;
      const literal = Array.isArray(type) && type[0] === 'definition' ? entities[type[1]] : undefined;
      if (literal?.kind === 'class' && !literal.name) holders.set(literal, holder);
    }
  return holders;
});

export function findLiteralHolder(member: Entity): Entity | undefined {
  const container = getContainer(member);
  return container?.name === '' ? mapHolders(member.unit).get(container) : undefined;
}

export function nameParent(entity: Entity): string | undefined {
  const { unit, owner } = entity;
  if (owner === undefined)
    return isMember(entity) ? getContainer(entity)?.name || findLiteralHolder(entity)?.name : undefined;
  const type = Array.isArray(owner) ? owner[1] : owner;
  return typeof type === 'number' ? unit.uses[type]?.name : undefined;
}

/** The definitions that a target stands for: several, where it has overloads. */
export function findEntities(unit: Unit, target: Target): Entity[] {
  const all = unit.entities.filter(
    (entity) => entity.name === target.name && holds(target, entity.line) && isDeclaration(entity),
  );
  const meant = all.filter((entity) => nameParent(entity) === target.parent);
  const [first] = meant.length > 0 ? meant : all;
  return all.filter(({ scope }) => scope === first?.scope);
}

export interface Describer {
  describe(entity: Entity): Declaration;
  describeUse(unit: Unit, use: NameUse, passesReceiver?: boolean): Site;
}

export function createDescriber(codebase: Codebase): Describer {
  const describeSymbol = (path: string, { name, parent, kind, line, endLine }: CodeSymbol): Declaration => ({
    path,
    name,
    ...(parent && { parent }),
    kind,
    line,
    endLine,
  });
  const listSymbols = memoize(
    ({ path }: Unit) =>
      new Map(
        codebase.files.get(path)?.facts?.symbols.map((symbol) => [symbol, describeSymbol(path, symbol)]),
      ),
  );

  const describe = memoize((entity: Entity): Declaration => {
    const { unit, name, line, endLine = line } = entity;
    const facts = codebase.files.get(unit.path)?.facts;
    const parent = nameParent(entity);
    const around =
      (facts &&
        indexSymbols(facts)
          .get(name)
          ?.filter(
            (other) => holds(other, line) && !(entity.kind === 'constructor' && isType(other.kind)),
          )) ??
      [];
    const isLocal = !isMember(entity) && isFunction(getContainer(entity)?.kind);
    const symbol = isLocal
      ? undefined
      : (around.findLast((other) => other.parent === parent && isType(other.kind) === isType(entity.kind)) ??
        around.findLast(
          (other) =>
            (other.parent === undefined) === (entity.scope === 0 && entity.owner === undefined) ||
            other.line === line,
        ));
    const kind = SYMBOL_KINDS[entity.kind] ?? (entity.kind as SymbolKind);
    return (
      (symbol && listSymbols(unit).get(symbol)) ?? {
        path: unit.path,
        name,
        ...(parent && { parent }),
        kind,
        line,
        endLine,
      }
    );
  });

  /** By line: the innermost symbol that holds it. */
  const mapLines = memoize((unit: Unit): (Declaration | undefined)[] => {
    const lines: Declaration[] = [];
    const outerFirst = [...listSymbols(unit).values()].sort(
      (a, b) => b.endLine - b.line - (a.endLine - a.line),
    );
    for (const symbol of outerFirst)
      for (let line = symbol.line; line <= symbol.endLine; line++) lines[line] = symbol;
    return lines;
  });

  const findEnclosing = (unit: Unit, { scope, line }: NameUse): Declaration | undefined => {
    for (let at = unit.scopes[scope]; at; at = unit.scopes[at.parent]) {
      const entity = unit.entities[at.definition ?? -1];
      if (entity && isFunction(entity.kind) && isDeclaration(entity)) return describe(entity);
    }
    return mapLines(unit)[line];
  };

  return {
    describe,
    describeUse(unit, use, passesReceiver) {
      const { name, kind, line, column, call } = use;
      const site: Site = { path: unit.path, line, column, name, kind, in: findEnclosing(unit, use) };
      if (!call || (kind !== 'call' && kind !== 'new')) return site;
      const count = Math.max(call.values.length - Number(passesReceiver === true), 0);
      site.call = { arguments: count, named: call.named ?? [], isSpread: call.isSpread === true };
      return site;
    },
  };
}
