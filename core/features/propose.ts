import { stringify } from 'yaml';
import { scopeOf } from '../documents/feature/scope.ts';
import { commonest, countIn, targetsOf } from '../documents/rank/coupling.ts';
import { rankedFilesOf } from '../documents/rank/usage.ts';
import { isRunnable, subjectOf } from '../graph/reach.ts';
import type { Codebase } from '../graph/types.ts';
import { escapeGlob } from '../text/globs.ts';
import { byText, sortedUnique } from '../text/order.ts';
import { folderOf, isInside, nameOf } from '../text/path.ts';
import { wordsOf } from './words.ts';
import { subjectsOf, type WorkingSet, workingSetsOf } from './working-sets.ts';

const HEADER = `# Working sets, each compiled into FEATURES/<name>.md. ctxd proposed these from file names and imports.
# The file is yours: ctxd never rewrites it. "files" takes files, folders and globs.
`;

function testsOf(codebase: Codebase, { name, files }: WorkingSet): string[] {
  return files.flatMap((file) =>
    codebase
      .dependentsOf(file.path)
      .filter(({ role, path }) => role === 'test' && isRunnable(path))
      .map(({ path }) => path)
      .filter((path) => subjectOf(path) === subjectOf(file.path) || wordsOf(nameOf(path)).includes(name)),
  );
}

/** A folder named after the subject stands for its files, so that files added later belong too. */
function patternsOf(name: string, paths: readonly string[]): string[] {
  const folders = sortedUnique(
    paths.map(folderOf).filter((folder) => wordsOf(nameOf(folder)).includes(name)),
  );
  const isCovered = (path: string): boolean => folders.some((folder) => isInside(folder, path));
  const literal = (path: string): string =>
    (/[*?]/.test(path) ? escapeGlob(path) : path).replace(/^!/, './!');
  return sortedUnique([
    ...folders.filter((folder) => !isCovered(folder)).map((folder) => `${literal(folder)}/`),
    ...paths.filter((path) => !isCovered(path)).map(literal),
  ]);
}

function describe(codebase: Codebase, { name, files }: WorkingSet): string {
  const ranked = rankedFilesOf(scopeOf(codebase, files.map(({ path }) => path).sort()));
  const mains = ranked.flatMap(({ symbols }) => {
    const named = symbols.find(({ symbol }) => symbol.exported && wordsOf(symbol.name).includes(name));
    return (named ?? symbols[0])?.symbol.name ?? [];
  });
  const modules = [...new Set(ranked.flatMap(({ file }) => file.module ?? []))];
  const where = `in ${modules.slice(0, 4).join(', ')}${modules.length > 4 ? ' and more' : ''}`;
  return `${[...new Set(mains)].slice(0, 4).join(', ') || name} and the code around them, ${where}.`;
}

/** Its name, and the words that several of its files have and few others do. */
function keywordsOf({ name, files }: WorkingSet, everywhere: ReadonlyMap<string, number>): string[] {
  const counts = new Map<string, number>();
  for (const { path } of files) for (const word of subjectsOf(path)) countIn(counts, word);
  const isOwn = (word: string): boolean =>
    (counts.get(word) ?? 0) > Math.max(1, 0.75 * (everywhere.get(word) ?? 0));
  return [...new Set([name, ...commonest(counts).filter(isOwn)])].slice(0, 5);
}

function dependenciesOf(set: WorkingSet, sets: readonly WorkingSet[]): string[] {
  const own = new Set(set.files.map(({ path }) => path));
  const uses = new Map<string, number>();
  for (const other of sets) {
    const theirs = new Set(other.files.map(({ path }) => path).filter((path) => !own.has(path)));
    const users = set.files.filter((file) => [...targetsOf(file).keys()].some((path) => theirs.has(path)));
    if (users.length >= set.files.length / 5) uses.set(other.name, users.length);
  }
  return commonest(uses).slice(0, 3).sort();
}

/** The text of a first FEATURE_MAP.yaml; nothing for a repository with no code. */
export function proposeFeatureMap(codebase: Codebase): string | undefined {
  const sets = workingSetsOf(codebase).sort((a, b) => byText(a.name, b.name));
  if (sets.length === 0) return undefined;
  const everywhere = new Map<string, number>();
  for (const { path, role } of codebase.files.values()) {
    if (role === 'source') for (const word of subjectsOf(path)) countIn(everywhere, word);
  }
  const features = sets.map((set) => [
    set.name,
    {
      description: describe(codebase, set),
      files: patternsOf(set.name, [...set.files.map(({ path }) => path), ...testsOf(codebase, set)]),
      keywords: keywordsOf(set, everywhere),
      depends_on: dependenciesOf(set, sets),
    },
  ]);
  return HEADER + stringify({ features: Object.fromEntries(features) }, { lineWidth: 0 });
}
