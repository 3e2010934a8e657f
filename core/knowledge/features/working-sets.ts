import { append, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName } from '../../base/text/path.ts';
import { splitSpelled, stemWords } from '../../base/text/words.ts';
import { getTargets, increment } from '../../graph/rank/coupling.ts';
import { keyFlows, mostUsedFiles } from '../../graph/rank/rankings.ts';
import { isUse, testSubject } from '../../graph/reach.ts';
import type { Codebase, RepoFile } from '../../graph/types.ts';
import { isTooling } from '../../source/modules/roles.ts';

/** Source files that are changed together when one subject is worked on. */
export interface WorkingSet {
  name: string;
  /** The word that the names of its files share, if that is what joins them. */
  word?: string;
  files: RepoFile[];
}

const MAX_SETS = 12;
const MIN_SETS = 3;
const MAX_FILES = 60;

// Words that name a kind of file, a layer or an action, and never a subject.
const STRUCTURAL = new Set(
  `src lib pkg cmd app apps main index init mod internal core base common shared util utils utility helper type
  constant error errors exception test testing spec mock mocks fake stub impl abstract default interface model
  service component controller handler manager provider factory builder extension module package java com org net
  node client server api data info item list get set add new create update delete edit view run for and the with
  from dto dtos entity command query event option context result request response value object file name
  application domain platform infrastructure persistence plugin middleware adapter doc docs use case tool tools
  function method class simple generic custom basic example config root group
  io os php cs rb kt ts js go py rs to of by on in is`.split(/\s+/),
);

/** The words in the names of a file, of its folder and of its module's folder. */
function pathSubjects(path: string, moduleFolder = ''): string[] {
  const names = `${baseName(moduleFolder)} ${baseName(dirName(path))} ${baseName(path).replace(/\.[^.]*$/, '')}`;
  return [...new Set(stemWords(names))].filter((word) => word.length > 1 && !STRUCTURAL.has(word));
}

/** The subject as its files spell it, with the words that always follow it, as in "serve-static". */
function spellTitle(word: string, files: readonly RepoFile[]): string {
  const spellings = new Map<string, number>();
  for (const { path } of files) {
    const part = path.split(/[/.]/).findLast((name) => stemWords(name).includes(word)) ?? word;
    const words = splitSpelled(part);
    const at = stemWords(part).indexOf(word);
    for (const spelling of new Set([words[at], words.slice(at, at + 2).join('-')]))
      increment(spellings, spelling ?? word);
  }
  return (
    ranked(
      spellings.keys(),
      (name) => (spellings.get(name) ?? 0) + (name.includes('-') ? 0.5 : 0),
      String,
    )[0] ?? word
  );
}

/** The given files that import or are imported by another of them, and how many such edges cross modules. */
function linkedAmong(files: readonly RepoFile[]): { linked: RepoFile[]; crossings: number } {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const folders = new Set<string>();
  const crossing = new Set<RepoFile>();
  for (const file of files) {
    for (const path of getTargets(file).keys()) {
      const target = byPath.get(path);
      if (!target) continue;
      folders.add(dirName(file.path)).add(dirName(path));
      if (target.module !== file.module) crossing.add(file);
    }
  }
  return { linked: files.filter(({ path }) => folders.has(dirName(path))), crossings: crossing.size };
}

/** Files in different modules that share a word in their names, and that really import each other. */
function subjectSets(codebase: Codebase, source: readonly RepoFile[]): WorkingSet[] {
  const folders = new Map(codebase.modules.map(({ spec }) => [spec.name, spec.folder]));
  const byWord = new Map<string, RepoFile[]>();
  // A word that is the whole name of a file or folder is one that the authors think of as a thing.
  const wholeNames = new Set<string>();
  for (const file of source) {
    for (const word of pathSubjects(file.path, folders.get(file.module ?? ''))) append(byWord, word, file);
    for (const name of file.path.split(/[/.]/).slice(-4, -1)) wholeNames.add(stemWords(name).join(' '));
  }
  const limit = Math.min(MAX_FILES, Math.max(6, source.length / 4));
  const candidates: (WorkingSet & { score: number })[] = [];
  for (const [word, files] of byWord) {
    if (files.length < 2 || files.length > limit || (word.length < 3 && !wholeNames.has(word))) continue;
    const { linked, crossings } = linkedAmong(files);
    if (crossings === 0) continue;
    const modules = new Set(linked.map(({ module }) => module)).size;
    const lines = linked.reduce((sum, { facts }) => sum + (facts?.lines ?? 0), 0);
    const weight = step(crossings) + step(modules) + step(lines >> 7) + (wholeNames.has(word) ? 3 : 0);
    const score = weight * Math.sqrt(linked.length / files.length);
    candidates.push({ name: spellTitle(word, linked), word, files: linked, score });
  }
  return ranked(
    candidates,
    ({ score }) => score,
    ({ name }) => name,
  );
}

