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

  /** Whether `name` is a value of the module; a package's own value hides a submodule of that name. */
  private binds(file: string, name: string, seen = new Set<string>()): boolean {
    const facts = seen.has(file) ? undefined : this.context.facts(file);
    if (!facts) return false;
    seen.add(file);
    const bindings = getBindings(facts);
    const source = bindings.get(name);
    const origin = source && this.finder.locate(source.specifier, file);
    if (bindings.has(name))
      return typeof origin !== 'object' || (origin.file !== undefined && origin.file !== file);
    return getStars(facts).some(({ specifier }) => {
      const target = this.finder.locate(specifier, file);
      return typeof target === 'object' && target.file !== undefined && this.binds(target.file, name, seen);
    });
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
    const listed = this.context.facts(file)?.starNames;
    for (const name of listed ?? ['*']) this.links.add(file, { ...entry, reexport: true }, { name });
    const own = getBindings(this.facts);
    for (const name of this.facts.references ?? []) {
      if (own.has(name) || name.includes('.')) continue;
      if (listed ? listed.includes(name) : !name.startsWith('_') && this.binds(file, name)) {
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
