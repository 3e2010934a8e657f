// A name can leave the source and stay in the program: a library, a base type or an annotation supplies it.
import type { FileChange } from '../../base/git/changes.ts';
import { listStarExports } from '../../changes/symbols/declarations.ts';
import type { FactStore } from '../../syntax/facts/store.ts';
import type { CodeSymbol, FileFacts } from '../../syntax/facts/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { codeHolds } from './symbol-screen.ts';

const MAX_FILES = 200;
const ACCESSOR = /^(?:get|set|is|with)([A-Z])(\w*)$/;
const ANNOTATION = /^\s*@(?!Override\b)[A-Za-z]/m;

/** The packages all of whose names a file passes on, as `export * from 'pkg'` does. */
const listPassedPackages = (facts: FileFacts | undefined): string[] =>
  listStarExports(facts).filter((specifier) => !/^(\.|(self|super|crate)::)/.test(specifier));

/** Whether one of a commit's files began to pass on a package's names, or the symbol's own file does. */
export async function gainsReexport(store: FactStore, changes: readonly FileChange[]): Promise<boolean> {
  const edits = changes.filter(({ path, blob }) => blob && findLanguage(path)).slice(0, MAX_FILES);
  const after = await store.loadFacts(edits.map(({ path, blob = '' }) => ({ path, blob })));
  for (const [index, { path, oldBlob }] of edits.entries()) {
    const packages = listPassedPackages(after[index]);
    const [before] = packages.length > 0 && oldBlob ? await store.loadFacts([{ path, blob: oldBlob }]) : [];
    if (packages.some((name) => !listPassedPackages(before).includes(name))) return true;
  }
  return false;
}

export interface Removal {
  symbol: CodeSymbol;
  before: FileFacts;
  after: FileFacts;
  /** The file as it is now. */
  text: string;
}

/** Whether the file that lost a symbol may still offer it. */
export async function maySupplyMember(
  { symbol, before, after, text }: Removal,
  isDeclared: (type: string) => Promise<boolean>,
): Promise<boolean> {
  if (!symbol.parent) return symbol.exported && listPassedPackages(after).length > 0;
  const [was, owner] = [before, after].map(({ symbols }) =>
    symbols.find(({ name }) => name === symbol.parent),
  );
  if (!owner) return false;
  if (owner.decorators?.some((name) => !was?.decorators?.includes(name))) return true;
  const [, initial, rest] = ACCESSOR.exec(symbol.name) ?? [];
  if (initial && ANNOTATION.test(text) && codeHolds(text, `${initial.toLowerCase()}${rest}`)) return true;
  for (const base of owner.bases ?? []) if (!(await isDeclared(base))) return true;
  return false;
}
