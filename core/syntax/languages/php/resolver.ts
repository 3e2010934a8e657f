import { baseName, dirName, joinPath } from '../../../base/text/path.ts';
import type { FileFacts, Import, Resolution, ResolveContext, Resolver } from '../../facts/types.ts';
import {
  findNamespace,
  Links,
  nearest,
  readUsage,
  typeMembers,
  typeWithMembers,
  type Usage,
} from '../braces/links.ts';
import { type Composer, readComposer } from './composer.ts';

/** PHP's own, and `App`, which is the application that installs a package. */
const NO_LIBRARY = /^(?:App|Random|Dom|FFI|Pdo|BcMath|Uri)\\/;

const qualify = (namespace: string, name: string): string => (namespace ? `${namespace}\\${name}` : name);
const isUse = ({ form }: Import): boolean => form === undefined || form === 'function' || form === 'const';

/** Names of classes and functions ignore case. A function's key ends in `()`, and a namespace's in `\`. */
function declares(_path: string, facts: FileFacts): string[] {
  const keys = typeMembers(facts, '').flatMap(({ name, kind, line }) => {
    const namespace = findNamespace(facts, line);
    return [
      qualify(namespace, kind === 'function' ? `${name}()` : name),
      ...(namespace ? [`${namespace}\\`] : []),
    ];
  });
  return [...new Set(keys.map((key) => key.toLowerCase()))];
}

class FileResolution {
  private readonly context: ResolveContext;
  private readonly composer: Composer;
  private readonly path: string;
  private readonly facts: FileFacts;
  private readonly usage: Usage;
  private readonly links: Links;
  private readonly uses = new Map<string, Import>();

  constructor(context: ResolveContext, composer: Composer, path: string, facts: FileFacts) {
    this.context = context;
    this.composer = composer;
    this.path = path;
    this.facts = facts;
    this.usage = readUsage(facts);
    this.links = new Links(path);
  }

  run(): Resolution {
    for (const entry of this.facts.imports) {
      if (entry.form?.startsWith('require')) this.readRequire(entry);
      if (!isUse(entry)) continue;
      const call = entry.form === 'function' ? '()' : '';
      this.uses.set(`${entry.names[0]?.as ?? entry.names[0]?.name}${call}`.toLowerCase(), entry);
      // Until the code uses the imported name, the import may serve only a doc comment.
      this.link(entry.specifier + call, entry.line, { typeOnly: entry.form !== 'const' });
    }
    for (const { name, line } of this.usage.names) this.readReference(name, line);
    return this.links.resolution();
  }

  private findFiles(name: string): readonly string[] {
    const declarers = this.context.declarers(name.toLowerCase());
    if (declarers.length === 1) return declarers;
    const autoloaded = this.composer
      .listPaths(name)
      .map(({ path }) => path)
      .filter((path) => this.context.tree.has(path));
    return nearest(this.path, autoloaded.length > 0 ? autoloaded : declarers).slice(0, 1);
  }

  private link(
    name: string,
    line: number,
    traits: { lazy?: boolean; typeOnly?: boolean },
    isSure = true,
  ): boolean {
    const [file] = this.findFiles(name);
    if (file === undefined) {
      if (isSure) this.noteLibrary(name);
      return false;
    }
    const facts = this.context.facts(file);
    const simple = name.slice(name.lastIndexOf('\\') + 1).replace('()', '');
    const symbol = typeMembers(facts, '').find(
      (candidate) => candidate.name.toLowerCase() === simple.toLowerCase(),
    );
    this.links.add(file, line, typeWithMembers(facts, symbol?.name ?? simple, this.usage), traits);
    return true;
  }

  private noteLibrary(name: string): void {
    const namespace = name.slice(0, name.lastIndexOf('\\') + 1);
    const isOwn = [namespace, `${name}\\`].some(
      (key) => this.context.declarers(key.toLowerCase()).length > 0,
    );
    if (namespace && !isOwn && !NO_LIBRARY.test(name))
      this.links.external.add(this.composer.findPackage(name));
  }

  private readReference(reference: string, line: number): void {
    const [head = '', ...rest] = reference.split('\\');
    const use = this.uses.get(head.toLowerCase());
    if (head === '') this.link(reference.slice(1), line, {});
    else if (use) {
      const name = [use.specifier, ...rest].join('\\') + (head.endsWith('()') ? '()' : '');
      if (!this.link(name, line, {}) && rest.length === 0 && this.isMissing(name))
        this.links.broken.push(use);
    } else {
      const name = qualify(findNamespace(this.facts, line), reference);
      // Only functions fall back to the global namespace.
      if (!this.link(name, line, { lazy: true }, false) && reference.endsWith('()'))
        this.link(reference, line, { lazy: true }, false);
    }
  }

  /** Other packages may share a prefix, so a class is surely missing only from a folder below its root. */
  private isMissing(name: string): boolean {
    const isOwnFolder = ({ path, root }: { path: string; root: string }): boolean =>
      dirName(path) !== root && this.context.tree.hasFolder(dirName(path));
    return !name.endsWith('()') && this.composer.listPaths(name).some(isOwnFolder);
  }

  private readRequire({ specifier, form, line }: Import): void {
    const { tree } = this.context;
    const beside = joinPath(dirName(this.path), specifier);
    const onIncludePath = (): string | undefined => {
      const matches = nearest(
        this.path,
        tree.named(baseName(specifier)).filter((file) => `/${file}`.endsWith(`/${specifier}`)),
      );
      return matches.length === 1 ? matches[0] : undefined;
    };
    const file =
      beside !== undefined && tree.has(beside) ? beside : form === 'require' ? onIncludePath() : undefined;
    if (file) this.links.add(file, line, []);
    else if (form === 'require-relative' && beside && tree.hasFolder(dirName(beside))) {
      // Settings and caches are often left out of git on purpose.
      if (!/config|settings|local|env|cache|autoload|secret/i.test(specifier))
        this.links.broken.push({ specifier, form, line, names: [] });
    }
  }
}

export function createPhpResolver(context: ResolveContext): Resolver {
  let composer: Composer | undefined;
  return {
    declares,
    resolve: (path, facts) => {
      composer ??= readComposer(context.tree);
      return new FileResolution(context, composer, path, facts).run();
    },
  };
}
