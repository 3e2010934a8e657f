import type { Repository } from '../../base/git/repository.ts';
import type { Unread } from '../../base/git/saved.ts';
import type { Relative } from '../../graph/references/types.ts';
import type { TreeRequest } from '../../knowledge/tree-state.ts';
import { type Inquiry, inquire } from './inquiry.ts';
import type { FoundSymbol } from './lookup.ts';
import type { SymbolQuery } from './name.ts';
import { requireSymbols } from './unknown.ts';
import { describeStrings, describeUses, type NamingString, type SymbolUse } from './uses.ts';

export interface RelatedSymbol extends FoundSymbol {
  /** A type's subtypes, or the methods that override or implement a method. */
  implementations: Relative[];
  /** A type's supertypes, or the methods that a method overrides or implements. */
  overrides: Relative[];
}

export interface Refs {
  symbols: RelatedSymbol[];
  references: SymbolUse[];
  strings: NamingString[];
  unread: Unread[];
}

const putSureFirst = (relatives: Relative[]): Relative[] =>
  relatives.toSorted((a, b) => Number(b.sure) - Number(a.sure));

export async function relateSymbol({ references }: Inquiry, symbol: FoundSymbol): Promise<RelatedSymbol> {
  // Any nameless type with a field of the method's name would fit.
  const isTelling = ({ sure, parent }: Relative): boolean => sure || !symbol.parent || parent !== undefined;
  return {
    ...symbol,
    implementations: putSureFirst(await references.findImplementations(symbol)),
    overrides: putSureFirst((await references.findOverridden(symbol)).filter(isTelling)),
  };
}

/** Every use of each symbol that the query may mean. */
export function findRefs(repo: Repository, query: SymbolQuery, options: TreeRequest = {}): Promise<Refs> {
  return inquire(repo, options, async (inquiry) => {
    const found = await requireSymbols(inquiry, query);
    const { uses, strings } = await inquiry.findUses(found);
    const references = describeUses(inquiry, found, uses);
    const symbols: RelatedSymbol[] = [];
    for (const symbol of found) symbols.push(await relateSymbol(inquiry, symbol));
    return { symbols, references, strings: describeStrings(inquiry, strings), unread: inquiry.listUnread() };
  });
}
