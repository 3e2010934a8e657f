import { memoize } from '../../../base/memo.ts';
import { byText, groupBy } from '../../../base/text/order.ts';
import type { CodeSymbol, FileFacts, Import, Link, Resolution } from '../../facts/types.ts';

type Traits = Pick<Link, 'lazy' | 'typeOnly' | 'kind'>;

// Every object has these members, so a call of one says nothing about the receiver's type.
const UNIVERSAL_MEMBERS = [
  'equals',
  'hashCode',
  'toString',
  'Equals',
  'GetHashCode',
  'ToString',
  'to_s',
  'inspect',
];

export interface Usage {
  /** The names used, in source order, each with the line of its first use. */
  names: { name: string; line: number }[];
  /** Everything called or read on some receiver, or called with none. */
  members: Set<string>;
}

/** Reads back what `References` stored. */
export function readUsage(facts: FileFacts): Usage {
  const usage: Usage = { names: [], members: new Set() };
  facts.references?.forEach((name, at) => {
    const start = name[0] === '.' ? 1 : 0;
    if (name.endsWith('()')) usage.members.add(name.slice(start, -2));
    else if (start === 1) usage.members.add(name.slice(1));
    if (start === 0) usage.names.push({ name, line: facts.referenceLines?.[at] ?? 1 });
  });
  for (const name of UNIVERSAL_MEMBERS) usage.members.delete(name);
  return usage;
}

const byParent = memoize((facts: FileFacts) => groupBy(facts.symbols, (symbol) => symbol.parent ?? ''));

/** The members of a type; for '', the file's top-level symbols. */
export function typeMembers(facts: FileFacts | undefined, type: string): readonly CodeSymbol[] {
  return (facts && byParent(facts).get(type)) ?? [];
}

/** A type's name, with those of its methods and properties that a file which names the type also uses. */
export function typeWithMembers(facts: FileFacts | undefined, type: string, usage: Usage): string[] {
  const used = typeMembers(facts, type).filter(({ name, exported }) => exported && usage.members.has(name));
  return [type, ...used.map(({ name }) => name)];
}

/** The namespace in force at a line. A file with several records each as an import of that form. */
export function findNamespace(facts: Pick<FileFacts, 'imports' | 'namespace'>, line: number): string {
  const opened = facts.imports.findLast((entry) => entry.form === 'namespace' && entry.line <= line);
  return opened?.specifier ?? facts.namespace ?? '';
}

function sharedFolders(a: string, b: string): number {
  let shared = 0;
  for (let at = 0; at < a.length && a[at] === b[at]; at++) if (a[at] === '/') shared++;
  return shared;
}

/** The candidates that share the most leading folders with a path. */
export function nearest(path: string, candidates: readonly string[]): readonly string[] {
  if (candidates.length < 2) return candidates;
  const best = candidates.reduce((most, other) => Math.max(most, sharedFolders(path, other)), 0);
  return candidates.filter((other) => sharedFolders(path, other) === best);
}

/** Gathers one link for each target. A trait holds only if it holds for every use. */
export class Links {
  private readonly targets = new Map<string, Traits & { line: number; names: Set<string> }>();
  private readonly from: string;
  readonly external = new Set<string>();
  readonly broken: Import[] = [];

  constructor(from: string) {
    this.from = from;
  }

  files(): string[] {
    return [...this.targets.keys()];
  }

  add(to: string, line: number, names: Iterable<string>, traits: Traits = {}): void {
    if (to === this.from) return;
    const target = this.targets.get(to) ?? { ...traits, line, names: new Set<string>() };
    this.targets.set(to, target);
    target.line = Math.min(target.line, line);
    target.lazy &&= traits.lazy;
    target.typeOnly &&= traits.typeOnly;
    for (const name of names) target.names.add(name);
  }

  resolution(): Resolution {
    const links = Array.from(this.targets, ([to, { line, names, lazy, typeOnly, kind }]) => ({
      to,
      line,
      names: [...names].sort().map((name) => ({ name })),
      ...(lazy && { lazy }),
      ...(typeOnly && { typeOnly }),
      ...(kind && { kind }),
    }));
    links.sort((a, b) => a.line - b.line || byText(a.to, b.to));
    return { links, external: [...this.external].sort(), broken: this.broken };
  }
}
