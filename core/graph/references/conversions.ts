// Where a value of a type is used as an interface. In Go that, and no declaration, obliges it to implement one.
import type { Term } from '../../syntax/uses/types.ts';
import { listSupertypes } from './hierarchy.ts';
import type { Entity, Unit } from './model.ts';
import { byPosition, findHolders, loadEntities, type Search } from './search.ts';
import type { Site, Target } from './types.ts';
import { evaluateValue } from './values.ts';

type Assignment = readonly [unit: Unit, value: Term, expected: Term, line: number];

function listAssignments(unit: Unit): Assignment[] {
  const passed = unit.uses.flatMap(
    ({ call, line }, at) =>
      call?.values.map((value, position): Assignment => [unit, value, ['argument', at, position], line]) ??
      [],
  );
  return [...(unit.assignments ?? []).map((stated): Assignment => [unit, ...stated]), ...passed];
}

function readType(unit: Unit, term: Term): Entity | undefined {
  const value = evaluateValue(unit, term);
  // `new(Disk)` has the value of the type's name.
  if (value.is === 'named') return value.entities[0];
  return value.is === 'instance' ? value.type : undefined;
}

/** It searches the files that name either of the two. */
export async function findConversions(
  search: Search,
  from: Target,
  to: Target,
): Promise<Pick<Site, 'path' | 'line'>[]> {
  const [[type], [contract]] = [await loadEntities(search, from), await loadEntities(search, to)];
  if (!type || !contract) return [];
  const converts = ([unit, value, expected]: Assignment): boolean => {
    const wanted = readType(unit, value) === type && readType(unit, expected);
    return !!wanted && wanted.kind === 'interface' && [wanted, ...listSupertypes(wanted)].includes(contract);
  };
  const holders = [type, contract].flatMap(({ name }) => findHolders(search, name, type.unit.family));
  const assignments = (await search.program.load(new Set(holders))).flatMap(listAssignments);
  const verdicts = await search.program.solve(assignments, converts);
  return assignments
    .flatMap(([{ path }, , , line], at) => (verdicts[at] ? { path, line } : []))
    .sort(byPosition)
    .filter(({ path }, at, all) => all[at - 1]?.path !== path);
}
