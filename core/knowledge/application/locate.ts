// Finds what a file means by a name, from its imports and links.
import { memoize } from '../../base/memo.ts';
import { append } from '../../base/text/order.ts';
import { baseName, dirName, joinPath, stemName } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
import type { Codebase, RepoFile } from '../../graph/types.ts';
import type { CodeSymbol, ImportedName } from '../../syntax/facts/types.ts';
import type { Reference } from '../../syntax/frameworks/types.ts';

/** A file, and the names to follow in it: none for the whole file or its default export. */
export interface Origin {
  path: string;
  names: string[];
}

export interface Declaration {
  path: string;
  symbol: CodeSymbol;
}

const MAX_HOPS = 4;

const nameModule = (path: string): string => stemName(path.replace(/\/(index|__init__)\.\w+$/, '.x'));

/** A path from the application's folder, which is the file's own or one above it. It may lack its extension. */
function findByPath({ frame: { tree } }: Codebase, from: string, written: string): string | undefined {
  const extension = from.slice(from.lastIndexOf('.'));
  for (let folder = dirName(from); ; folder = dirName(folder)) {
    const path = joinPath(folder, written) ?? '';
    const found = [path, path + extension, `${path}/__init__${extension}`].find(tree.has);
    if (found || !folder || written.startsWith('.')) return found;
  }
}

function followImport(
  file: RepoFile,
  [head, ...rest]: readonly string[],
  specifier?: string,
): Origin | undefined {
  const isBound = ({ name, as }: ImportedName): boolean => (as ?? name) === head;
  const imported = file.facts?.imports.find((own) =>
    specifier ? own.specifier === specifier : own.names.some(isBound),
  );
  // The names of `import * as send` include each member that the file uses, such as `send.POST` in its own `POST`.
  if (!imported || (!specifier && findExport(file, head)?.kind === 'function')) return undefined;
  const name = specifier ? head : imported.names.find(isBound)?.name;
  const links = file.links.filter(({ line }) => line === imported.line);
  const submodule = links.find(({ to }) => nameModule(to) === name && !imported.specifier.endsWith(name));
  if (submodule && !specifier) return { path: submodule.to, names: rest };
  const stems = [nameModule(imported.specifier), imported.specifier.split('.').at(-1)];
  const link =
    links.length === 1
      ? links[0]
      : (links.find(({ to }) => stems.includes(nameModule(to))) ??
        links.find(({ names }) => names.some((own) => own.name === name)));
  return (
    link && { path: link.to, names: name && name !== 'default' && name !== '*' ? [name, ...rest] : rest }
  );
}

const findExport = ({ facts }: RepoFile, name: string | undefined): CodeSymbol | undefined =>
  facts?.symbols.find(
    (symbol) => !symbol.parent && name && (symbol.name === name || symbol.exportedAs?.includes(name)),
  );

/** A file that passes all of one other on, as `module.exports = require('./routes')` does. */
function followWhole({ links }: RepoFile, names: string[]): Origin | undefined {
  const [link, second] = links.filter(
    ({ reexport, names: own }) => reexport && own.some(({ name }) => name === '*'),
  );
  return link && !second ? { path: link.to, names } : undefined;
}

/** CommonJS passes a file on under its own name: `module.exports = { pets: require('./pets') }`. */
function followRequired(file: RepoFile, [name, ...names]: string[]): Origin | undefined {
  const own = findExport(file, name);
  const link = file.links.find(({ to, line }) => line === own?.line && nameModule(to) === name);
  return link && { path: link.to, names };
}

/** The file that a name comes from, through any files that only pass it on. */
export function findOrigin(
  codebase: Codebase,
  from: string,
  { name, specifier, path }: Reference,
): Origin | undefined {
  const names = name ? name.split('.') : [];
  const placed = path && findByPath(codebase, from, path);
  if (path) return placed ? { path: placed, names } : undefined;
  let origin: Origin | undefined;
  for (let hops = 0, file = codebase.files.get(from); file && hops < MAX_HOPS; hops++) {
    const own = origin && findExport(file, origin.names[0]);
    const required = origin && followRequired(file, origin.names);
    if (origin && own && !required) return { path: origin.path, names: [own.name, ...origin.names.slice(1)] };
    const next: Origin | undefined = origin
      ? (required ?? followImport(file, origin.names) ?? followWhole(file, origin.names))
      : followImport(file, names, specifier);
    if (!next) break;
    origin = next;
    file = codebase.files.get(next.path);
  }
  return origin;
}

