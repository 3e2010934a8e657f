import { dirName, isInside } from '../../../base/text/path.ts';
import type { ResolveContext } from '../../facts/types.ts';
import type { Crate } from './crates.ts';
import { fileOfModule, getScope, type RustScope } from './modules.ts';

/** Where a path ends: at a file's module, at a name that the file offers, or in another's package. */
export interface Destination {
  file?: string;
  names?: string[];
  external?: string;
}

export const moduleKey = (file: string): string => `mod ${file}`;
export const macroKey = (owner: Crate, name: string): string => `macro ${owner.folder} ${name}`;

/** Imports can run in circles, so each path gets this many steps through them. */
const MAX_STEPS = 200;

/** Follows paths through modules. It reads other files' facts, so it serves one file. */
export class PathWalker {
  private readonly context: ResolveContext;
  private readonly getCrate: (path: string) => Crate;
  private readonly globs = new Map<string, string[]>();
  private steps = 0;

  constructor(context: ResolveContext, getCrate: (path: string) => Crate) {
    this.context = context;
    this.getCrate = getCrate;
  }

  private scope(file: string): RustScope | undefined {
    const facts = this.context.facts(file);
    return facts && getScope(facts);
  }

  private findParent(file: string): string | undefined {
    const parents = this.context.declarers(moduleKey(file));
    return parents.find((parent) => parent === this.getCrate(file).root) ?? parents[0];
  }

  /** Whether a macro of `declarer` can be used in `user` without a path. */
  lendsMacro(declarer: string, name: string, user: string): boolean {
    const { context } = this;
    if (context.facts(declarer)?.symbols.some((symbol) => symbol.name === name && symbol.exported))
      return true;
    if (isInside(declarer.replace(/(^|\/)(mod|lib|main)\.rs$|\.rs$/, ''), user)) return true;
    const parent = this.findParent(declarer) ?? declarer;
    return (context.facts(parent)?.imports ?? []).some(
      (entry) =>
        entry.form === 'mod' &&
        entry.names.length > 0 &&
        fileOfModule(context.tree, parent, entry) === declarer,
    );
  }

  private findRoot(file: string): string {
    const seen = new Set<string>();
    let top = file;
    for (let above: string | undefined = file; above && !seen.has(above); above = this.findParent(above)) {
      seen.add(above);
      top = above;
    }
    // Under `src`, a file that no `mod` is seen to declare was declared by a macro or an `include!`.
    const { root } = this.getCrate(top);
    const isAdopted = root && isInside(dirName(root), top) && !this.scope(top)?.items.has('main');
    return isAdopted ? root : top;
  }

  resolve(file: string, path: readonly string[]): Destination[] {
    this.steps = 0;
    return this.start(file, path);
  }

  /** What `name` means to a file that imports everything from the module `file`. */
  resolveThroughGlob(file: string, name: string): Destination[] {
    this.steps = 0;
    const owner = this.findExporter(file, name, new Set());
    return owner ? this.descend(owner, [name]) : [];
  }

  private start(file: string, path: readonly string[]): Destination[] {
    const [first = '', ...rest] = path;
    if (++this.steps > MAX_STEPS) return [];
    if (first === 'crate') return this.descend(this.findRoot(file), rest);
    if (first === 'self' || first === 'super') return this.descend(file, path);
    const scope = this.scope(file);
    if (scope?.modules.has(first) || scope?.inlineModules.has(first)) return this.descend(file, path);
    const { dependencies, isEdition2015 } = this.getCrate(file);
    const alias = scope?.aliases.get(first)?.path;
    if (alias && alias[0] !== first && !dependencies.has(first)) return this.start(file, [...alias, ...rest]);
    const dependency = dependencies.get(first);
    if (dependency) return 'root' in dependency ? this.descend(dependency.root, rest) : [dependency];
    const owner =
      this.findExporter(file, first, new Set()) ??
      (isEdition2015 ? this.findExporter(this.findRoot(file), first, new Set()) : undefined);
    return owner && owner !== file ? this.descend(owner, path) : [];
  }

  /** The file whose own names include this one: `file`, or one that its globs reach. */
  private findExporter(file: string, name: string, seen: Set<string>): string | undefined {
    const scope = seen.has(file) ? undefined : this.scope(file);
    if (!scope) return undefined;
    seen.add(file);
    if ([scope.items, scope.modules, scope.inlineModules, scope.aliases].some((names) => names.has(name)))
      return file;
    for (const target of this.globTargets(file, scope)) {
      const owner = this.findExporter(target, name, seen);
      if (owner) return owner;
    }
    return undefined;
  }

  private globTargets(file: string, scope: RustScope): string[] {
    let targets = this.globs.get(file);
    if (!targets) {
      this.globs.set(file, []);
      targets = scope.globs
        .flatMap((path) => this.start(file, path))
        .flatMap((end) => (end.file && !end.names ? [end.file] : []));
      this.globs.set(file, targets);
    }
    return targets;
  }

  private descend(file: string, path: readonly string[]): Destination[] {
    const [name, ...rest] = path;
    if (name === undefined) return [{ file }];
    if (name === 'super') {
      const parent = this.findParent(file);
      return parent ? this.descend(parent, rest) : [];
    }
    const scope = this.scope(file);
    if (!scope) return [{ file }];
    if (name === 'self' || scope.inlineModules.has(name)) return this.descend(file, rest);
    const alias = scope.aliases.get(name);
    const isValue = rest.length === 0 && (scope.items.has(name) || alias !== undefined);
    const modules = isValue ? undefined : scope.modules.get(name);
    if (modules) {
      const files = modules.flatMap((entry) => fileOfModule(this.context.tree, file, entry) ?? []);
      return files.flatMap((child) => this.descend(child, rest));
    }
    if (scope.items.has(name))
      return [{ file, names: scope.items.has(`${name}::${rest[0]}`) ? [name, rest[0] as string] : [name] }];
    // The graph traces a public import to its source; a private one must be followed here.
    if (alias)
      return alias.isPublic && rest.length === 0
        ? [{ file, names: [name] }]
        : this.start(file, [...alias.path, ...rest]);
    const [macro] = this.context.declarers(macroKey(this.getCrate(file), name));
    const owner = macro ?? this.findExporter(file, name, new Set());
    return owner && owner !== file && ++this.steps < MAX_STEPS
      ? this.descend(owner, path)
      : [{ file, names: [name] }];
  }
}
