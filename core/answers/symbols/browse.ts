// What `show` knows of a place, as data for a reader who follows links: whole files, and no budget.
import { CtxdError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { baseName } from '../../base/text/path.ts';
import type { Codebase } from '../../graph/types.ts';
import { withTreeState } from '../../knowledge/tree-state.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import { listSymbolsByLine, traceFile } from './file-page.ts';
import { type Inquiry, inquire } from './inquiry.ts';
import { type FoundSymbol, findSymbols, matchFiles } from './lookup.ts';
import { parseSymbol, type SymbolQuery } from './name.ts';
import type { Browsed, PlaceList, Stop } from './places.ts';
import { traceSymbol } from './symbol-page.ts';
import { requireSymbols } from './unknown.ts';
import { describeUnread } from './unread.ts';

/** `add`, `Cart.add` or `Cart::add`. */
const NAME = /^[\w$]+(?:(?:\.|::)#?[\w$]+)*$/;

const stopAt = (
  symbol: Pick<FoundSymbol, 'path' | 'line' | 'name' | 'parent'> & { sure?: boolean },
): Stop => ({
  path: symbol.path,
  line: symbol.line,
  label: qualifiedName(symbol),
  sure: symbol.sure,
});

const stopAtFile = (path: string): Stop => ({ path, label: baseName(path) });

const stopAtFolder = (path: string): Stop => ({ path: `${path}/`, label: `${baseName(path)}/` });

async function listSymbolRelations(inquiry: Inquiry, symbol: FoundSymbol): Promise<PlaceList[]> {
  const { callers, callees, overrides, implementations, tests } = await traceSymbol(inquiry, symbol);
  const uses = callers.map(({ path, line, sure, text, in: around }) => ({
    path,
    line,
    sure,
    text,
    label: around ?? baseName(path),
  }));
  return [
    { title: 'Callers', stops: uses.filter(({ sure }) => sure), none: 'No sure use was found.' },
    { title: 'Possible callers', stops: uses.filter(({ sure }) => !sure) },
    { title: 'Callees', stops: callees.map(stopAt) },
    { title: 'Extends or implements', stops: overrides.map(stopAt) },
    { title: 'Implemented by', stops: implementations.map(stopAt) },
    {
      title: 'Tests that reach it',
      stops: tests.map(({ path, byImports }) => ({ ...stopAtFile(path), sure: !byImports })),
    },
  ];
}

function listFileRelations(codebase: Codebase, path: string): PlaceList[] {
  const { users, tests } = traceFile(codebase, path);
  return [
    { title: 'Used by', stops: users.map((user) => stopAtFile(user.path)) },
    { title: 'Tests', stops: tests.map(stopAtFile) },
  ];
}

async function browseFile(
  inquiry: Inquiry,
  path: string,
  line?: number,
  symbol?: FoundSymbol,
): Promise<Browsed> {
  const text = inquiry.readTexts([path]).get(path);
  if (text === undefined || text.includes('\0'))
    throw new CtxdError(`${path} holds no text that ctxd reads.`);
  const { codebase } = inquiry;
  const lists = symbol ? await listSymbolRelations(inquiry, symbol) : listFileRelations(codebase, path);
  return {
    file: { path, text, line, module: codebase.files.get(path)?.module },
    symbol: symbol && { name: qualifiedName(symbol), line: symbol.line, endLine: symbol.endLine },
    lists: [...lists, { title: 'In this file', stops: listSymbolsByLine(codebase, path).map(stopAt) }],
    warnings: describeUnread(inquiry.listUnread()),
  };
}

const offer = (title: string, stops: Stop[]): Browsed => ({ lists: [{ title, stops }], warnings: [] });

function browseFolder({ frame: { tree } }: Codebase, folder: string): Browsed {
  return offer('In this folder', [
    ...tree.listFolders(folder).map(stopAtFolder),
    ...tree.listFiles(folder).map(stopAtFile),
  ]);
}

/** The folder itself, or else those whose paths end like it: a doc names a module's folders from the module. */
function matchFolders({ frame: { tree } }: Codebase, text: string): string[] {
  const name = text.replace(/\/$/, '');
  if (name && tree.hasFolder(name)) return [name];
  const search = (folder: string): string[] =>
    tree.listFolders(folder).flatMap((own) => (own.endsWith(`/${name}`) ? own : search(own)));
  return name && text.endsWith('/') ? search('') : [];
}

async function browseQuery(inquiry: Inquiry, query: SymbolQuery): Promise<Browsed> {
  const { codebase } = inquiry;
  const { typed, path, line } = query;
  const folders = matchFolders(codebase, typed);
  if (folders.length > 1) return offer('Folders of this name', folders.map(stopAtFolder));
  if (folders[0]) return browseFolder(codebase, folders[0]);
  const [file, ...namesakes] = line ? matchFiles(codebase, path ?? '') : matchFiles(codebase, typed);
  if (file !== undefined && namesakes.length > 0)
    return offer(
      'Files of this name',
      [file, ...namesakes].map((own) => ({ ...stopAtFile(own), line })),
    );
  if (file !== undefined)
    return browseFile(inquiry, file, line, line ? (await findSymbols(inquiry, query))[0] : undefined);
  const [symbol, ...others] = (await requireSymbols(inquiry, query)) as [FoundSymbol, ...FoundSymbol[]];
  return others.length > 0
    ? offer('Symbols of this name', [symbol, ...others].map(stopAt))
    : browseFile(inquiry, symbol.path, symbol.line, symbol);
}

/** A file, a folder or a symbol, as saved. Only what ctxd indexes can be reached, so nothing that is ignored. */
export const browse = (repo: Repository, typed: string): Promise<Browsed> =>
  inquire(repo, {}, (inquiry) => browseQuery(inquiry, parseSymbol(repo, typed)));

function listDeclared({ files }: Codebase): Set<string> {
  const names = new Set<string>();
  for (const { facts } of files.values())
    for (const symbol of facts?.symbols ?? []) names.add(symbol.name).add(qualifiedName(symbol));
  return names;
}

/** Which of these texts name a module, and which something that `browse` opens. */
export function sortMentions(
  repo: Repository,
  texts: readonly string[],
): Promise<{ modules: string[]; places: string[] }> {
  return withTreeState(repo, {}, ({ codebase }) => {
    const modules = new Set(codebase.modules.map(({ spec }) => spec.name));
    let declared: Set<string> | undefined;
    const isPlace = (text: string): boolean => {
      const path = text.replace(/:L?\d[\d-]*$/, '');
      if (matchFiles(codebase, path).length > 0) return true;
      if (text.includes('/')) return matchFolders(codebase, text).length > 0;
      if (!NAME.test(text)) return false;
      declared ??= listDeclared(codebase);
      return declared.has(text.replace('::', '.'));
    };
    return {
      modules: texts.filter((text) => modules.has(text)),
      places: texts.filter((text) => !modules.has(text) && isPlace(text)),
    };
  });
}
