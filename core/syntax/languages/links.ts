import type { ImportedName, ImportTraits, Link } from '../facts/types.ts';

/** Gathers a file's links, one for each target and set of traits, at the first line that made it. */
export class LinkSet {
  private readonly entries = new Map<string, { link: Link; seen: Set<string> }>();
  private readonly from: string;

  constructor(from: string) {
    this.from = from;
  }

  add(to: string, traits: Omit<ImportTraits, 'names'> & Pick<Link, 'structural'>, name?: ImportedName): void {
    if (to === this.from) return;
    const { line, reexport, typeOnly, lazy, structural } = traits;
    const flags = (reexport ? 1 : 0) + (typeOnly ? 2 : 0) + (lazy ? 4 : 0) + (structural ? 8 : 0);
    const key = flags === 0 ? to : `${flags}\0${to}`;
    let entry = this.entries.get(key);
    if (!entry) {
      const link: Link = { to, line, names: [] };
      if (reexport) link.reexport = true;
      if (typeOnly) link.typeOnly = true;
      if (lazy) link.lazy = true;
      if (structural) link.structural = true;
      entry = { link, seen: new Set() };
      this.entries.set(key, entry);
    }
    if (!name) return;
    const spelling = name.as ? `${name.name} ${name.as}` : name.name;
    if (!entry.seen.has(spelling)) entry.link.names.push(name);
    entry.seen.add(spelling);
  }

  all(): Link[] {
    return Array.from(this.entries.values(), ({ link }) => link);
  }
}
