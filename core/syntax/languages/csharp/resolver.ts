import { dirName, inFolder, stemName } from '../../../base/text/path.ts';
import type { FileFacts, Import, Resolution, ResolveContext, Resolver } from '../../facts/types.ts';
import { findNamespace, Links, nearest, readUsage, typeMembers, type Usage } from '../braces/links.ts';
import { qualify } from '../qualified-name.ts';
import {
  BUILT_IN_METHOD,
  declaredKeys,
  enclosing,
  extendedType,
  hasStaticMember,
  isPartial,
  namesAlong,
} from './declarations.ts';
import { type CsProject, createProjectFinder, findNuGetPackage } from './projects.ts';

type ProjectFinder = (path: string) => CsProject | undefined;

interface Target {
  files: readonly string[];
  type: string;
  rest: string[];
  isNeighbour: boolean;
}

const globalKey = (project: CsProject | undefined): string => `G ${project?.folder ?? ''}`;
const isGlobal = ({ form }: Import): boolean => form?.startsWith('global') === true;

const isRazor = (path: string): boolean => /\.(?:razor|cshtml)$/.test(path);

/** A Razor file that states no namespace has its project's, followed by its folders. */
function placeRazor(path: string, facts: FileFacts, project: CsProject | undefined): FileFacts {
  if (!isRazor(path) || !project || facts.namespace) return facts;
  const folders = dirName(path).slice(project.folder.length).split('/').filter(Boolean);
  return { ...facts, namespace: [project.rootNamespace, ...folders].join('.') };
}

class FileResolution {
  private readonly context: ResolveContext;
  private readonly path: string;
  private readonly facts: FileFacts;
  private readonly findProject: ProjectFinder;
  private readonly project: CsProject | undefined;
  private readonly usage: Usage;
  private readonly links: Links;
  private readonly opened = new Set<string>();
  private readonly aliases = new Map<string, string[]>();

  constructor(context: ResolveContext, findProject: ProjectFinder, path: string, facts: FileFacts) {
    this.context = context;
    this.path = path;
    this.findProject = findProject;
    this.project = findProject(path);
    this.facts = placeRazor(path, facts, this.project);
    this.usage = readUsage(facts);
    this.links = new Links(path);
  }

  run(): Resolution {
    const { context, facts } = this;
    const shared = context
      .declarers(globalKey(this.project))
      .flatMap((file) => context.facts(file)?.imports.filter(isGlobal) ?? []);
    if (isRazor(this.path)) shared.push(...this.readRazor());
    for (const entry of facts.imports) if (entry.form !== 'namespace') this.readUsing(entry, true);
    for (const entry of [...shared, ...(this.project?.usings ?? [])]) this.readUsing(entry, false);
    for (const { name, line } of this.usage.names) if (!name.endsWith('()')) this.readReference(name, line);
    this.linkOtherParts();
    for (const name of facts.references ?? []) {
      if (name[0] === '.' && name.endsWith('()')) this.linkExtension(name.slice(1, -2));
    }
    return this.links.resolution();
  }

  /** Links a page's components and code-behind, and gives the usings that the folders above it supply. */
  private readRazor(): Import[] {
    const { context, path } = this;
    if (context.facts(`${path}.cs`)) this.links.add(`${path}.cs`, 1, [], { lazy: true });
    for (const { name, line } of this.usage.names) {
      const files = name[0] === '<' ? nearest(path, this.visible(`R ${name.slice(1)}`)) : [];
      for (const file of files) this.links.add(file, line, []);
    }
    const name = path.endsWith('.razor') ? '_Imports.razor' : '_ViewImports.cshtml';
    const usings: Import[] = [];
    for (let folder = dirName(path); ; folder = dirName(folder)) {
      const shared = context.facts(inFolder(folder, name));
      usings.push(...(shared?.imports ?? []));
      if (shared?.namespace) usings.push({ specifier: shared.namespace, line: 1, names: [] });
      if (folder === '' || folder === this.project?.folder) return usings;
    }
  }

  private visible(key: string): readonly string[] {
    const sees = this.project?.sees;
    return this.context.declarers(key).filter((file) => {
      const folder = this.findProject(file)?.folder;
      return !sees || folder === undefined || sees.has(folder);
    });
  }

  private typeFiles(name: string): readonly string[] {
    const files = this.visible(`T ${name}`);
    if (files.length < 2) return files;
    const project = this.findProject(nearest(this.path, files)[0] ?? '');
    return project ? files.filter((file) => this.findProject(file) === project) : nearest(this.path, files);
  }

  private readUsing({ specifier, names, form, line }: Import, isOwn: boolean): void {
    const alias = names[0]?.as;
    const parts = specifier.split('.');
    const type = alias || form?.endsWith('static') ? this.lookUp(parts, line) : undefined;
    // Inside a namespace, a using may be relative to it.
    const namespace = ['', ...enclosing(findNamespace(this.facts, line))]
      .map((outer) => qualify(outer, specifier))
      .find((name) => this.context.declarers(`N ${name}`).length > 0);
    if (alias) this.aliases.set(alias, parts);
    else if (type) this.linkMembers(type, isOwn ? line : this.firstLine());
    else if (namespace) this.opened.add(namespace);
    // A project may add its own types to a package's namespace.
    if (!isOwn || type || (namespace && !this.project?.packages.includes(specifier))) return;
    const library = findNuGetPackage(specifier, this.project);
    const isGenerated = library === parts[0] && this.context.declarers(`N ${library}`).length > 0;
    if (library && !isGenerated) this.links.external.add(library);
  }

