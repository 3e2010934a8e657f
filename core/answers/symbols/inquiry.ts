import type { Repository } from '../../base/git/repository.ts';
import type { Unread } from '../../base/git/saved.ts';
import { type Declaration, openReferences, type Reference } from '../../graph/references/index.ts';
import { type TreeRequest, type TreeState, withTreeState } from '../../knowledge/tree-state.ts';
import { findUnparsedUses, type TextSources } from './unparsed.ts';
import { selectUnreadCode } from './unread.ts';

export interface FoundUses {
  uses: Reference[];
  /** The strings and settings that spell a symbol's name, as reflection and mocks need it. */
  strings: Reference[];
}

/** All that one question about symbols works with. */
export interface Inquiry extends TextSources {
  /** As it was typed; undefined for the files as saved. */
  rev?: string;
  /** The uses of some symbols. Each has that very symbol as its `to`, whichever overload it names. */
  findUses(symbols: readonly Declaration[]): Promise<FoundUses>;
  /** What the answer so far could not take as it is. */
  listUnread(): Unread[];
}

export async function withInquiry<T>(
  state: TreeState,
  rev: string | undefined,
  work: (inquiry: Inquiry) => Promise<T>,
): Promise<T> {
  const references = openReferences(state.repo, state.codebase);
  const lines = new Map<string, readonly string[]>();
  const inquiry: Inquiry = {
    ...state,
    rev,
    references,
    async findUses(symbols) {
      const [uses, strings]: [Reference[][], Reference[][]] = [[], []];
      for (const to of symbols) {
        const resolved = (await references.findReferences([to])).map((use) => ({ ...use, to }));
        const { inCode, inStrings } = findUnparsedUses(inquiry, to, resolved);
        uses.push(resolved, inCode);
        strings.push(inStrings);
      }
      return { uses: uses.flat(), strings: strings.flat() };
    },
    readLines(paths) {
      const wanted = [...new Set(paths)].filter((path) => !lines.has(path));
      const texts = state.readTexts(wanted);
      for (const path of wanted) lines.set(path, texts.get(path)?.split('\n') ?? []);
      return lines;
    },
    listUnread() {
      const known = selectUnreadCode(state.unread);
      const met = Array.from(references.unread, ([path, reason]) => ({ path, reason }));
      return [...known, ...met.filter(({ path }) => !known.some((other) => other.path === path))];
    },
  };
  try {
    return await work(inquiry);
  } finally {
    references.close();
  }
}

export const inquire = <T>(
  repo: Repository,
  request: TreeRequest,
  work: (inquiry: Inquiry) => Promise<T>,
): Promise<T> => withTreeState(repo, request, (state) => withInquiry(state, request.rev, work));
