// Rails' routing language.
import { toClassName, toPlural, toSingular } from '../../../base/text/inflect.ts';
import { findOption, keepPositional, readLiteral, readPair, readWords, type Span, spell } from '../code.ts';
import { readStatements, type Statement } from '../ruby.ts';
import type { Source } from '../source.ts';
import type { Declarations, Endpoint, Mount } from '../types.ts';
import { joinRoute, keepMethods, orAny } from './paths.ts';
import { expandResource } from './resources.ts';

interface Scope {
  path: string;
  /** The folder of its controllers. */
  module: string;
  controller?: string;
  /** The path without the resources that it is nested in. */
  shallowPath: string;
  isShallow?: boolean;
  /** In a resource's block: where `on: :member` and `on: :collection` lead. */
  member?: string;
  collection?: string;
  new?: string;
  /** What `with_options` gave to every statement of its block. */
  options?: Span[];
}

const VERB = /^(get|post|put|patch|delete|options|match|root)$/;
const EACH = /^(?:%[wi])?[[(]([^\])]*)[\])]\.each do \|(\w+)\|/; // %w[about terms].each do |page|
const MAX_DEPTH = 20;

class RouteFile {
  readonly endpoints: Endpoint[] = [];
  readonly mounts: Mount[] = [];
  private readonly concerns = new Map<string, Statement[]>();
  /** The value that each loop's variable has in this turn. */
  private readonly variables = new Map<string, string>();
  private readonly source: Source;
  private depth = 0;

  constructor(source: Source) {
    this.source = source;
  }

  private readValue(value: Span | undefined): string | undefined {
    const { tokens } = this.source;
    if (!value) return undefined;
    if (!tokens.isString(value[0]))
      return this.variables.get(spell(tokens, value)) ?? readLiteral(tokens, value);
    return this.source
      .readText(value)
      ?.replace(/\$\{(\w+)\}/g, (hole, name) => this.variables.get(name) ?? hole);
  }

  private readOption({ args }: Statement, key: string): string | undefined {
    return this.readValue(findOption(this.source.tokens, args, key));
  }

  private readList({ args }: Statement, key: string): string[] | undefined {
    const value = findOption(this.source.tokens, args, key);
    return value && readWords(this.source.tokens, value);
  }

  /** `subdomain: "api"` or `host:`, also inside `constraints: { … }`. A pattern or a lambda names no host. */
  private readHost({ args }: Statement): string | undefined {
    const { tokens } = this.source;
    const inner = findOption(tokens, args, 'constraints');
    const [subdomain, host] = ['subdomain', 'host'].map((key) => {
      const value = findOption(tokens, inner ? [inner, ...args] : args, key);
      return value && !tokens.text(value[0]).startsWith('/') ? this.readValue(value) : undefined;
    });
    return subdomain ? `${subdomain}.*` : host;
  }

  private readNames({ args }: Statement): string[] {
    return keepPositional(this.source.tokens, args).flatMap((arg) => this.readValue(arg) ?? []);
  }

  private add(
    method: string,
    path: string,
    line: number,
    module: string,
    controller?: string,
    action?: string,
  ): void {
    const file = controller?.startsWith('/') ? controller.slice(1) : joinRoute(module, controller ?? '');
    const handler =
      controller !== undefined && file && action
        ? { name: `${toClassName(file)}Controller.${action}`, path: `app/controllers/${file}_controller.rb` }
        : undefined;
    this.endpoints.push({ router: '', method, path, line, handler });
  }

