import type { Commit } from '../base/git/log.ts';
import { append } from '../base/text/order.ts';
import type { Analysis } from './analysis.ts';
import type { FileDelta } from './change.ts';
import { editedFunctions } from './exports.ts';
import { weighCommit } from './messages.ts';

/** The commit whose subject best says why a file changed, and how many others touched it. */
export interface Reason {
  commit: Commit;
  others: number;
}

const splitWords = (text: string): string[] =>
  (text.match(/[A-Z]?[a-z]{3,}|[A-Z]{3,}/g) ?? []).map((word) => word.toLowerCase());

function pickCommit(
  change: FileDelta,
  { impactsByFile }: Analysis,
  commits: readonly Commit[],
): Commit | undefined {
  const symbols = impactsByFile.get(change) ?? editedFunctions(change);
  const names = new Set(symbols.slice(0, 4).flatMap(({ name }) => splitWords(name)));
  const score = (commit: Commit): number =>
    weighCommit(commit) + (splitWords(commit.subject).some((word) => names.has(word)) ? 1.5 : 0);
  // Of equals the oldest wins: it starts the work, and the later ones touch it up.
  return commits.reduce<Commit | undefined>(
    (best, commit) => (!best || score(commit) >= score(best) ? commit : best),
    undefined,
  );
}

/** Call it in the order of the list: a subject is given only once. */
export function reasonFinder(analysis: Analysis): (change: FileDelta) => Reason | undefined {
  const byPath = new Map<string, Commit[]>();
  for (const commit of analysis.commits) for (const { path } of commit.changes) append(byPath, path, commit);
  const toldFor = new Map<Commit, FileDelta>();
  return (change) => {
    const commits = byPath.get(change.path) ?? [];
    const commit = pickCommit(change, analysis, commits);
    if (!commit || (toldFor.get(commit) ?? change) !== change) return undefined;
    if (weighCommit(commit) === 0 && analysis.commits.length > 3) return undefined;
    toldFor.set(commit, change);
    return { commit, others: commits.length - 1 };
  };
}
