import { append, groupBy, increment, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';
import { splitSpelled, stemWords } from '../../base/text/words.ts';
import { getTargets } from '../../graph/rank/coupling.ts';
import { mostUsedFiles } from '../../graph/rank/rankings.ts';
import { isUse, testSubject } from '../../graph/reach.ts';
import type { Codebase, RepoFile } from '../../graph/types.ts';
import { isBulk } from '../../source/modules/bulk.ts';
import { isTooling } from '../../source/modules/roles.ts';
import { getFlows } from '../application/flows.ts';
import { findSubjects } from './subjects.ts';

/** Source files that are changed together when one subject is worked on. */
export interface WorkingSet {
  name: string;
  /** The word that the names of its files share, if that is what joins them. */
  word?: string;
  files: RepoFile[];
  /** For a route group or an entity, whose tests may reach it only over HTTP. */
  description?: string;
  tests?: string[];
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

const isNamedAfter = (word: string, name: string): boolean => stemWords(name).join(' ') === word;

/** The file or folder that is named after the subject and nothing else. */
function findAnchor(word: string, path: string): string | undefined {
  const folder = [dirName(dirName(path)), dirName(path)].find((above) => isNamedAfter(word, baseName(above)));
  return folder ?? (isNamedAfter(word, stemName(path)) ? path : undefined);
}

/**
 * The largest set of these files that imports join to one named after the subject, and how many of them reach into
 * another module. Namesakes that never meet, such as two kinds of "token", stay apart.
 */
function linkedAmong(word: string, files: readonly RepoFile[]): { linked: RepoFile[]; crossings: number } {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const neighbours = new Map<RepoFile, RepoFile[]>();
  const crossing = new Set<RepoFile>();
  for (const file of files) {
    for (const target of Array.from(getTargets(file).keys()).flatMap((path) => byPath.get(path) ?? [])) {
      append(neighbours, file, target);
      append(neighbours, target, file);
      if (target.module !== file.module) crossing.add(file);
    }
  }
  const anchors = groupBy(files, ({ path }) => findAnchor(word, path));
  let largest = new Set<RepoFile>();
  for (const [anchor, own] of anchors) {
    if (anchor === undefined || own.some((file) => largest.has(file))) continue;
    const reached = new Set(own);
    for (const file of reached) for (const next of neighbours.get(file) ?? []) reached.add(next);
    if (reached.size > largest.size) largest = reached;
  }
  const linked = files.filter((file) => largest.has(file));
  return { linked, crossings: linked.filter((file) => crossing.has(file)).length };
}

/** A file or folder named after one thing, with the files in other modules that are named for it and joined to it. */
function subjectSets(codebase: Codebase, source: readonly RepoFile[]): WorkingSet[] {
  const folders = new Map(codebase.modules.map(({ spec }) => [spec.name, spec.folder]));
  const byWord = new Map<string, RepoFile[]>();
  for (const file of source)
    for (const word of pathSubjects(file.path, folders.get(file.module ?? ''))) append(byWord, word, file);
  const limit = Math.min(MAX_FILES, Math.max(6, source.length / 4));
  const candidates: (WorkingSet & { score: number })[] = [];
  for (const [word, files] of byWord) {
    if (files.length < 2 || files.length > limit) continue;
    const { linked, crossings } = linkedAmong(word, files);
    if (crossings === 0 || linked.length < files.length / 2) continue;
    const modules = new Set(linked.map(({ module }) => module)).size;
    const lines = linked.reduce((sum, { facts }) => sum + (facts?.lines ?? 0), 0);
    const weight = step(crossings) + step(modules) + step(lines >> 7);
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
  const steps = getFlows(codebase).find(({ route }) => !route)?.steps ?? [];
  const files = [...new Set(steps.flatMap(({ path }) => codebase.files.get(path) ?? []))];
  return files.length > 0 ? [{ name: 'startup', files }] : [];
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

/**
 * An application's route groups and entities. Other code is grouped by shared subject, then by interface; if that
 * gives few, by entry point and by key file.
 */
export function findWorkingSets(codebase: Codebase): WorkingSet[] {
  const source = codebase.files
    .values()
    .filter(({ role, facts, path }) => role === 'source' && facts && !isTooling(path) && !isBulk(path));
  const chosen: WorkingSet[] = [];
  const covered = new Set<RepoFile>();
  const choose = (candidates: readonly WorkingSet[], limit: number): void => {
    for (const set of candidates) {
      const fresh = set.files.filter((file) => !covered.has(file)).length;
      const isNew = /^[\p{L}\p{N}]/u.test(set.name) && !chosen.some(({ name }) => name === set.name);
      if (chosen.length >= limit || !isNew || fresh <= (set.description ? 0 : set.files.length / 2)) continue;
      chosen.push(set);
      for (const file of set.files) covered.add(file);
    }
  };
  choose(findSubjects(codebase), MAX_SETS);
  if (chosen.length > 1) return chosen;
  choose([...subjectSets(codebase, source), ...seamSets(codebase, source)], MAX_SETS);
  if (chosen.length < MIN_SETS) choose([...flowSets(codebase), ...hubSets(codebase)], MIN_SETS);
  return chosen;
}
