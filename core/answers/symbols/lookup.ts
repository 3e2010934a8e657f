import { byText } from '../../base/text/order.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';
import type { Declaration } from '../../graph/references/types.ts';
import { findUser } from '../../graph/references/users.ts';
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

/** With the signature and the doc, where the file's facts have them. */
const complete = (codebase: Codebase, declaration: Declaration): FoundSymbol =>
  listSymbols(codebase, declaration.path).find(
    (symbol) => identify(symbol) === identify(declaration) && symbol.parent === declaration.parent,
  ) ?? declaration;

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

/** Members of object literals, nested functions and the like are no symbols of a file's facts. */
async function findLocal(
  { codebase, references }: Inquiry,
  paths: readonly string[],
  name: string,
  owner?: string,
): Promise<FoundSymbol[]> {
  let searched = paths;
  if (owner !== undefined) {
    const holders = new Set(references.findHolders(owner));
    searched = paths.filter((path) => holders.has(path));
    if (searched.length > MAX_SEARCHED_FILES)
      searched = searched.filter((path) =>
        listSymbols(codebase, path).some((symbol) => symbol.name === owner),
      );
  }
  if (searched.length > MAX_SEARCHED_FILES) return [];
  return (await references.findDeclarations(searched, { name, owner })).map((found) =>
    complete(codebase, found),
  );
}

async function findByLine(
  { codebase, references }: Inquiry,
  path: string,
  line: number,
): Promise<FoundSymbol[]> {
  const found =
    listSymbols(codebase, path).find((symbol) => symbol.line === line) ??
    (await references.findDeclarations([path], { line }))[0] ??
    findUser(codebase, { path, line });
  return found ? [complete(codebase, found)] : [];
}

/** Every symbol that the query may mean, those of source files first. */
export async function findSymbols(inquiry: Inquiry, query: SymbolQuery): Promise<FoundSymbol[]> {
  const { codebase } = inquiry;
  const { path, line, name = '', qualifier } = query;
  const paths = path === undefined ? inquiry.references.findHolders(name) : matchFiles(codebase, path);
  let found: FoundSymbol[] = [];
  if (line !== undefined) {
    for (const own of paths) found.push(...(await findByLine(inquiry, own, line)));
    return found;
  }
  const named = paths.flatMap((own) => listSymbols(codebase, own).filter((symbol) => symbol.name === name));
  found = qualify(codebase, named, qualifier);
  // `api.get` may mean both the `get` of a folder `api` and that of an object `api`.
  if (qualifier !== undefined && !found.some(({ parent }) => parent)) {
    const known = new Set(found.map(identify));
    const members = await findLocal(inquiry, paths, name, qualifier);
    found.push(...members.filter((member) => !known.has(identify(member))));
  }
  if (found.length === 0) found = qualify(codebase, await findLocal(inquiry, paths, name), qualifier);
  // An Elixir module's or a shell function's name may hold the separators itself.
  if (found.length === 0)
    found = paths.flatMap((own) =>
      listSymbols(codebase, own).filter((symbol) => symbol.name === query.typed),
    );
  // `cart.ts#add` has no other spelling, while a member of that name has one.
  if (path !== undefined && qualifier === undefined && found.some(({ parent }) => !parent))
    found = found.filter(({ parent }) => !parent);
  const rank = (symbol: FoundSymbol): number => Number(codebase.files.get(symbol.path)?.role !== 'source');
  return found.sort((a, b) => rank(a) - rank(b) || byText(a.path, b.path) || a.line - b.line);
}
