import { memoize } from '../../../base/memo.ts';
import { compose } from '../../../base/text/compose.ts';
import type { FileFacts, Import, ResolveContext, Resolver } from '../../facts/types.ts';
import { Links, nearest, readUsage, typeWithMembers } from '../braces/links.ts';
import { findNesting, joinConstant, listConstants, type Nested } from './nesting.ts';
import { createGemNamer, requiredFile } from './requires.ts';

const RUBY_CLASS = new RegExp(
  `Array BasicObject Class Comparable Date DateTime Dir Enumerable Exception FalseClass File Float Hash IO
  Integer JSON Kernel Logger Module Net NilClass Numeric Object Pathname Proc Range Regexp Set StandardError
  String Struct Symbol Thread Time TrueClass URI`.replace(/\s+/g, '|'),
);
const FRAMEWORK_CLASS = /Rails|RSpec|Minitest|Active[A-Z]\w+|Action(?:Controller|Dispatch|Mailer|View|Cable)/;
// A file that reopens one of these classes patches it, and is not where the class comes from.
const CORE = compose()`^(?:${RUBY_CLASS}|${FRAMEWORK_CLASS})(?:::|$)`;
const TEST_FILE = /(?:^|\/)(?:spec|test)\//;

const getConstants = memoize((facts: FileFacts) => listConstants(facts.symbols));
const squash = (name: string): string => name.replaceAll('::', '/').replaceAll('_', '').toLowerCase();

/** Each constant by its full name, and under `Name::` each namespace, which needs no file of its own. */
function declares(_path: string, facts: FileFacts): string[] {
  const keys = new Set<string>();
  for (const { name, symbol } of getConstants(facts)) {
    if (CORE.test(name)) continue;
    keys.add(symbol.exported ? name : `${name}::`);
    if (name.includes('::')) keys.add(name.slice(0, name.lastIndexOf('::') + 2));
  }
  return [...keys];
}

const visible = (context: ResolveContext, path: string, key: string): readonly string[] =>
  context.declarers(key).filter((file) => TEST_FILE.test(path) || !TEST_FILE.test(file));

/** Of the files that open a constant, the one that Zeitwerk would load, or else the only near one. */
function pickHome(context: ResolveContext, path: string, name: string): string | undefined {
  const files = visible(context, path, name);
  if (files.length === 0 || files.includes(path)) return undefined;
  const conventional = [...files, ...visible(context, path, `${name}::`)].filter((file) =>
    squash(`/${file}`).endsWith(`/${squash(name)}.rb`),
  );
  // `module Gem; VERSION = …` adds to a module, and one spec's helper class is no other spec's.
  const others = files.filter(
    (file) => !/_(?:spec|test)\.rb$|\/migrate\/|\/version\.rb$/.test(file) || /VERSION$/.test(name),
  );
  const near = nearest(path, conventional.length > 0 ? conventional : others);
  return conventional.length > 0 || near.length === 1 ? near[0] : undefined;
}

function lookUp(
  context: ResolveContext,
  path: string,
  head: string,
  scopes: readonly string[],
): string | undefined {
  return scopes
    .map((scope) => joinConstant(scope, head))
    .find(
      (name) => visible(context, path, name).length > 0 || visible(context, path, `${name}::`).length > 0,
    );
}

/** Lexical scopes, then the innermost class's direct ancestors, then the top level. */
function listScopes(context: ResolveContext, path: string, nesting: readonly Nested[]): string[] {
  const lexical = nesting.map(({ name }) => name);
  const { signature = '', bases = [] } = nesting[0]?.symbol ?? {};
  const written = [...signature.split(' < ').slice(1), ...bases];
  return [...lexical, ...written.flatMap((base) => lookUp(context, path, base, [...lexical, '']) ?? []), ''];
}

export function createRubyResolver(context: ResolveContext): Resolver {
  const nameGem = createGemNamer(context.tree);

  function readImport(path: string, entry: Import, links: Links): void {
    const file = requiredFile(context.tree, path, entry);
    const gem = file || entry.form === 'relative' ? undefined : nameGem(entry.specifier);
    if (file) links.add(file, entry.line, [], { lazy: entry.lazy });
    else if (gem) links.external.add(gem);
    else if (entry.form === 'relative' && !entry.lazy && !mayBeBuilt(entry.specifier))
      links.broken.push(entry);
  }

  /** A gem with a native extension requires files that its build makes. */
  const mayBeBuilt = (specifier: string): boolean =>
    /\.(?:so|bundle)$/.test(specifier) || context.tree.named('extconf.rb').length > 0;

  return {
    declares,
    resolve: (path, facts) => {
      const links = new Links(path);
      const usage = readUsage(facts);
      const constants = getConstants(facts);
      for (const entry of facts.imports) readImport(path, entry, links);
      for (const { name: written, line } of usage.names) {
        const [head = '', ...rest] = written.replace(/^::/, '').split('::');
        const found = lookUp(
          context,
          path,
          head,
          written.startsWith('::') ? [''] : listScopes(context, path, findNesting(constants, line)),
        );
        const parts = found ? [found, ...rest] : [];
        while (parts.length > 0 && visible(context, path, parts.join('::')).length === 0) parts.pop();
        const name = parts.join('::');
        const home = name ? pickHome(context, path, name) : undefined;
        if (!home) continue;
        links.add(home, line, typeWithMembers(context.facts(home), name.split('::').at(-1) ?? name, usage), {
          lazy: true,
        });
      }
      return links.resolution();
    },
  };
}