/** The files that `from` uses of the package that it calls `name`: none for a library, undefined for no such import. */
export function findImportedFiles({ files }: Codebase, from: string, name: string): string[] | undefined {
  const file = files.get(from);
  const imported = file?.facts?.imports.find(({ form, specifier }) => (form ?? baseName(specifier)) === name);
  return imported && file?.links.filter(({ line }) => line === imported.line).map(({ to }) => to);
}

/** The symbols that a file can name without more ado: its own, those of the files that it uses, and its package's. */
const indexNeighbours = memoize((codebase: Codebase) =>
  memoize((file: RepoFile) => {
    const mates = file.language?.importsFolders ? codebase.frame.tree.listFiles(dirName(file.path)) : [];
    const index = new Map<string, Declaration[]>();
    for (const path of new Set([
      file.path,
      ...file.uses.map((use) => use.path),
      ...file.links.map(({ to }) => to),
      ...mates,
    ])) {
      const other = codebase.files.get(path);
      if (other?.role !== 'test')
        for (const symbol of other?.facts?.symbols ?? []) append(index, symbol.name, { path, symbol });
    }
    return index;
  }),
);

export const listNamesakes = (codebase: Codebase, file: RepoFile, name: string): readonly Declaration[] =>
  indexNeighbours(codebase)(file).get(name) ?? [];

/** How well a namesake, in `path` and a member of `type`, fits the way that `from` wrote the name. */
export function rateNamesake(
  { name, hints = [] }: Reference,
  from: string,
  path: string,
  type?: string,
): number {
  const qualifiers = name.split(/\.|::/).slice(0, -1);
  const clues = [...qualifiers, ...hints];
  const words = stemWords(qualifiers.at(-1) ?? '').join();
  return (
    (type && clues.some((clue) => clue === type || clue === `New${type}`) ? 8 : 0) +
    (words && stemWords(nameModule(path)).join() === words ? 4 : 0) +
    (clues.includes(baseName(dirName(path))) ? 3 : 0) +
    (dirName(path) === dirName(from) ? 1 : 0) +
    (path === from && qualifiers.length === 0 ? 1 : 0)
  );
}

/** All of those that share the best rating. */
export function keepBest<T>(items: readonly T[], rate: (item: T) => number): T[] {
  const best = Math.max(...items.map(rate));
  return items.filter((item) => rate(item) === best);
}

/** The symbol that a name means; undefined unless one fits better than all others. */
export function findDeclaration(
  codebase: Codebase,
  from: string,
  reference: Reference,
): Declaration | undefined {
  const origin = findOrigin(codebase, from, reference);
  const names = (origin?.names ?? reference.name.split('.')).map((name) => name.replace(/.*::/, ''));
  const [name, owner] = [names.at(-1), names.at(-2)];
  const symbols = (origin && codebase.files.get(origin.path)?.facts?.symbols) ?? [];
  const named = symbols.filter((symbol) =>
    name ? symbol.name === name : symbol.exportedAs?.includes('default'),
  );
  // An action may be inherited, and then its class is the nearest thing to it.
  const symbol =
    named.find(({ parent }) => parent === owner) ??
    named[0] ??
    symbols.find((own) => own.name === owner && own.kind === 'class');
  if (origin && symbol) return { path: origin.path, symbol };
  const file = codebase.files.get(from);
  if (!file || !name || reference.path) return undefined;
  const namesakes = listNamesakes(codebase, file, name);
  const rate = ({ path, symbol: { parent } }: Declaration): number =>
    rateNamesake(reference, from, path, parent) + (!owner && !parent ? 4 : 0);
  const best = keepBest(namesakes, rate);
  const [first] = best;
  const isForeign = first && owner && /^[A-Z]/.test(owner) && rate(first) < 3;
  return !isForeign &&
    best.every(({ path, symbol }) => path === first?.path && symbol.parent === first.symbol.parent)
    ? first
    : undefined;
}
