import { baseName } from '../../../base/text/path.ts';
import type { FileFacts, Import, Resolution, ResolveContext, Resolver } from '../../facts/types.ts';
import { Links, readUsage, typeMembers, typeWithMembers, type Usage } from '../braces/links.ts';
import { startsUpper } from '../braces/references.ts';
import { qualify } from '../qualified-name.ts';
import { createLibraryNamer, reachable } from './builds.ts';

/** A top-level declaration, and the nested types or member named after it. */
interface Target {
  files: readonly string[];
  path: string[];
}

const parseReceiver = (signature: string): string | undefined =>
  /\b(?:fun|va[lr]) (?:<[^(]*?> )?(\w+)[^(:=]*\.[\w`]+(?:[(:]|$)/.exec(signature)?.[1];

function declares(path: string, facts: FileFacts): string[] {
  const visible = typeMembers(facts, '').filter(({ exported }) => exported);
  // A script's declarations are its own.
  if (visible.length === 0 || path.endsWith('.kts')) return [];
  const names = visible.map(({ name, signature }) => (parseReceiver(signature) ? `.${name}` : name));
  if (path.endsWith('.kt') && visible.some(({ kind }) => /^(?:function|variable|constant)$/.test(kind))) {
    const chosen = facts.imports.find(({ form }) => form === 'facade')?.specifier;
    names.push(
      chosen ??
        `${baseName(path)
          .slice(0, -3)
          .replace(/^./, (first) => first.toUpperCase())}Kt`,
    );
  }
  return [...new Set([...names, '*'])].map((name) => qualify(facts.namespace, name));
}

class FileResolution {
  private readonly context: ResolveContext;
  private readonly path: string;
  private readonly facts: FileFacts;
  private readonly usage: Usage;
  private readonly links: Links;
  /** Each import's target, by its local name; undefined for what comes from a library. */
  private readonly imported = new Map<string, Target | undefined>();
  private readonly openPackages: string[] = [];
  private readonly openTypes: Target[] = [];

  constructor(context: ResolveContext, path: string, facts: FileFacts) {
    this.context = context;
    this.path = path;
    this.facts = facts;
    this.usage = readUsage(facts);
    this.links = new Links(path);
  }

  run(findLibrary: (packageName: string) => string | undefined): Resolution {
    for (const entry of this.facts.imports) {
      if (entry.form === 'facade' || this.readImport(entry)) continue;
      const packageName = entry.specifier.replace(/\.[A-Z].*/, '');
      // A name missing from the repository's own packages, or from below them, is generated at build time.
      const isOwn = packageName
        .split('.')
        .some((_, at, parts) => this.hasPackage(parts.slice(0, at + 1).join('.')));
      const library = isOwn ? undefined : findLibrary(packageName);
      if (library) this.links.external.add(library);
    }
    for (const { name, line } of this.usage.names) this.readReference(name, line);
    if (!this.path.endsWith('.java')) this.linkExtensions();
    return this.links.resolution();
  }

  private hasPackage(name: string): boolean {
    return this.context.declarers(`${name}.*`).length > 0;
  }

  private declarers(key: string): readonly string[] {
    return reachable(this.context.tree, this.path, this.context.declarers(key));
  }

  private lookUp(parts: readonly string[]): Target | undefined {
    const type = parts.findIndex(startsUpper);
    for (let end = type === -1 ? parts.length : type + 1; end <= parts.length; end++) {
      const files = this.declarers(parts.slice(0, end).join('.'));
      if (files.length > 0) return { files, path: parts.slice(end - 1) };
    }
    return undefined;
  }

  private link({ files, path }: Target, line: number, traits: { lazy?: boolean; typeOnly?: boolean }): void {
    for (const file of files) {
      const facts = this.context.facts(file);
      const isDeclared = (name: string): boolean =>
        facts?.symbols.some((symbol) => symbol.name === name) === true;
      const names = path.filter(isDeclared).flatMap((name) => typeWithMembers(facts, name, this.usage));
      // Files may share a facade class.
      if (names.length > 0 || files.length === 1) this.links.add(file, line, names, traits);
    }
  }

  private readImport({ specifier, names: [first], line }: Import): boolean {
    const { name = '*', as = name } = first ?? {};
    const parts = specifier ? specifier.split('.') : [];
    if (name === '*') {
      const type = this.lookUp(parts);
      if (type) this.openTypes.push(type);
      else if (this.hasPackage(specifier)) this.openPackages.push(specifier);
      if (type) this.link(type, line, {});
      return type !== undefined;
    }
    const target = this.lookUp([...parts, name]);
    const extensions = this.path.endsWith('.java') ? [] : this.declarers(qualify(specifier, `.${name}`));
    this.imported.set(as, target);
    const isUsed =
      this.usage.members.has(as) || this.usage.names.some((use) => use.name.split('.', 1)[0] === as);
    // Kotlin calls operators and delegates without naming them; otherwise only a doc comment uses it.
    if (target) this.link(target, line, { typeOnly: !isUsed && startsUpper(name) });
    this.link({ files: this.byReceiver(extensions, name, true), path: [name] }, line, {});
    return target !== undefined || extensions.length > 0;
  }

  private readReference(reference: string, line: number): void {
    const [head = '', ...rest] = reference.replace(/\(\)$/, '').split('.');
    if (this.imported.has(head)) {
      const target = this.imported.get(head);
      if (target && rest.length > 0) this.link({ ...target, path: [...target.path, ...rest] }, line, {});
      return;
    }
    if (!this.path.endsWith('.java') || startsUpper(head)) {
      for (const scope of [this.facts.namespace, ...this.openPackages]) {
        const files = this.declarers(qualify(scope, head));
        if (files.length === 0) continue;
        this.link({ files, path: [head, ...rest] }, line, { lazy: scope === this.facts.namespace });
        return;
      }
    }
    for (const { files } of this.openTypes) this.link({ files, path: [head, ...rest] }, line, {});
    const target = rest.length > 0 && !startsUpper(head) ? this.lookUp([head, ...rest]) : undefined;
    if (target) this.link(target, line, {});
  }

  /** With no types to go by, an extension is taken to be meant where the file names its receiver. */
  private byReceiver(files: readonly string[], name: string, isImported: boolean): readonly string[] {
    const fitting = files.filter((file) =>
      typeMembers(this.context.facts(file), '').some((symbol) => {
        const receiver = symbol.name === name ? parseReceiver(symbol.signature) : undefined;
        return receiver !== undefined && (receiver.length === 1 || this.mentions(receiver));
      }),
    );
    // A name of several words is rarely also a member's.
    const isCertain =
      isImported || (files.length === 1 && /[a-z][A-Z]/.test(name) && !/^(?:to|is)[A-Z]/.test(name));
    return fitting.length === 0 && isCertain ? files : fitting;
  }

  private mentions(type: string): boolean {
    const isNamed = this.usage.names.some(({ name }) => name === type || name.startsWith(`${type}.`));
    return isNamed || this.facts.symbols.some(({ name }) => name === type);
  }

  private linkExtensions(): void {
    const line = this.facts.symbols[0]?.line ?? 1;
    for (const name of this.usage.members) {
      if (this.imported.has(name)) continue;
      for (const scope of [this.facts.namespace, ...this.openPackages]) {
        const files = this.declarers(qualify(scope, `.${name}`));
        if (files.length === 0 || files.includes(this.path) || this.isMemberOfLinkedType(name)) continue;
        this.link({ files: this.byReceiver(files, name, false), path: [name] }, line, { lazy: true });
      }
    }
  }

  /** A member always wins over an extension. */
  private isMemberOfLinkedType(name: string): boolean {
    return [this.path, ...this.links.files()].some((file) =>
      this.context.facts(file)?.symbols.some((symbol) => symbol.parent && symbol.name === name),
    );
  }
}

export function createJvmResolver(context: ResolveContext): Resolver {
  const findLibrary = createLibraryNamer(context.tree);
  return { declares, resolve: (path, facts) => new FileResolution(context, path, facts).run(findLibrary) };
}
