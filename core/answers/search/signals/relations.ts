import { dirName } from '../../../base/text/path.ts';
import { testSubject } from '../../../graph/reach.ts';
import type { Search } from '../search.ts';
import { toTerms } from '../terms.ts';
import { highest, type Signal, scale } from './signal.ts';

const SEEDS = 10;

/** Each of the best-matching files passes its score on to those that `related` gives, in these shares. */
export function spread(
  search: Search,
  seeds: Float64Array,
  related: (seed: number) => [file: number, share: number][],
  label: string,
): Signal {
  const scores = new Float64Array(seeds.length);
  const givers = new Map<number, number>();
  for (const seed of highest(seeds, SEEDS)) {
    for (const [file, share] of related(seed)) {
      (scores[file] as number) += share * (seeds[seed] as number) ** 4;
      if (!givers.has(file)) givers.set(file, seed);
    }
  }
  const reason = (file: number): string =>
    `${label} ${search.catalog.paths[givers.get(file) ?? 0]}, which matches`;
  return { scores: scale(search, scores.map(Math.sqrt)), reason };
}

function countUsers({ catalog }: Search): Int32Array {
  const counts = new Int32Array(catalog.paths.length);
  for (const used of catalog.uses) for (const file of used) (counts[file] as number)++;
  return counts;
}

/** A test shows behaviour in a user's words, and leads to the code that it is named after or uses. */
export function graphSignals(search: Search, matches: Float64Array): Record<'tests' | 'used', Signal> {
  const { paths, roles, uses } = search.catalog;
  const users = countUsers(search);
  const withRole = (role: string): Float64Array =>
    matches.map((score, file) => (roles[file] === role ? score : 0));
  // A file that nearly everything imports says little about the query.
  const used = (seed: number): [number, number][] =>
    (uses[seed] ?? []).map((file) => [
      file,
      1 / Math.sqrt((users[file] as number) * (uses[seed]?.length ?? 1)),
    ]);
  const subjects = paths.map((path, file) => (roles[file] === 'source' ? testSubject(path) : undefined));
  const tested = (test: number): [number, number][] => {
    const path = paths[test] ?? '';
    const subject = testSubject(path);
    const namesakes = subjects.flatMap((own, file) => (own === subject ? [file] : []));
    const near = namesakes.filter(
      (file) => uses[test]?.includes(file) || path.startsWith(`${dirName(paths[file] ?? '')}/`),
    );
    const named = near.length > 0 ? near : namesakes;
    return [...named.map((file): [number, number] => [file, 1 / named.length]), ...used(test)];
  };
  return {
    tests: spread(search, withRole('test'), tested, 'is tested by'),
    used: spread(search, withRole('source'), used, 'is used by'),
  };
}

/** The best matches often stand beside the file that has to change. */
export function folderSignal(search: Search, matches: Float64Array): Signal {
  const folders = search.catalog.paths.map(dirName);
  const totals = new Map<string | undefined, number>();
  for (const seed of highest(matches, SEEDS)) {
    totals.set(folders[seed], (totals.get(folders[seed]) ?? 0) + (matches[seed] as number) ** 4);
  }
  const scores = Float64Array.from(folders, (folder) => Math.sqrt(totals.get(folder) ?? 0));
  return { scores: scale(search, scores) };
}

/** The files of the features that the query names by a keyword. A small feature says more about each. */
export function featureSignal({ catalog, query }: Search): Signal {
  const scores = new Float64Array(catalog.paths.length);
  const names = new Map<number, string>();
  const matches = (terms: { has(term: string): boolean }) => (keyword: string) => {
    const own = toTerms(keyword);
    return own.length > 0 && own.every((term) => terms.has(term));
  };
  for (const { name, keywords, files } of catalog.features) {
    const strength = keywords.some(matches(query.titleTerms))
      ? 1
      : keywords.some(matches(query.terms))
        ? 0.5
        : 0;
    const score = strength / Math.max(1, Math.log10(files.length));
    for (const file of files.filter((member) => score > (scores[member] as number))) {
      scores[file] = score;
      names.set(file, name);
    }
  }
  return { scores, reason: (file) => `belongs to the feature ${names.get(file)}` };
}