const nameAfter = (path: string): string => {
  const stem = testSubject(path);
  return STRUCTURAL.has(stem) && dirName(path) ? baseName(dirName(path)) : stem;
};

/** An interface or base class with what implements it in other modules: a change to one is a change to all. */
function seamSets(codebase: Codebase, source: readonly RepoFile[]): WorkingSet[] {
  const seams = new Map<string, { name: string; files: Set<RepoFile> }>();
  for (const file of source) {
    const bases = new Set(file.facts?.symbols.flatMap(({ bases = [] }) => bases));
    for (const { path, symbol } of bases.size > 0 ? file.uses : []) {
      const base = bases.has(symbol) ? codebase.files.get(path) : undefined;
      if (base?.role !== 'source' || base.module === file.module) continue;
      const seam = seams.get(`${path} ${symbol}`) ?? {
        name: splitSpelled(symbol).join('-'),
        files: new Set([base]),
      };
      seams.set(`${path} ${symbol}`, seam);
      seam.files.add(file);
    }
  }
  const sets = Array.from(seams.values(), ({ name, files }) => ({ name, files: [...files] }));
  return ranked(
    sets.filter(({ files }) => files.length > 2 && files.length <= MAX_FILES / 2),
    ({ files }) => files.length,
    ({ name }) => name,
  );
}

function flowSets(codebase: Codebase): WorkingSet[] {
  return keyFlows(codebase, 1).map(({ kind, steps }) => ({
    name: kind === 'program' ? 'startup' : nameAfter((steps[1] ?? steps[0])?.path ?? ''),
    files: steps.flatMap(({ path }) => codebase.files.get(path) ?? []),
  }));
}

/** A much-used file with its users. */
function hubSets(codebase: Codebase): WorkingSet[] {
  return mostUsedFiles(codebase, MIN_SETS)
    .flatMap(({ path }) => codebase.files.get(path) ?? [])
    .map((file) => {
      const users = codebase.getDependents(file.path).filter((edge) => edge.role === 'source' && isUse(edge));
      const files = users.slice(0, 8).flatMap(({ path }) => codebase.files.get(path) ?? []);
      return { name: nameAfter(file.path), files: [...new Set([file, ...files])] };
    });
}

/** Groups files by shared subject, then by interface; if that gives few, by entry point and by key file. */
export function findWorkingSets(codebase: Codebase): WorkingSet[] {
  const source = codebase.files
    .values()
    .filter(({ role, facts, path }) => role === 'source' && facts && !isTooling(path));
  const chosen: WorkingSet[] = [];
  const covered = new Set<RepoFile>();
  const choose = (candidates: readonly WorkingSet[], limit: number): void => {
    for (const set of candidates) {
      const fresh = set.files.filter((file) => !covered.has(file)).length;
      const isNew = /^[\p{L}\p{N}]/u.test(set.name) && !chosen.some(({ name }) => name === set.name);
      if (chosen.length >= limit || !isNew || fresh <= set.files.length / 2) continue;
      chosen.push(set);
      for (const file of set.files) covered.add(file);
    }
  };
  choose([...subjectSets(codebase, source), ...seamSets(codebase, source)], MAX_SETS);
  if (chosen.length < MIN_SETS) choose([...flowSets(codebase), ...hubSets(codebase)], MIN_SETS);
  return chosen;
}
