import { memoize } from '../../../base/memo.ts';
import { sortedUnique } from '../../../base/text/order.ts';
import { baseName } from '../../../base/text/path.ts';
import type {
  FileFacts,
  Import,
  ImportedName,
  Resolution,
  ResolveContext,
  Resolver,
} from '../../facts/types.ts';
import { LinkSet } from '../links.ts';
import { createModuleFinder, type Module, type ModuleFinder } from './modules.ts';
import { nameDistribution } from './packages.ts';

/** A module with more star imports is a barrel, whose names are gathered once for all its importers. */
const FEW_STARS = 4;
const MAX_STAR_HOPS = 50;
/** A longer `__all__` is passed on as a whole, or each member of a barrel would repeat it. */
const MAX_LISTED = 200;

const getListed = memoize((facts: FileFacts) => facts.starNames && new Set(facts.starNames));
const isModuleImport = (entry: Import): boolean => entry.form?.endsWith('module') ?? false;
const getStars = memoize((facts: FileFacts) => facts.imports.filter(({ names }) => names[0]?.name === '*'));

/** The names that a module binds itself, each with the import that brought it, if one did. */
const getBindings = memoize((facts: FileFacts) => {
  const bindings = new Map<string, Import | undefined>();
  for (const entry of facts.imports) {
    if (entry.lazy || isModuleImport(entry)) continue;
    for (const { name, as } of entry.names) bindings.set(as ?? name, entry);
  }
  for (const symbol of facts.symbols) if (!symbol.parent) bindings.set(symbol.name, undefined);
  return bindings;
});

class FileResolution {
  private readonly links: LinkSet;
  private readonly external: string[] = [];
  private readonly broken: Import[] = [];
  private readonly context: ResolveContext;
  private readonly finder: ModuleFinder;
  private readonly path: string;
  private readonly facts: FileFacts;

  constructor(context: ResolveContext, finder: ModuleFinder, path: string, facts: FileFacts) {
    this.links = new LinkSet(path);
    this.context = context;
    this.finder = finder;
    this.path = path;
    this.facts = facts;
  }

  run(): Resolution {
    const isPackage = baseName(this.path).startsWith('__init__.');
    for (const entry of this.facts.imports) {
      const found = this.finder.locate(entry.specifier, this.path);
      const isOffered = isPackage && !entry.lazy && !isModuleImport(entry);
      if (found === 'missing' && !entry.form?.startsWith('optional')) this.broken.push(entry);
      if (
        typeof found === 'string'
          ? found === 'external'
          : !this.link(found, isOffered ? { ...entry, reexport: true } : entry)
      ) {
        this.addExternal(entry);
      }
    }
    return { links: this.links.all(), external: sortedUnique(this.external), broken: this.broken };
  }

  private addExternal({ specifier }: Import): void {
    const [top] = specifier.split('.', 1);
    if (top) this.external.push(nameDistribution(top));
  }

  /** False when the module turns out to be a mere folder of that name, or the importer itself. */
  private link(module: Module, entry: Import): boolean {
    if (module.file === this.path && module.folders.length === 0) return entry.specifier.includes('.');
    let linked = module.file !== undefined;
    if (module.file && (isModuleImport(entry) || entry.names.length === 0))
      this.links.add(module.file, entry);
    for (const name of entry.names) {
      if (isModuleImport(entry)) linked = this.linkMember(module, name.name.split('.'), entry) || linked;
      else if (name.name === '*') this.linkStar(module, entry);
      else linked = this.linkName(module, name, entry) || linked;
    }
    return linked || entry.specifier.includes('.');
  }

  private listStarred(file: string, facts: FileFacts): string[] {
    return getStars(facts).flatMap(({ specifier }) => {
      const target = this.finder.locate(specifier, file);
      return (typeof target === 'object' && target.file) || [];
    });
  }

  /** `from . import a` binds a submodule, which is no value. */
  private isValue(file: string, source: Import | undefined): boolean {
    const origin = source && this.finder.locate(source.specifier, file);
    return typeof origin !== 'object' || (origin.file !== undefined && origin.file !== file);
  }

  /** The values of a module and of all that it star-imports, however indirectly. */
  private collectValues(barrel: string): Set<string> {
    const values = new Set<string>();
    const files = new Set([barrel]);
    for (const file of files) {
      const facts = this.context.facts(file);
      if (!facts) continue;
      for (const [name, source] of getBindings(facts)) if (this.isValue(file, source)) values.add(name);
      for (const starred of this.listStarred(file, facts)) files.add(starred);
    }
    return values;
  }

  /** Whether `name` is a value of the module; a package's own value hides a submodule of that name. */
  private binds(module: string, name: string): boolean {
    const files = new Set([module]);
    for (const file of files) {
      const facts = this.context.facts(file);
      if (!facts) continue;
      const bindings = getBindings(facts);
      if (bindings.has(name)) {
        if (this.isValue(file, bindings.get(name))) return true;
      } else if (getStars(facts).length > FEW_STARS) {
        if (this.context.summarize(file, () => this.collectValues(file)).has(name)) return true;
      } else if (files.size < MAX_STAR_HOPS)
        for (const starred of this.listStarred(file, facts)) files.add(starred);
    }
    return false;
  }

  private submodule(module: Module, name: string): Module | undefined {
    const child = this.finder.submodule(module, name);
    return child && module.file && module.file !== this.path && this.binds(module.file, name)
      ? undefined
      : child;
  }

  private linkMember(start: Module, chain: readonly string[], entry: Import): boolean {
    let module = start;
    let member: string | undefined;
    for (const name of chain) {
      const child = this.submodule(module, name);
      if (!child) {
        member = name;
        break;
      }
      module = child;
    }
    if (module.file) this.links.add(module.file, entry, member ? { name: member } : undefined);
    return module.file !== undefined;
  }

  private linkName(module: Module, imported: ImportedName, entry: Import): boolean {
    const child = this.submodule(module, imported.name);
    if (!child) {
      if (module.file) this.links.add(module.file, entry, imported);
      return module.file !== undefined;
    }
    const use = { ...entry, reexport: false };
    if (child.file) this.links.add(child.file, use);
    const prefix = `${imported.as ?? imported.name}.`;
    for (const reference of this.facts.references ?? []) {
      if (reference.startsWith(prefix))
        this.linkMember(child, reference.slice(prefix.length).split('.'), use);
    }
    return true;
  }

  private linkStar({ file }: Module, entry: Import): void {
    if (!file) return;
    const facts = this.context.facts(file);
    const listed = facts && getListed(facts);
    for (const name of listed && listed.size <= MAX_LISTED ? listed : ['*'])
      this.links.add(file, { ...entry, reexport: true }, { name });
    const own = getBindings(this.facts);
    for (const name of this.facts.references ?? []) {
      if (own.has(name) || name.includes('.')) continue;
      if (listed ? listed.has(name) : !name.startsWith('_') && this.binds(file, name)) {
        this.links.add(file, { ...entry, reexport: false }, { name });
      }
    }
  }
}

export function createResolver(context: ResolveContext): Resolver {
  let finder: ModuleFinder | undefined;
  return {
    resolve(path, facts) {
      finder ??= createModuleFinder(context.tree);
      return new FileResolution(context, finder, path, facts).run();
    },
  };
}
