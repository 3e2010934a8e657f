import { query } from '../../base/query/query.ts';
import { byText } from '../../base/text/order.ts';
import { CODEBASE, type Codebase, type Dependent, type RepoFile } from '../../graph/types.ts';
import { isMigrationPath } from '../../knowledge/application/migrations.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';

export const MAX_FINDINGS = 10;

export interface Ranked {
  score: number;
  /** Settles equal scores. */
  key: string;
}

export interface Finding extends Ranked {
  /** Called only for the few that are shown. */
  render(): { text: string; cites: string[] };
}

/** The best few findings of one kind, and how many there are. */
export interface Shortlist<T = Finding> {
  best: readonly T[];
  total: number;
}

/** One kind of finding. */
export type Inspection = (codebase: Codebase) => Shortlist;

/** An analysis of all modules together, which runs again only when something that it read differs. */
export function wholeAnalysis(name: string, find: (codebase: Codebase) => Iterable<Finding>): Inspection {
  const rendered = query(CODEBASE, name, (codebase) => {
    const { best, total } = shortlist(find(codebase));
    return { total, best: best.map(({ score, key, render }) => ({ score, key, line: render() })) };
  });
  return (codebase) => {
    const { best, total } = rendered(codebase);
    return { total, best: best.map(({ line, ...rank }) => ({ ...rank, render: () => line })) };
  };
}

const byRank = (a: Ranked, b: Ranked): number => b.score - a.score || byText(a.key, b.key);

/** Puts a finding in its place among the best, and says whether it has one. */
function admit<T extends Ranked>(best: T[], finding: T, limit: number): boolean {
  if (best.length === limit && byRank(finding, best[limit - 1] as T) >= 0) return false;
  best.splice(best.findLastIndex((other) => byRank(other, finding) <= 0) + 1, 0, finding);
  if (best.length > limit) best.pop();
  return true;
}

export function shortlist<T extends Ranked>(findings: Iterable<T>, limit = MAX_FINDINGS): Shortlist<T> {
  const best: T[] = [];
  let total = 0;
  for (const finding of findings) {
    total++;
    admit(best, finding, limit);
  }
  return { best, total };
}

export function merged<T extends Ranked>(lists: Iterable<Shortlist<T>>, limit: number): Shortlist<T> {
  const best: T[] = [];
  let total = 0;
  for (const list of lists) {
    total += list.total;
    for (const finding of list.best) if (!admit(best, finding, limit)) break;
  }
  return { best, total };
}

/** Source that people go on editing. A migration is written once, mostly by a tool, and then must not change. */
export const isMaintained = ({ role, path }: RepoFile): boolean =>
  role === 'source' && !isMigrationPath(path);

export const fileSymbols = (file: RepoFile | undefined): readonly CodeSymbol[] => file?.facts?.symbols ?? [];

export const lineSpan = ({ line, endLine, prefaceLines = 0 }: CodeSymbol): number =>
  endLine - line + 1 - prefaceLines;

/** How many of the project's own source files use a file. */
export function userCount(dependents: readonly Dependent[]): number {
  let count = 0;
  for (const { role, symbols, link } of dependents) {
    if (role === 'source' && (symbols.length > 0 || (link && !link.structural && !link.reexport))) count++;
  }
  return count;
}
