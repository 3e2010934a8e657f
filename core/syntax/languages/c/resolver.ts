import { memoize } from '../../../base/memo.ts';
import { groupBy } from '../../../base/text/order.ts';
import { baseName, dirName, extName, joinPath } from '../../../base/text/path.ts';
import type { CodeSymbol, FileFacts, Import, ResolveContext, Resolver } from '../../facts/types.ts';
import { Links, nearest, readUsage, typeMembers, type Usage } from '../braces/links.ts';
import { HEADER_EXTENSIONS } from './headers.ts';
import { createIncludeFinder, findLibrary } from './includes.ts';

// Far enough to see through an umbrella header, without making each file depend on all of them.
const MAX_INDIRECT_HEADERS = 32;
// More definitions than there are platforms means unrelated programs that share a name.
const MAX_DEFINITIONS = 8;

const topLevelByName = memoize((facts: FileFacts) =>
  groupBy(
    typeMembers(facts, '').filter(({ exported }) => exported),
    ({ name }) => name,
  ),
);
const isHeader = (path: string): boolean => HEADER_EXTENSIONS.includes(extName(path));
const symbolKey = ({ parent, name }: CodeSymbol): string => (parent ? `${parent}::${name}` : name);

function declares(path: string, facts: FileFacts): string[] {
  if (isHeader(path)) return [];
  const defined = facts.symbols.filter(({ exported, name }) => exported && name !== 'main');
  return [...new Set(defined.map(symbolKey))];
}

function symbolsUsed(header: FileFacts | undefined, usage: Usage): CodeSymbol[] {
  if (!header) return [];
  const byName = topLevelByName(header);
  const used = usage.names.flatMap(({ name }) => byName.get(name) ?? []);
  const isUsed = ({ name, exported }: CodeSymbol): boolean =>
    exported && (name === 'constructor' || usage.members.has(name));
  return [...used, ...used.flatMap(({ name }) => typeMembers(header, name).filter(isUsed))];
}

/** A path that starts with a dot can only mean this repository, unless the build generates the file. */
function isBroken({ tree }: ResolveContext, path: string, { specifier, form }: Import): boolean {
  if (form !== 'quoted' || !specifier.startsWith('.')) return false;
  const target = joinPath(dirName(path), specifier);
  if (target === undefined || !tree.hasFolder(dirName(target))) return false;
  const stem = baseName(target).split('.', 1)[0];
  const isTemplate = (file: string): boolean =>
    baseName(file).startsWith(`${stem}.`) && /\.(?:in|cmake|proto|y|l|ui|fbs|idl)$/.test(file);
  return !/config|version|generated/i.test(stem ?? '') && !tree.listFiles(dirName(target)).some(isTemplate);
}

/** A caller depends on the file that defines a function as much as on the header that declares it. */
function linkDefinitions(
  context: ResolveContext,
  path: string,
  links: Links,
  symbols: readonly CodeSymbol[],
  line: number,
): void {
  for (const symbol of symbols) {
    if (symbol.body !== undefined || !/^(?:function|method|variable)$/.test(symbol.kind)) continue;
    // A header that names a class does not construct it.
    if (symbol.name === 'constructor' && isHeader(path)) continue;
    const files = nearest(path, context.declarers(symbolKey(symbol)));
    if (files.length > MAX_DEFINITIONS) continue;
    const names = symbol.name === 'constructor' ? [] : [symbol.name];
    for (const file of files) links.add(file, line, names, { kind: 'call', lazy: true });
  }
}

export function createCResolver(context: ResolveContext): Resolver {
  const { tree } = context;
  const find = createIncludeFinder(tree);

  function linkIndirectly(path: string, links: Links, included: Map<string, number>, usage: Usage): void {
    const limit = included.size + MAX_INDIRECT_HEADERS;
    // The map grows as it is read, which makes this a breadth-first search.
    for (const [header, line] of included) {
      const facts = context.facts(header);
      linkDefinitions(context, path, links, symbolsUsed(facts, usage), line);
      for (const include of included.size < limit ? (facts?.imports ?? []) : []) {
        const next = find(header, include);
        if (next && !included.has(next)) included.set(next, line);
      }
    }
  }

  return {
    declares,
    resolve: (path, facts) => {
      const links = new Links(path);
      const usage = readUsage(facts);
      const included = new Map<string, number>();
      for (const include of facts.imports) {
        const header = find(path, include);
        const library = header ? undefined : findLibrary(include, tree);
        if (header) {
          const names = symbolsUsed(context.facts(header), usage).map(({ name }) => name);
          links.add(
            header,
            include.line,
            names.filter((name) => name !== 'constructor'),
          );
          included.set(header, include.line);
        } else if (library) links.external.add(library);
        else if (isBroken(context, path, include)) links.broken.push(include);
      }
      linkIndirectly(path, links, included, usage);
      return links.resolution();
    },
  };
}
