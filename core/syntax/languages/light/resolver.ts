import type { FileFacts, Import, Resolution, ResolveContext, Resolver } from '../../facts/types.ts';
import { nearest, readUsage, typeMembers, typeWithMembers, type Usage } from '../braces/links.ts';
import { startsUpper } from '../braces/references.ts';
import { LinkSet } from '../links.ts';
import type { Linking, Located } from './description.ts';

/** A name that more files declare, all as near, says too little to link any of them. */
const MAX_DECLARERS = 3;

const listTopNames = (facts: FileFacts | undefined): string[] =>
  typeMembers(facts, '').flatMap(({ name, exported }) => (exported ? name : []));

/** A file's top-level names, and `.name` for each member that it adds to a type of another file. */
function declares(_path: string, facts: FileFacts): string[] {
  const own = new Set(facts.symbols.map(({ name }) => name));
  const added = facts.symbols.filter(({ parent, exported }) => exported && parent && !own.has(parent));
  return [...listTopNames(facts), ...added.map(({ name }) => `.${name}`)];
}

class FileResolution {
  private readonly context: ResolveContext;
  private readonly linking: Linking;
  private readonly path: string;
  private readonly facts: FileFacts;
  private readonly usage: Usage;
  private readonly chains: { parts: string[]; line: number }[];
  private readonly links: LinkSet;
  /** The names that an import supplies. */
  private readonly settled = new Set<string>();

  constructor(context: ResolveContext, linking: Linking, path: string, facts: FileFacts) {
    this.context = context;
    this.linking = linking;
    this.path = path;
    this.facts = facts;
    this.usage = readUsage(facts);
    this.chains = this.usage.names.map(({ name, line }) => ({
      parts: name.replace('()', '').split('.'),
      line,
    }));
    this.links = new LinkSet(path);
  }

  run(): Resolution {
    const external = new Set<string>();
    const broken: Import[] = [];
    for (const imported of this.facts.imports) {
      const target = this.locate(this.path, imported);
      if (target === 'broken') broken.push(imported);
      else if (target && 'external' in target) external.add(target.external);
      else if (target) this.linkImport(target.file, imported);
    }
    if (this.linking.sees) {
      for (const { parts, line } of this.chains)
        if (!this.settled.has(parts[0] ?? '')) this.linkName(parts, line);
      this.linkExtensions();
    }
    return { links: this.links.all(), external: [...external].sort(), broken };
  }

  private locate(from: string, imported: Import): Located {
    return this.linking.locate(this.context.tree, from, imported, this.context.declarers);
  }

  /** Each name that importing a file gives, with the file that declares it. A `part` shares all its library's. */
  private collectOffered(start: string): Map<string, string> {
    const offered = new Map<string, string>();
    const files = new Set([start]);
    for (const file of files) {
      const facts = this.context.facts(file);
      for (const name of listTopNames(facts)) if (!offered.has(name)) offered.set(name, file);
      for (const imported of facts?.imports ?? []) {
        const target = imported.reexport ? this.locate(file, imported) : undefined;
        if (typeof target === 'object' && 'file' in target) files.add(target.file);
      }
    }
    return offered;
  }

  private linkImport(file: string, imported: Import): void {
    const { context, links } = this;
    const { line, names, reexport, form } = imported;
    const lazy = imported.lazy || form === 'part of';
    if (reexport) {
      for (const name of names) links.add(file, { line, reexport, structural: form === 'part' }, name);
      if (form !== 'part') return;
    } else links.add(file, { line, lazy });
    // Running a script gives none of its functions.
    if (form === 'run') return;
    const library = form === 'part of' ? (context.facts(file)?.imports ?? []) : [];
    const inherited = library.flatMap((other) => {
      const target = other.reexport ? undefined : this.locate(file, other);
      return typeof target === 'object' && 'file' in target ? [{ ...other, to: target.file }] : [];
    });
    for (const source of [{ ...imported, to: file }, ...inherited])
      this.linkOffered(source.to, source.names, { line, lazy });
  }

  private linkOffered(file: string, names: Import['names'], traits: Pick<Import, 'line' | 'lazy'>): void {
    const offered = this.context.summarize(file, () => this.collectOffered(file));
    const alias = names.find(({ name }) => name === '*')?.as;
    const listed = names.flatMap(({ name }) => (name === '*' ? [] : name));
    const mentioned = this.chains.flatMap(
      ({ parts: [head, member] }) => (alias ? head === alias && member : head) || [],
    );
    for (const name of listed.length > 0 ? listed : mentioned) {
      const declarer = offered.get(name);
      if (declarer === undefined || declarer === this.path) continue;
      if (!alias) this.settled.add(name);
      const used = declarer === file ? typeWithMembers(this.context.facts(file), name, this.usage) : [name];
      for (const each of used) this.links.add(file, traits, { name: each });
    }
  }

  private findVisible(key: string, name: string): readonly string[] {
    const { path, facts, linking } = this;
    const user = { tree: this.context.tree, path, imports: facts.imports };
    return this.context.declarers(key).filter((other) => other === path || linking.sees?.(user, other, name));
  }

  /** Of `A.B.c`, the longest start that some file declares is meant. */
  private linkName(parts: readonly string[], line: number): void {
    for (let length = parts.length; length > 0; length--) {
      const name = parts.slice(0, length).join('.');
      const files = nearest(this.path, this.findVisible(name, name));
      if (files.length === 0) continue;
      if (files.includes(this.path) || files.length > MAX_DECLARERS) return;
      for (const file of files) {
        const facts = this.context.facts(file);
        const member = typeMembers(facts, name).find((symbol) => symbol.name === parts[length])?.name;
        const isOtherType = !member && this.linking.qualifiesTypes && startsUpper(parts[length] ?? '');
        for (const used of isOtherType
          ? []
          : [...typeWithMembers(facts, name, this.usage), ...(member ? [member] : [])])
          this.links.add(file, { line, lazy: true }, { name: used });
      }
      return;
    }
  }

  /** With no types to go by, an extension's member is taken to be meant where the file names its type. */
  private linkExtensions(): void {
    const named = new Set([
      ...this.chains.flatMap(({ parts }) => parts),
      ...this.facts.symbols.map(({ name, parent }) => parent ?? name),
    ]);
    const line = this.facts.symbols[0]?.line ?? 1;
    for (const name of this.usage.members) {
      const files = name === 'init' ? [] : this.findVisible(`.${name}`, name);
      if (files.includes(this.path)) continue;
      const fitting = files.filter((file) =>
        this.context
          .facts(file)
          ?.symbols.some((symbol) => symbol.name === name && named.has(symbol.parent ?? '')),
      );
      if (fitting.length === 1) this.links.add(fitting[0] as string, { line, lazy: true }, { name });
    }
  }
}

export const createLightResolver =
  (linking: Linking) =>
  (context: ResolveContext): Resolver => ({
    ...(linking.sees && { declares }),
    resolve: (path, facts) => new FileResolution(context, linking, path, facts).run(),
  });
