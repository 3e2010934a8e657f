import type { CodeSymbol } from '../facts/types.ts';
import type { Codebase, RepoFile } from '../graph/types.ts';
import { byText } from '../text/order.ts';
import type { Changes } from './changes.ts';

const MAX_FINDINGS = 10;

export interface Finding {
  score: number;
  /** Settles equal scores. */
  key: string;
  /** Called only for the few that are shown. */
  render(): { text: string; cites: string[] };
}

/** The best few findings of one kind, and how many there are. */
export interface Shortlist {
  best: readonly Finding[];
  total: number;
}

/** One kind of finding. It lives as long as a frame, and each call tells it what changed since the last. */
export type Analysis = (codebase: Codebase, changes: Changes) => Shortlist;

export const NOTHING: Shortlist = { best: [], total: 0 };

const byRank = (a: Finding, b: Finding): number => b.score - a.score || byText(a.key, b.key);

/** Puts a finding in its place among the best, and says whether it has one. */
function admit(best: Finding[], finding: Finding, limit: number): boolean {
  if (best.length === limit && byRank(finding, best[limit - 1] as Finding) >= 0) return false;
  best.splice(best.findLastIndex((other) => byRank(other, finding) <= 0) + 1, 0, finding);
  if (best.length > limit) best.pop();
  return true;
}

export function shortlist(findings: Iterable<Finding>, limit = MAX_FINDINGS): Shortlist {
  const best: Finding[] = [];
  let total = 0;
  for (const finding of findings) {
    total++;
    admit(best, finding, limit);
  }
  return { best, total };
}

function merged(lists: Iterable<Shortlist>, limit: number): Shortlist {
  const best: Finding[] = [];
  let total = 0;
  for (const list of lists) {
    total += list.total;
    for (const finding of list.best) if (!admit(best, finding, limit)) break;
  }
  return { best, total };
}

export type Finder = (file: RepoFile, codebase: Codebase) => readonly Finding[];

/** Findings that a file shows by itself, or with its dependents. Only files that `stale` names are read again. */
export function perFile(
  find: Finder,
  limit = MAX_FINDINGS,
): (codebase: Codebase, stale: Iterable<RepoFile>) => Shortlist {
  const byModule = new Map<string | undefined, Map<string, readonly Finding[]>>();
  const lists = new Map<string | undefined, Shortlist>();
  let result = NOTHING;
  return (codebase, stale) => {
    const touched = new Set<string | undefined>();
    for (const file of stale) {
      const findings = find(file, codebase);
      if (findings.length > 0)
        byModule.set(file.module, (byModule.get(file.module) ?? new Map()).set(file.path, findings));
      if (findings.length > 0 || byModule.get(file.module)?.delete(file.path)) touched.add(file.module);
    }
    for (const module of touched)
      lists.set(module, shortlist([...(byModule.get(module)?.values() ?? [])].flat(), limit));
    if (touched.size > 0) result = merged(lists.values(), limit);
    return result;
  };
}

const NUMBERED_MIGRATION = /(?:^|\/)(?:migrations?|migrate|alembic\/versions)\/(?:[^/]+\/)?v?\d[^/]*$/i;

/** Source that people go on editing. A migration is written once, mostly by a tool, and then must not change. */
export const isMaintained = ({ role, path }: RepoFile): boolean =>
  role === 'source' && !NUMBERED_MIGRATION.test(path);

export const symbolsOf = (file: RepoFile | undefined): readonly CodeSymbol[] => file?.facts?.symbols ?? [];

export const lengthOf = ({ line, endLine, prefaceLines = 0 }: CodeSymbol): number =>
  endLine - line + 1 - prefaceLines;

/** How many of the project's own source files use a file. */
export function userCount(codebase: Codebase, path: string): number {
  let count = 0;
  for (const { role, symbols, link } of codebase.dependentsOf(path)) {
    if (role === 'source' && (symbols.length > 0 || (link && !link.structural && !link.reexport))) count++;
  }
  return count;
}
