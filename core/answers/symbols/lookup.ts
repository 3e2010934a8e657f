import { byText } from '../../base/text/order.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';
import type { Declaration } from '../../graph/references/types.ts';
import type { Codebase } from '../../graph/types.ts';
import type { Inquiry } from './inquiry.ts';
import { identify, type SymbolQuery } from './name.ts';

/** Looking for a local declaration parses each file that holds its name. */
const MAX_SEARCHED_FILES = 200;

export interface FoundSymbol extends Declaration {
  signature?: string;
  doc?: string;
}

export function listSymbols({ files }: Codebase, path: string): FoundSymbol[] {
  return (files.get(path)?.facts?.symbols ?? []).map(
    ({ name, parent, kind, line, endLine, signature, doc }) => ({
      path,
      name,
      parent,
      kind,
      line,
      endLine,
      signature,
      doc,
    }),
  );
}

/** The file itself, or else those whose paths end like it. */
export function matchFiles({ frame: { tree } }: Codebase, path: string): readonly string[] {
  return tree.has(path) ? [path] : tree.named(baseName(path)).filter((other) => other.endsWith(`/${path}`));
}

/** The symbol whose code holds a use. A nested function runs when the symbol around it does. */
export function findUser(
  codebase: Codebase,
  { path, line }: { path: string; line: number },
): FoundSymbol | undefined {
  return listSymbols(codebase, path)
    .filter((symbol) => symbol.line <= line && line <= symbol.endLine)
    .sort((a, b) => a.line - b.line)
    .at(-1);
}

function qualify(codebase: Codebase, symbols: FoundSymbol[], qualifier: string | undefined): FoundSymbol[] {
  if (qualifier === undefined) {
    // A constructor has its class's name, and its uses are the class's.
    const others = symbols.filter(({ name, parent }) => name !== parent);
    return others.length > 0 ? others : symbols;
  }
  const endsInQualifier = (text = ''): boolean => text.split(/[.:\\]/).at(-1) === qualifier;
  const members = symbols.filter(({ parent }) => endsInQualifier(parent));
  const isInPackage = ({ path, parent }: FoundSymbol): boolean =>
    !parent &&
    [stemName(path), baseName(dirName(path)), codebase.files.get(path)?.facts?.namespace].some(
      endsInQualifier,
    );
  return members.length > 0 ? members : symbols.filter(isInPackage);
}

/** Nested functions and the like are no symbols of a file's facts, so only their uses lead to them. */
async function findLocal(
  { references }: Inquiry,
  paths: readonly string[],
  name: string,
): Promise<FoundSymbol[]> {
  const found = new Map<string, FoundSymbol>();
  for (const path of paths.length > MAX_SEARCHED_FILES ? [] : paths)
    for (const { to } of await references.findReferencesFrom(path))
      if (to.name === name && paths.includes(to.path)) found.set(identify(to), to);
  return [...found.values()];
}

/** Every symbol that the query may mean, those of source files first. */
export async function findSymbols(inquiry: Inquiry, query: SymbolQuery): Promise<FoundSymbol[]> {
  const { codebase } = inquiry;
  const { path, line, name = '', qualifier } = query;
  const paths = path === undefined ? inquiry.references.findHolders(name) : matchFiles(codebase, path);
  if (line !== undefined)
    return paths.flatMap(
      (own) =>
        listSymbols(codebase, own).find((symbol) => symbol.line === line) ??
        findUser(codebase, { path: own, line }) ??
        [],
    );
  const named = paths.flatMap((own) => listSymbols(codebase, own).filter((symbol) => symbol.name === name));
  let found = qualify(codebase, named, qualifier);
  if (found.length === 0) found = qualify(codebase, await findLocal(inquiry, paths, name), qualifier);
  // An Elixir module's or a shell function's name may hold the separators itself.
  if (found.length === 0)
    found = paths.flatMap((own) =>
      listSymbols(codebase, own).filter((symbol) => symbol.name === query.typed),
    );
  // `cart.ts#add` has no other spelling, while a member of that name has one.
  if (path !== undefined && found.some(({ parent }) => !parent))
    found = found.filter(({ parent }) => !parent);
  const rank = (symbol: FoundSymbol): number => Number(codebase.files.get(symbol.path)?.role !== 'source');
  return found.sort((a, b) => rank(a) - rank(b) || byText(a.path, b.path) || a.line - b.line);
}
