// What the questions share: the files that hold a name, and the verdict on each use of it.

import { byText } from '../../base/text/order.ts';
import type { UseStore } from '../../syntax/uses/store.ts';
import type { NameUse } from '../../syntax/uses/types.ts';
import { CONSTRUCTOR } from '../../syntax/uses/types.ts';
import type { Codebase } from '../types.ts';
import { type Describer, findEntities } from './declarations.ts';
import type { Entity, Unit } from './model.ts';
import type { LoadingProgram } from './program.ts';
import type { Reference, Site, Target } from './types.ts';
import { judgeUse, type Verdict } from './verdicts.ts';

export interface Search extends Describer {
  codebase: Codebase;
  store: UseStore;
  program: LoadingProgram;
}

export interface Judged {
  unit: Unit;
  use: NameUse;
  verdict: Verdict;
}

export const byPosition = (a: Pick<Site, 'path' | 'line'> & { column?: number }, b: typeof a): number =>
  byText(a.path, b.path) || a.line - b.line || (a.column ?? 0) - (b.column ?? 0);

export function findHolders({ program, store }: Search, name: string, family?: string): string[] {
  const sources = [...program.sources.values()].filter(
    ({ language }) => !family || language.family === family,
  );
  return store.findHolders(sources, name).map(({ path }) => path);
}

export async function loadEntities({ program }: Search, target: Target): Promise<Entity[]> {
  const [unit] = await program.load([target.path]);
  return unit ? findEntities(unit, target) : [];
}

export function judgeUses(
  { program }: Search,
  units: readonly Unit[],
  passes: (use: NameUse, unit: Unit) => boolean,
): Promise<Judged[]> {
  const places: [Unit, number][] = [];
  for (const unit of units)
    for (let at = 0; at < unit.uses.length; at++) {
      const use = unit.uses[at] as NameUse;
      if (use.name && passes(use, unit)) places.push([unit, at]);
    }
  return program.solve(places, ([unit, at]) => ({
    unit,
    use: unit.uses[at] as NameUse,
    verdict: judgeUse(unit, at),
  }));
}

export function toReference(
  search: Search,
  { unit, use, verdict }: Judged,
  entity: Entity,
  sure: boolean,
): Reference {
  const reference = Object.assign(search.describeUse(unit, use, verdict.passesReceiver), {
    to: search.describe(entity),
    sure,
  });
  if (use.name === CONSTRUCTOR) reference.name = entity.name;
  // Calling a class constructs it, and calling any other type converts to it.
  else if (
    use.kind === 'call' &&
    !use.isGuess &&
    (entity.kind === 'class' || (entity.kind === 'constructor' && verdict.constructors.includes(entity)))
  )
    reference.kind = 'new';
  else if (
    use.kind === 'call' &&
    !use.isGuess &&
    ['struct', 'type', 'interface'].includes(entity.kind) &&
    unit.dialect.rules.embedsBases
  )
    reference.kind = 'type';
  return reference;
}