  /** Searches the enclosing namespaces, innermost first, and then the opened ones. */
  private lookUp(parts: readonly string[], line: number): Target | undefined {
    const own = findNamespace(this.facts, line);
    for (const [at, type] of parts.entries()) {
      if (this.context.declarers(`S ${type}`).length === 0) continue;
      const name = parts.slice(0, at + 1).join('.');
      for (const scope of at === 0 ? [...enclosing(own), ...this.opened] : enclosing(own)) {
        const files = this.typeFiles(qualify(scope, name));
        if (files.length > 0)
          return { files, type, rest: parts.slice(at + 1), isNeighbour: at === 0 && scope === own };
      }
    }
    return undefined;
  }

  private readReference(reference: string, line: number): void {
    const name = reference.replace('[]', '');
    const [head = '', ...rest] = name.split('.');
    const target =
      (name === reference ? undefined : this.lookUp(`${name}Attribute`.split('.'), line)) ??
      this.lookUp([...(this.aliases.get(head) ?? [head]), ...rest], line);
    if (!target) return;
    const [member] = target.rest;
    if (member && !hasStaticMember(this.context, target.files, target.type, member)) return;
    const path = [target.type, ...target.rest];
    const uses = target.files.map((file) => ({
      file,
      names: namesAlong(this.context.facts(file), path, this.usage),
    }));
    // Of a partial type's files, only those that declare a used member or bear its name are needed.
    const needed = uses.filter(
      ({ file, names }) => names.length > 1 || `/${file}`.endsWith(`/${target.type}.cs`),
    );
    for (const { file, names } of needed.length > 0 ? needed : uses) {
      this.links.add(file, line, names, { lazy: target.isNeighbour });
    }
  }

  private linkMembers({ files, type, rest, isNeighbour }: Target, line: number): void {
    for (const file of files) {
      const used = typeMembers(this.context.facts(file), rest.at(-1) ?? type)
        .map(({ name }) => name)
        .filter((name) => this.usage.members.has(name) || this.mentions(name));
      if (used.length > 0)
        this.links.add(file, line, isNeighbour ? used : [type, ...used], { lazy: isNeighbour });
    }
  }

  private linkOtherParts(): void {
    for (const { name, line } of typeMembers(this.facts, '').filter(isPartial)) {
      const files = this.typeFiles(qualify(findNamespace(this.facts, line), name));
      for (const file of files) this.links.add(file, line, [], { lazy: true });
      this.linkMembers({ files, type: name, rest: [], isNeighbour: true }, line);
    }
  }

  private linkExtension(name: string): void {
    const files = this.visible(`X ${name}`);
    if (files.length === 0 || files.includes(this.path)) return;
    const scopes = enclosing(this.facts.namespace ?? '');
    const candidates = files.flatMap((file) => {
      const facts = this.context.facts(file);
      return (facts?.symbols ?? []).flatMap((symbol) => {
        const receiver = symbol.name === name ? extendedType(symbol) : undefined;
        if (!facts || receiver === undefined) return [];
        const namespace = findNamespace(facts, symbol.line);
        const isInScope =
          this.opened.has(namespace) ||
          scopes.includes(namespace) ||
          /^(?:System|Microsoft)\b/.test(namespace);
        return isInScope ? [{ file, receiver, type: symbol.parent ?? name }] : [];
      });
    });
    const fitting = candidates.filter(({ receiver }) => this.mentions(receiver));
    const isDoubtful = BUILT_IN_METHOD.test(name) || this.isMemberOfLinkedType(name);
    const generic = candidates.filter(({ receiver }) => /^(?:T(?:[A-Z]\w*)?|object)$/.test(receiver));
    const chosen = isDoubtful
      ? fitting.filter(({ receiver }) => this.context.declarers(`S ${receiver}`).length > 0)
      : ([fitting, generic].find((list) => list.length > 0) ?? candidates);
    for (const { file, type } of chosen) this.links.add(file, this.firstLine(), [type, name], { lazy: true });
  }

  private isMemberOfLinkedType(name: string): boolean {
    return [this.path, ...this.links.files()].some((file) =>
      this.context
        .facts(file)
        ?.symbols.some((symbol) => symbol.name === name && extendedType(symbol) === undefined),
    );
  }

  private mentions(type: string): boolean {
    return this.usage.names.some(({ name }) => name.startsWith(type) && (name[type.length] ?? '.') === '.');
  }

  private firstLine(): number {
    return this.facts.symbols[0]?.line ?? this.facts.entry ?? 1;
  }
}

export function createCSharpResolver(context: ResolveContext): Resolver {
  const findProject = createProjectFinder(context.tree);
  return {
    declares: (path, facts) => [
      ...declaredKeys(facts),
      ...(path.endsWith('.razor') ? [`R ${stemName(path)}`] : []),
      ...(facts.imports.some(isGlobal) ? [globalKey(findProject(path))] : []),
    ],
    resolve: (path, facts) => new FileResolution(context, findProject, path, facts).run(),
  };
}
