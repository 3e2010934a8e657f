import type { Unread } from '../../base/git/saved.ts';
import { groupBy, sortedUnique } from '../../base/text/order.ts';
import type { Declaration, Reference } from '../../graph/references/types.ts';
import { findUser, isInTest } from '../../graph/references/users.ts';
import type { TreeState } from '../../knowledge/tree-state.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { qualifiedName } from '../../syntax/languages/qualified-name.ts';
import { withInquiry } from '../symbols/inquiry.ts';
import { type FoundSymbol, findSymbols } from '../symbols/lookup.ts';
import { identify, parseSymbol } from '../symbols/name.ts';
import { findReachingTests } from '../symbols/tests.ts';
import { findNearestSymbols } from '../symbols/unknown.ts';

export interface User {
  path: string;
  symbols: string[];
  kinds: string[];
}

/** By the key of each text: the symbols that it names, or else the nearest names. */
export function resolveNames(
  state: TreeState,
  texts: ReadonlyMap<string, string>,
  from: string | undefined,
): Promise<{ symbols: Map<string, FoundSymbol[]>; nearest: Map<string, string[]> }> {
  return withInquiry(state, undefined, async (inquiry) => {
    const [symbols, nearest] = [new Map<string, FoundSymbol[]>(), new Map<string, string[]>()];
    for (const [key, text] of texts) {
      const query = parseSymbol(state.repo, text, from);
      if (query.line !== undefined || (query.path === undefined && text.includes('/'))) continue;
      const found = await findSymbols(inquiry, query);
      if (found.length > 0) symbols.set(key, found);
      else if (!findLanguage(text))
        nearest.set(key, [...new Set(findNearestSymbols(state.codebase, query).map(qualifiedName))]);
    }
    return { symbols, nearest };
  });
}

/** The files that use the symbols, or that use a function of the same file which does. */
export function findSymbolUsers(
  state: TreeState,
  symbols: readonly Declaration[],
): Promise<{ users: User[]; tests: string[]; unread: Unread[] }> {
  return withInquiry(state, undefined, async (inquiry) => {
    const { findUses, listUnread } = inquiry;
    const direct = (await findUses(symbols)).uses;
    const reaching = await findReachingTests(inquiry, symbols, direct);
    const seen = new Set(symbols.map(identify));
    const found: Reference[] = [];
    for (let targets = symbols; targets.length > 0; ) {
      const next: Declaration[] = [];
      for (const use of targets === symbols ? direct : (await findUses(targets)).uses) {
        // A file's own tests are found above, and do not make it a user of itself.
        if (use.path === use.to.path && isInTest(state.codebase, use)) continue;
        const around = use.path === use.to.path ? findUser(state.codebase, use) : undefined;
        if (!around) found.push(use);
        else if (!seen.has(identify(around))) next.push(around);
        if (around) seen.add(identify(around));
      }
      targets = next;
    }
    // A file that only passes a name on is no user, and its own users are listed already.
    const uses = found.filter(({ kind }) => kind !== 'import');
    const users = Array.from(
      groupBy(uses, ({ path }) => path),
      ([path, own]) => ({
        path,
        symbols: sortedUnique(own.map(({ to }) => qualifiedName(to))),
        kinds: [own.some(({ sure }) => sure) ? 'use' : 'possible use'],
      }),
    );
    return { users, tests: reaching.map(({ path }) => path), unread: listUnread() };
  });
}
