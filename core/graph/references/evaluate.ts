// The meaning of each kind of term.
import { once } from '../../base/memo.ts';
import { isFunction } from '../../syntax/uses/kinds.ts';
import type { Call, NameUse, Term } from '../../syntax/uses/types.ts';
import { inferParameter, readClass, readExpectedArgument, readResult } from './calls.ts';
import { ANY, findMember, followAliases, listAncestors, type Wanted } from './members.ts';
import type { Entity, Unit, Value } from './model.ts';
import { chooseWanted, findName } from './names.ts';
import {
  createBuiltin,
  evaluateValue,
  instantiate,
  mapParts,
  NOTHING,
  named,
  settle,
  UNKNOWN,
  unite,
} from './values.ts';

const NO_ARGUMENTS: Call = { values: [] };

function resolveUse(unit: Unit, use: NameUse): Value {
  if (use.isGuess) return { is: 'unknown', name: use.name };
  const value = lookUp(unit, use, chooseWanted(unit, use));
  const isType = use.kind === 'type' || use.kind === 'extends' || use.kind === 'new';
  if (!unit.dialect.rules.sharesNames || isType || value.is === 'named') return value;
  const other = lookUp(unit, use, ANY);
  return other.is === 'named' ? other : value;
}

function lookUp(unit: Unit, use: NameUse, wanted: Wanted): Value {
  if (use.local !== undefined) {
    const { scope } = unit.entities[use.local] as Entity;
    return followAliases(named(unit.tables[scope]?.get(use.name) ?? []), wanted);
  }
  if (use.receiver === undefined) return findName(unit, use, wanted);
  const receiver = unit.program.evaluate(unit, use.receiver);
  return use.name ? findMember(unit, receiver, use.name, wanted) : receiver;
}

export function computeValue(entity: Entity): Value {
  const { unit, kind, type, values = [] } = entity;
  if (kind === 'import') return unit.program.evaluate(unit, type);
  if (type !== undefined || kind === 'typeParameter') return evaluateValue(unit, type);
  const parts = values.map((term) => evaluateValue(unit, term));
  if (kind === 'parameter') parts.push(inferParameter(entity));
  const value = unite(parts);
  // A field or a global that is only ever null here is assigned where nothing shows it.
  const isLocal = kind === 'variable' && entity.scope > 0 && values.length > 0;
  const known =
    value === NOTHING && !isLocal && values.every((term) => Array.isArray(term) && term[0] === 'union')
      ? UNKNOWN
      : value;
  return entity.isAsync && isFunction(kind) ? createBuiltin(unit, 'Promise', [() => known]) : known;
}

function readImplicit(unit: Unit, value: Value, name: string): Value {
  const member = settle(findMember(unit, value, name));
  return member.is === 'missing' ? UNKNOWN : member;
}

function evaluateCompound(unit: Unit, term: Exclude<Term, null | number>): Value {
  const read = (inner: Term): Value => evaluateValue(unit, inner);
  const defer = (terms: readonly unknown[]): (() => Value)[] =>
    terms.map((inner) => once(() => read(inner as Term)));
  const evaluate = (inner: Term): Value => unit.program.evaluate(unit, inner);
  switch (term[0]) {
    case 'definition':
      return followAliases(named([unit.entities[term[1]] as Entity]), ANY);
    case 'name':
      return findName(unit, { name: term[1], scope: 0 }, ANY);
    case 'result':
    case 'argument': {
      const { call = NO_ARGUMENTS, kind } = unit.uses[term[1]] as NameUse;
      if (term[0] === 'result') return readResult(unit, evaluate(term[1]), call, kind === 'new');
      return readExpectedArgument(unit, evaluate(term[1]), call, kind === 'new', term[2]);
    }
    case 'member': {
      const member = findMember(unit, evaluate(term[1]), term[2]);
      return member.is === 'missing' ? UNKNOWN : member;
    }
    case 'returned':
      return readResult(unit, evaluate(term[1]), NO_ARGUMENTS, false);
    case 'instance':
      return instantiate(unit, evaluate(term[1]), defer(term.slice(2)));
    case 'class':
      return readClass(read(term[1]));
    case 'builtin':
      return createBuiltin(unit, term[1], defer(term.slice(2)));
    case 'union':
      return unite((term.slice(1) as Term[]).map(read));
    case 'intersection':
    case 'tuple':
      return { is: term[0], parts: (term.slice(1) as Term[]).map(read) };
    case 'item':
      return mapParts(read(term[1]), (part) => {
        if (part.is === 'tuple') return part.parts[term[2]] ?? unite(part.parts);
        const { indexMethod } = unit.dialect.rules;
        // Indexing a class gives it type arguments.
        if (indexMethod)
          return part.is === 'named'
            ? part
            : readResult(unit, findMember(unit, part, indexMethod), NO_ARGUMENTS, false);
        return part.is === 'external' && !part.isOpaque && !unit.dialect.rules.isDynamic
          ? { ...part, name: '' }
          : readImplicit(unit, part, '$index');
      });
    case 'keys': {
      const type = read(term[1]);
      const namespace =
        findMember(unit, type, '$key').is === 'named' && unit.dialect.modules?.findOwn?.(unit.path);
      return namespace ? { is: 'namespace', namespace, from: unit } : type;
    }
    case 'awaited':
      return mapParts(read(term[1]), (part) => {
        const inner = part.is === 'instance' ? findMember(unit, part, '$awaited') : part;
        return part.is === 'instance' && inner.is === 'named' ? settle(inner) : part;
      });
    case 'self':
      return { is: 'instance', type: unit.entities[term[1]] as Entity, isSelf: true };
    case 'super': {
      const parts = listAncestors(unit.entities[term[1]] as Entity);
      return parts.length > 0
        ? { is: 'intersection', parts }
        : { is: 'external', name: '', isInstance: true };
    }
    case 'module': {
      const namespace = unit.dialect.modules?.locate(term[1], unit.path);
      if (namespace === 'external') return { is: 'external', name: term[1] };
      return namespace ? { is: 'namespace', namespace, from: unit } : UNKNOWN;
    }
  }
}

export const evaluateTerm = (unit: Unit, term: Exclude<Term, null>): Value =>
  typeof term === 'number' ? resolveUse(unit, unit.uses[term] as NameUse) : evaluateCompound(unit, term);
