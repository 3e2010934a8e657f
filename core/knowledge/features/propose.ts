import { byText } from '../../base/text/order.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';
import { asSentence, stemWords } from '../../base/text/words.ts';
import { loadYaml } from '../../base/text/yaml.ts';
import { commonest, getTargets } from '../../graph/rank/coupling.ts';
import { isTelling } from '../../graph/rank/descriptions.ts';
import { type RankedFile, rankByUse, toScope } from '../../graph/rank/usage.ts';
import { isRunnable, testSubject } from '../../graph/reach.ts';
import type { Codebase } from '../../graph/types.ts';
import { proposePatterns } from './patterns.ts';
import { findWorkingSets, type WorkingSet } from './working-sets.ts';

const HEADER = `# Working sets, each compiled into FEATURES/<name>.md. ctxd proposed these from file names and imports.
# The file is yours: ctxd never rewrites it. "files" takes files, folders and globs.
`;

function findOwnTests(codebase: Codebase, { word = '', files }: WorkingSet): string[] {
  const covers = (test: string, path: string): boolean =>
    stemWords(baseName(test)).includes(word) ||
    (testSubject(test) === testSubject(path) &&
      (testSubject(path) !== 'index' || dirName(test) === dirName(path)));
  return files.flatMap((file) =>
    codebase
      .getDependents(file.path)
      .filter(({ role, path }) => role === 'test' && isRunnable(path) && covers(path, file.path))
      .map(({ path }) => path),
  );
}

/** The main symbol of each of the most used files, preferring one that has the subject in its name. */
function pickMainSymbols(ranked: readonly RankedFile[], word = ''): string[] {
  const mains = ranked.flatMap(({ symbols }) => {
    const named = symbols
      .slice(0, 5)
      .find(({ symbol }) => symbol.exported && stemWords(symbol.name).includes(word));
    return (named ?? symbols[0])?.symbol.name ?? [];
  });
  return [...new Set(mains)];
}

/** What the authors say of the file or symbol that is named after the subject. */
function findStatement(ranked: readonly RankedFile[], { name }: WorkingSet): string | undefined {
  const subject = stemWords(name).join();
  const docs = ranked.flatMap(({ file, symbols }) => [
    symbols.find(({ symbol }) => symbol.exported && stemWords(symbol.name).join() === subject)?.symbol.doc,
    stemWords(nameAfterFront(file.path)).join() === subject ? file.facts?.doc : undefined,
  ]);
  const doc = docs.find(isTelling);
  return doc && `${asSentence(doc)} Code`;
}

const nameAfterFront = (path: string): string =>
  /^(index|__init__|mod)$/.test(stemName(path)) ? baseName(dirName(path)) : stemName(path);

function toEntry(codebase: Codebase, set: WorkingSet, sets: readonly WorkingSet[]): Record<string, unknown> {
  const paths = set.files.map(({ path }) => path).sort();
  const ranked = rankByUse(toScope(codebase, paths));
  const mains = pickMainSymbols(ranked, set.word);
  const modules = [...new Set(ranked.flatMap(({ file }) => file.module ?? []))];
  const where =
    modules.length > 0 ? ` in ${modules.slice(0, 3).join(', ')}${modules.length > 3 ? ' and more' : ''}` : '';
  return {
    description:
      set.description ??
      `${findStatement(ranked, set) ?? `The ${set.name} code`}${where}${mains.length > 0 ? `: ${mains.slice(0, 4).join(', ')}` : ''}.`,
    files: proposePatterns(
      codebase.frame,
      [...ranked.map(({ file }) => file.path), ...paths, ...(set.tests ?? findOwnTests(codebase, set))],
      set.word ?? '',
    ),
    // A name of one word, such as Client, would match notes on anything.
    keywords: [...new Set([set.name, ...mains.filter((name) => stemWords(name).length > 1).slice(0, 3)])],
    depends_on: listDependencies(set, sets),
  };
}

function listDependencies(set: WorkingSet, sets: readonly WorkingSet[]): string[] {
  const own = new Set(set.files.map(({ path }) => path));
  const uses = new Map<string, number>();
  for (const other of sets) {
    const theirs = new Set(other.files.map(({ path }) => path).filter((path) => !own.has(path)));
    const users = set.files.filter((file) => [...getTargets(file).keys()].some((path) => theirs.has(path)));
    if (users.length >= set.files.length / 5) uses.set(other.name, users.length);
  }
  return commonest(uses).slice(0, 3).sort();
}

/** The text of a first FEATURE_MAP.yaml; nothing for a repository with no code. */
export function proposeFeatureMap(codebase: Codebase): string | undefined {
  const sets = findWorkingSets(codebase).sort((a, b) => byText(a.name, b.name));
  if (sets.length === 0) return undefined;
  const features = sets.map((set) => [set.name, toEntry(codebase, set, sets)]);
  return HEADER + loadYaml().stringify({ features: Object.fromEntries(features) }, { lineWidth: 0 });
}
