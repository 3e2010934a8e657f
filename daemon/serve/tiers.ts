import { groupBy, ranked } from '../../core/api/text.ts';
import type { MapModule } from './protocol.ts';

const MAX_TIERS = 7;
const SWEEPS = 4;

/** Users before what they use. In a cycle, the module that uses most and is used least goes first. */
function usersFirst(modules: readonly MapModule[]): MapModule[] {
  const left = new Map(modules.map((module) => [module.name, { module, gives: 0, takes: 0 }]));
  const order: MapModule[] = [];
  const count = (user: MapModule, sign: number, only?: string): void => {
    const from = left.get(user.name);
    for (const { module, strength } of user.uses) {
      const to = only === undefined || module === only ? left.get(module) : undefined;
      if (!from || !to) continue;
      from.takes += sign * strength;
      to.gives += sign * strength;
    }
  };
  for (const module of modules) count(module, 1);
  while (left.size > 0) {
    const share = ({ gives, takes }: { gives: number; takes: number }): number =>
      gives === 0 ? 2 : takes / (takes + gives);
    const [first] = ranked(left.values(), share, ({ module }) => module.name);
    if (!first) break;
    count(first.module, -1);
    for (const { module } of left.values()) count(module, -1, first.module.name);
    left.delete(first.module.name);
    order.push(first.module);
  }
  return order;
}

/** Each module stands one level above the highest that it uses; uses that close a cycle do not count. */
function assignLevels(modules: readonly MapModule[]): MapModule[][] {
  const heights = new Map<string, number>();
  for (const { name, uses } of usersFirst(modules).reverse()) {
    heights.set(name, 1 + Math.max(-1, ...uses.map(({ module }) => heights.get(module) ?? -1)));
  }
  const levels = groupBy(modules, ({ name }) => heights.get(name) ?? 0);
  return [...levels].sort(([a], [b]) => b - a).map(([, level]) => level);
}

/** Joins the thinnest neighbours, since a long chain would otherwise make a tower. */
function mergeThin(levels: MapModule[][]): MapModule[][] {
  const tiers = [...levels];
  while (tiers.length > MAX_TIERS) {
    const sizes = tiers.slice(1).map((tier, place) => tier.length + (tiers[place]?.length ?? 0));
    const place = sizes.indexOf(Math.min(...sizes));
    tiers.splice(place, 2, tiers.slice(place, place + 2).flat());
  }
  return tiers;
}

/** Moves each module towards those it is linked with, which uncrosses most lines. */
function untangle(tiers: MapModule[][]): MapModule[][] {
  const neighbours = new Map<string, string[]>(tiers.flat().map(({ name }) => [name, []]));
  for (const { name, uses } of tiers.flat()) {
    for (const { module } of uses.slice(0, 2)) {
      neighbours.get(name)?.push(module);
      neighbours.get(module)?.push(name);
    }
  }
  const across = new Map<string, number>();
  const place = (tier: MapModule[]): MapModule[] => {
    for (const [index, { name }] of tier.entries()) across.set(name, (index + 0.5) / tier.length);
    return tier;
  };
  const pull = ({ name }: MapModule): number => {
    const places = [name, ...(neighbours.get(name) ?? [])].map((other) => across.get(other) ?? 0.5);
    return -places.reduce((sum, x) => sum + x) / places.length;
  };
  let sorted = tiers.map(place);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    sorted = sorted.map((tier) => place(ranked(tier, pull, ({ name }) => name)));
  }
  return sorted;
}

/** The rows of the map, from the modules that nothing uses down to those that use nothing. */
export function arrangeTiers(modules: readonly MapModule[]): MapModule[][] {
  return untangle(mergeThin(assignLevels(modules)));
}