  /** The target of `redirect("/a")`; '' for one that a block or options give. */
  private readRedirect(value: Span | undefined): string | undefined {
    const { tokens } = this.source;
    if (!value || !tokens.is(value[0], 'redirect')) return undefined;
    const at = value[0] + 2;
    const isWritten = tokens.isString(at) && /^[,)]$/.test(tokens.text(at + 1));
    return (isWritten && this.readValue([at, at + 1])) || '';
  }

  private addRoute(statement: Statement, scope: Scope): void {
    const { tokens } = this.source;
    const { name, args, line } = statement;
    const rocket = args[0] && tokens.isString(args[0][0]) ? readPair(tokens, args[0]) : undefined;
    const names = this.readNames(statement);
    const target =
      this.readValue(rocket?.[1]) ??
      this.readOption(statement, 'to') ??
      (name === 'root' ? names[0] : undefined);
    const redirect = this.readRedirect(rocket?.[1] ?? findOption(tokens, args, 'to'));
    const count = this.endpoints.length;
    const on = this.readOption(statement, 'on') as 'member' | 'collection' | 'new' | undefined;
    const methods =
      name === 'root' ? ['GET'] : keepMethods([name, ...(this.readList(statement, 'via') ?? [])]);
    for (const own of name === 'root' ? [''] : rocket ? [rocket[0]] : names) {
      const path = joinRoute((on && scope[on]) ?? scope.path, this.readOption(statement, 'path') ?? own);
      const isRackApp = !target && (rocket || findOption(tokens, args, 'to'));
      const implied = scope.controller
        ? [undefined, own.replace(/^\//, '').replaceAll('-', '_')]
        : /^\/?\w+$/.test(own)
          ? // In a namespace, a lone word is an action of the controller that has the namespace's name.
            ['', own.replace(/^\//, '')]
          : own.replace(/^\//, '').split(/\/(?=\w+$)/);
      const [controller, action] = target?.includes('#')
        ? target.split('#')
        : target
          ? [undefined, target]
          : implied;
      const owner =
        this.readOption(statement, 'controller') ?? (controller || (scope.controller ?? controller));
      for (const method of orAny(methods))
        this.add(
          method,
          path,
          line,
          scope.module,
          isRackApp ? undefined : owner,
          this.readOption(statement, 'action') ?? action,
        );
    }
    if (redirect !== undefined)
      for (const endpoint of this.endpoints.slice(count)) endpoint.redirect = redirect;
  }

  private addResource(statement: Statement, name: string, scope: Scope): void {
    const isPlural = statement.name === 'resources';
    const segment = this.readOption(statement, 'path') ?? name;
    const parameter = this.readOption(statement, 'param') ?? 'id';
    const isShallow = this.readList(statement, 'shallow')?.[0] === 'true' || scope.isShallow;
    const collection = joinRoute(scope.path, segment);
    const base = isShallow && isPlural ? joinRoute(scope.shallowPath, segment) : collection;
    const member = isPlural ? joinRoute(base, `:${parameter}`) : base;
    const module = joinRoute(scope.module, this.readOption(statement, 'module') ?? '');
    const controller = this.readOption(statement, 'controller') ?? (isPlural ? name : toPlural(name));
    const except = [...(this.readList(statement, 'except') ?? []), ...(isPlural ? [] : ['index'])];
    const renamed = findOption(this.source.tokens, statement.args, 'path_names');
    for (const { action, method, path } of expandResource('rails', {
      collection,
      member,
      only: this.readList(statement, 'only'),
      except,
      hasForms: true,
      rename: (action) => renamed && this.readValue(findOption(this.source.tokens, [renamed], action)),
    }))
      this.add(method, path, statement.line, module, controller, action);
    const path = isPlural ? joinRoute(base, `:${toSingular(name)}_${parameter}`) : base;
    const inner = {
      ...scope,
      path,
      module,
      controller,
      isShallow,
      member,
      collection,
      new: joinRoute(collection, 'new'),
      options: undefined,
    };
    this.walk(statement.block, inner);
    for (const concern of this.readList(statement, 'concerns') ?? [])
      this.walk(this.concerns.get(concern) ?? [], inner);
  }

  private enter(statement: Statement, scope: Scope): Scope {
    const { name } = statement;
    const [first] = this.readNames(statement);
    if (name === 'member' || name === 'collection' || name === 'new')
      return { ...scope, path: scope[name] ?? scope.path };
    if (name === 'controller') return { ...scope, controller: first };
    if (name === 'with_options') return { ...scope, options: statement.args };
    if (name === 'shallow') return { ...scope, isShallow: true };
    if (name !== 'namespace' && name !== 'scope') return scope;
    // `namespace :api, path: nil` adds nothing to the path.
    const readPart = (key: string, usual = ''): string =>
      this.readOption(statement, key) ?? (this.readList(statement, key)?.[0] === 'nil' ? '' : usual);
    const segment = readPart('path', first);
    const module = readPart('module', name === 'namespace' ? first : '');
    return {
      ...scope,
      path: joinRoute(scope.path, segment),
      shallowPath: joinRoute(scope.shallowPath, this.readOption(statement, 'shallow_path') ?? segment),
      isShallow: scope.isShallow || this.readList(statement, 'shallow')?.[0] === 'true',
      module: joinRoute(scope.module, module),
      controller: this.readOption(statement, 'controller') ?? scope.controller,
    };
  }

  /** `mount Engine => '/a'`, or with `at:`. */
  private addEngine({ args: [first], line }: Statement, at: string | undefined, scope: Scope): void {
    const [name = '', written] = first ? spell(this.source.tokens, first).split(/\s*=>\s*/) : [];
    const path = at ?? written?.slice(1, -1);
    if (path !== undefined)
      this.endpoints.push({
        router: '',
        method: 'ANY',
        path: joinRoute(scope.path, path),
        line,
        handler: { name },
      });
  }

  /** The routes that a gem adds stand as one line. */
  private addGem(statement: Statement, name: string, usual: string | undefined, scope: Scope): void {
    const path = joinRoute(scope.path, this.readOption(statement, 'path') ?? usual ?? '');
    this.endpoints.push({ router: '', method: 'ANY', path, line: statement.line, handler: { name } });
  }

  walk(statements: readonly Statement[], scope: Scope): void {
    // A concern may name itself.
    if (this.depth >= MAX_DEPTH) return;
    this.depth++;
    for (const written of statements) {
      const statement = { ...written, args: [...written.args, ...(scope.options ?? [])] };
      const count = this.endpoints.length;
      const { name, block } = statement;
      const [, items = '', variable] = EACH.exec(spell(this.source.tokens, statement.span)) ?? [];
      const names = this.readNames(statement);
      if (variable) {
        for (const item of items.match(/[\w./-]+/g) ?? []) {
          this.variables.set(variable, item);
          this.walk(block, scope);
        }
        this.variables.delete(variable);
      } else if (VERB.test(name)) this.addRoute(statement, scope);
      else if (/^resources?$/.test(name)) for (const own of names) this.addResource(statement, own, scope);
      else if (name === 'mount') this.addEngine(statement, this.readOption(statement, 'at'), scope);
      else if (name === 'devise_for') this.addGem(statement, 'Devise', names[0], scope);
      else if (name === 'use_doorkeeper')
        this.addGem(statement, 'Doorkeeper', this.readOption(statement, 'scope') ?? 'oauth', scope);
      else if (name === 'concern') this.concerns.set(names[0] ?? '', block);
      else if (name === 'concerns') for (const own of names) this.walk(this.concerns.get(own) ?? [], scope);
      else if (name === 'draw' && names[0])
        this.mounts.push({
          router: '',
          prefix: scope.path,
          child: { name: '', path: `config/routes/${names[0]}.rb` },
        });
      else if (!/^(direct|resolve|def)$/.test(name)) this.walk(block, this.enter(statement, scope));
      const host = this.readHost(statement);
      if (host) for (const endpoint of this.endpoints.slice(count)) endpoint.host ??= host;
    }
    this.depth--;
  }
}

export function readRailsRoutes(source: Source): Declarations {
  const file = new RouteFile(source);
  file.walk(readStatements(source.tokens), { path: '', shallowPath: '', module: '' });
  return { endpoints: file.endpoints, mounts: file.mounts };
}
