// Which class a model's base or relation means, and so which classes are stored.
import { toSingular } from '../../base/text/inflect.ts';
import { groupBy } from '../../base/text/order.ts';
import { commonFolder } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';
import type { Entity, Relation } from '../../syntax/frameworks/types.ts';
import { keepBest } from './locate.ts';

export type Placed = Entity & { path: string };

const MAX_DEPTH = 8;

export const shorten = (name: string): string => name.replace(/.*::/, '');

/** Whether a file takes a name from a library, as `BaseModel` from Pydantic, and not from the class that shares it. */
function importsNamesake({ files }: Codebase, path: string, namesake: Placed): boolean {
  const file = files.get(path);
  const imported = file?.facts?.imports.find(({ names }) =>
    names.some(({ name, as }) => (as ?? name) === namesake.name),
  );
  if (!imported || namesake.path === path || file?.links.some(({ line }) => line === imported.line))
    return false;
  // An alias that is not resolved still names the class's file or folder.
  const home = imported.specifier.match(/\w+/g)?.findLast((word) => word !== namesake.name) ?? '';
  return !namesake.path.toLowerCase().includes(home.toLowerCase());
}

export class Hierarchy {
  private readonly codebase: Codebase;
  private readonly byName: Map<string, Placed[]>;

  constructor(codebase: Codebase, entities: readonly Placed[]) {
    this.codebase = codebase;
    this.byName = groupBy(entities, ({ name }) => shorten(name));
  }

  /** Of several with one name, the nearest. */
  find(name: string, from: Placed): Placed | undefined {
    // Ruby looks a name up in the namespaces around the class.
    const isVisible = (other: Placed): boolean =>
      other.name.endsWith(name) && `${from.name}::`.startsWith(other.name.slice(0, -name.length));
    const rate = (other: Placed): number =>
      other.name.length * 1000 +
      (other.path === from.path ? 500 : commonFolder([from.path, other.path]).length);
    return (
      keepBest(
        (this.byName.get(shorten(name)) ?? []).filter((other) => isVisible(other) && other !== from),
        rate,
      )[0] ?? (from.name === name ? from : undefined)
    );
  }

  /** The nearest first. */
  listAncestors(entity: Placed): Placed[] {
    const found = new Set([entity]);
    for (const next of found)
      for (const name of next.bases ?? []) {
        const base = this.find(name, next);
        if (base && !importsNamesake(this.codebase, next.path, base)) found.add(base);
      }
    return [...found].slice(1);
  }

  /** The class that a relation leads to, also by way of other relations. */
  findTarget({ target, through }: Relation, from: Placed, depth = 0): Placed | undefined {
    const follow = (owner: Placed | undefined, ...names: string[]): Placed | undefined => {
      const next = (owner ? [owner, ...this.listAncestors(owner)] : [])
        .flatMap(({ relations }) => relations)
        .find(({ name }) => names.includes(name));
      return owner && next && depth < MAX_DEPTH ? this.findTarget(next, owner, depth + 1) : undefined;
    };
    const reached = through && follow(follow(from, through.via), through.source, toSingular(through.source));
    return reached ?? this.find(target, from);
  }

  isStored(entity: Placed): boolean {
    return (
      entity.kind === 'model' ||
      (entity.kind === 'heir' &&
        this.listAncestors(entity).some(
          ({ kind, isAnnotated }) => (kind === 'model' && !isAnnotated) || kind === 'base',
        ))
    );
  }
}
