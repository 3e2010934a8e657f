// Looks a bare name up: in the enclosing scopes, then in the file's package, then in what the file has opened.
import { memoize } from '../../base/memo.ts';
import { isFunction, isType } from '../../syntax/uses/kinds.ts';
import type { NameUse } from '../../syntax/uses/types.ts';
import {
  ANY,
  findExport,
  findInNamespace,
  findMember,
  findOwner,
  followAliases,
  type Wanted,
} from './members.ts';
import type { Entity, Unit, Value } from './model.ts';
import { named, unite } from './values.ts';

const TYPE: Wanted = ({ kind }) => isType(kind) || kind === 'typeParameter';
const VALUE: Wanted = ({ kind }) => kind !== 'interface' && kind !== 'type';
const METHOD: Wanted = ({ kind }) => isFunction(kind);
const NO_METHOD: Wanted = ({ kind }) => !isFunction(kind);

export function chooseWanted(unit: Unit, { kind, call }: NameUse): Wanted {
  if (kind === 'import') return ANY;
  if (kind === 'type' || kind === 'extends') return TYPE;
  if (!unit.dialect.rules.separatesMethods) return VALUE;
  if (kind === 'new') return TYPE;
  return call ? METHOD : NO_METHOD;
}

const isFound = ({ is }: Value): boolean => is !== 'missing' && is !== 'external' && is !== 'unknown';

function findInScope(
  unit: Unit,
  at: number,
  use: Pick<NameUse, 'name' | 'scope'>,
  wanted: Wanted,
): Value | undefined {
  const { rules } = unit.dialect;
  const container = unit.entities[unit.scopes[at]?.definition ?? -1];
  const isTypeScope = isType(container?.kind);
  const isVisible = ({ kind }: Entity): boolean => {
    if (kind === 'typeParameter') return true;
    if (isTypeScope)
      return at === use.scope && !rules.hasImplicitSelf && wanted !== TYPE && rules.runsTypeBodies === true;
    // A local that was declared above the use was bound when the file was read.
    return at === 0 || container?.kind === 'module' || rules.hoists === true;
  };
  const isStrict = rules.separatesMethods || (at > 0 && wanted === TYPE);
  const entities = unit.tables[at]
    ?.get(use.name)
    ?.filter((entity) => isVisible(entity) && (!isStrict || entity.kind === 'import' || wanted(entity)));
  if (entities?.length) return followAliases(named(entities), wanted);
  if (!container || !rules.hasImplicitSelf) return undefined;
  const type = isTypeScope ? container : container.owner === undefined ? undefined : findOwner(container);
  const member = type && findMember(unit, { is: 'instance', type, isSelf: true }, use.name, wanted);
  return member && isFound(member) ? member : undefined;
}

const findOwnNamespace = memoize((unit: Unit) => unit.dialect.modules?.findOwn?.(unit.path));

function findOutside(unit: Unit, name: string, wanted: Wanted): Value {
  const { program, dialect } = unit;
  const own = findOwnNamespace(unit);
  const beside = own && findInNamespace(unit, own, name, wanted);
  if (beside && isFound(beside) && beside.is !== 'namespace') return beside;
  let sure = true;
  for (const term of unit.opened) {
    const found = findMember(unit, program.evaluate(unit, term), name, wanted);
    if (isFound(found)) return found;
    if (found.is === 'unknown') return { is: 'unknown', name };
    if (found.is === 'external') sure = false;
  }
  for (const term of unit.unnamed ?? []) {
    const module = program.evaluate(unit, term);
    if (module.is === 'namespace' && module.namespace.name === name) return module;
  }
  if (!dialect.rules.importsEveryName) {
    const linked = unit.findLinked(name).flatMap((path) => {
      const other = program.open(path);
      return (other && findExport(other, name)) ?? [];
    });
    if (linked.length > 0) return unite(linked);
    const root = dialect.modules?.locate(name, unit.path);
    if (typeof root === 'object') return { is: 'namespace', namespace: root, from: unit };
  }
  const supplied = dialect.prelude?.tables[0]?.get(name);
  return supplied ? followAliases(named(supplied), wanted) : { is: 'missing', name, sure };
}

const getOutside = memoize((_unit: Unit) => new Map<Wanted, Map<unknown, unknown>>());

export function findName(unit: Unit, use: Pick<NameUse, 'name' | 'scope'>, wanted: Wanted): Value {
  for (let at = use.scope; at !== -1; at = unit.scopes[at]?.parent ?? -1) {
    const found = findInScope(unit, at, use, wanted);
    if (found) return found;
  }
  const known = getOutside(unit).get(wanted) ?? new Map();
  getOutside(unit).set(wanted, known);
  const missing: Value = { is: 'missing', name: use.name, sure: false };
  return unit.program.remember<Value>(known, use.name, missing, () => findOutside(unit, use.name, wanted));
}
