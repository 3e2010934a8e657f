import { liveQuery, query } from '../../base/query/query.ts';
import { increment, sortedUnique, step } from '../../base/text/order.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
import { isBulk } from '../../source/modules/bulk.ts';
import { isPlumbing, isTooling, isTypeStub } from '../../source/modules/roles.ts';
import { FRAME } from '../../source/snapshot/types.ts';
import { CODEBASE, type Codebase, type ModuleView, type RepoFile } from '../types.ts';
import { moduleQuery } from '../views.ts';
import { getDependencies } from './coupling.ts';
import { isTelling } from './descriptions.ts';
import { type EntryPoint, findEntryPoints, isBesideProduct, isNamedEntry, packageFolder } from './entries.ts';
import { isHiddenName } from './hidden.ts';
import { listMembers } from './members.ts';
import { edgesInto } from './test-edges.ts';
import { type RankedFile, type RankedSymbol, rankByUse } from './usage.ts';

// Rankings over a whole codebase. Each merges short lists that are remembered per module.

const SHORTLIST = 12;

/** The best few of many short lists that are each in order; the earlier of two equals wins. */
function best<T>(
  codebase: Codebase,
  toList: (view: ModuleView) => T[],
  score: (item: T) => number,
  limit: number,
): T[] {
  const kept: T[] = [];
  for (const view of codebase.modules) {
    for (const item of toList(view)) {
      if (kept.length === limit && score(item) <= score(kept[limit - 1] as T)) break;
      const place = kept.findLastIndex((other) => score(other) >= score(item)) + 1;
      kept.splice(place, 0, item);
      kept.length = Math.min(kept.length, limit);
    }
  }
  return kept;
}

const isProduct = ({ file, symbols }: RankedFile): boolean =>
  file.role === 'source' && symbols.length > 0 && !isTooling(file.path) && !isBulk(file.path);
const radius = ({ userModules, reach }: RankedFile): number => 2 * step(userModules.length) + reach;

/** A list of exports with a few of its own is not where anything is done. */
const mostlyPassesOn = ({ file, symbols }: RankedFile): boolean =>
  file.uses.filter(({ reexport }) => reexport).length > 4 * symbols.length;
const keyScore = ({ file, score }: RankedFile): number => (isPlumbing(file.path) ? 0.85 * score : score);

export interface KeyFile {
  path: string;
  score: number;
  /** The names of its most used exports. */
  exports: string[];
  /** What the first of them says of itself. */
  doc?: string;
  /** The most used members of the first. */
  members: string[];
  /** They are a few of many peers, and none is what the file is for. */
  isSample: boolean;
}

export interface SharedFile {
  path: string;
  radius: number;
  userModules: string[];
  /** The names that other modules take from it, the most used first. */
  taken: string[];
}

/** Those that other files use, without the incidental ones beside them. */
function pickMainSymbols({ file, symbols }: RankedFile): RankedSymbol[] {
  const subject = stemWords(stemName(file.path)).join();
  const isType = ({ symbol }: RankedSymbol): boolean => symbol.kind === 'struct' || symbol.kind === 'class';
  const weigh = (own: RankedSymbol): number =>
    own.score + (isType(own) && stemWords(own.symbol.name).join() === subject ? 3 : 0);
  const used = symbols
    .filter((own) => own.symbol.exported || (isType(own) && own.scoreUse(own.symbol.name) > 0))
    .filter(({ symbol }) => !isHiddenName(symbol.name))
    .sort((a, b) => weigh(b) - weigh(a));
  const least = 0.6 * (used[0]?.score ?? 0);
  return used
    .filter(
      ({ symbol, score, scoreUse }, place) => place === 0 || (score >= least && scoreUse(symbol.name) > 0),
    )
    .slice(0, 3);
}

const MANY_EXPORTS = 12;

function isSample({ file, symbols }: RankedFile, shown: readonly RankedSymbol[]): boolean {
  const subject = stemWords(stemName(file.path));
  const isSubject = ({ symbol: { name, kind } }: RankedSymbol): boolean =>
    /^(class|struct|trait|module|variable)$/.test(kind) ||
    stemWords(name).some((word) => subject.includes(word));
  return symbols.filter(({ symbol }) => symbol.exported).length > MANY_EXPORTS && !shown.some(isSubject);
}

function asKeyFile(ranked: RankedFile): KeyFile {
  const shown = pickMainSymbols(ranked);
  return {
    path: ranked.file.path,
    score: keyScore(ranked),
    exports: shown.map(({ symbol }) => symbol.name),
    isSample: isSample(ranked, shown),
    doc: [shown[0]?.symbol.doc].find(isTelling),
    members: shown
      .slice(0, 1)
      .flatMap(listMembers)
      .filter((name) => name !== 'new')
      .slice(0, 5),
  };
}

const getKeyFiles = moduleQuery('keyFiles', (view: ModuleView) =>
  rankByUse(view)
    .slice(0, 3 * SHORTLIST)
    .filter((ranked) => isProduct(ranked) && !mostlyPassesOn(ranked))
    .sort((a, b) => keyScore(b) - keyScore(a))
    .slice(0, SHORTLIST)
    .map(asKeyFile),
);

const listTaken = ({ symbols }: RankedFile): string[] =>
  symbols
    .filter(({ isPublic, scoreUse, symbol }) => isPublic && scoreUse(symbol.name) > 0)
    .sort((a, b) => b.scoreUse(b.symbol.name) - a.scoreUse(a.symbol.name))
    .map(({ symbol }) => symbol.name);

/** None where type stubs and re-exports are its only users. Beside real users, a re-export breaks with it too. */
function listUserModules(view: ModuleView, { file, userModules }: RankedFile): string[] {
  const edges = edgesInto(view).filter(
    ({ target, role, module, path }) =>
      target === file.path && role === 'source' && module !== file.module && !isTypeStub(path),
  );
  const users = edges.flatMap(({ module = '', symbols, link }) =>
    userModules.includes(module) && (symbols.length > 0 || (link && !link.reexport)) ? module : [],
  );
  const passing = edges.flatMap(({ module, link, reexports }) =>
    module && link && reexports.length > 0 ? module : [],
  );
  return users.length > 0 ? sortedUnique([...users, ...passing]) : [];
}

const getSharedFiles = moduleQuery('sharedFiles', (view: ModuleView) =>
  rankByUse(view)
    .filter((ranked) => isProduct(ranked) && ranked.userModules.length > 0)
    .sort((a, b) => radius(b) - radius(a))
    .slice(0, 4)
    .map(
      (ranked): SharedFile => ({
        path: ranked.file.path,
        radius: radius(ranked),
        userModules: listUserModules(view, ranked),
        taken: mostlyPassesOn(ranked) ? [] : listTaken(ranked).slice(0, 4),
      }),
    )
    .filter(({ userModules }) => userModules.length > 0),
);

/** How many source modules lie in or under each folder. */
const getModulesUnder = liveQuery(FRAME, 'modulesUnder', ({ map }) => {
  const counts = new Map<string, number>();
  for (const { role, folder } of map.modules) {
    if (role !== 'source') continue;
    for (let above = folder; above; above = dirName(above)) increment(counts, above);
    increment(counts, '');
  }
  return counts;
});

/** One file among many that can also be run, as a demo, is no way in. */
const waysInto = moduleQuery('waysIn', (view: ModuleView) => {
  const { frame, files } = view;
  const source = files.filter(({ role }) => role === 'source');
  const isEntrance = ({ file }: EntryPoint): boolean =>
    isNamedEntry(frame, file.path) ||
    source.length < 4 ||
    /main|cli(?!ent)|app(?!e)|server|program/i.test(baseName(file.path));
  return findEntryPoints(frame, source)
    .filter((entry) => isEntrance(entry) && !isBesideProduct(frame, entry.file))
    .map(({ file, kind, score }) => ({
      path: file.path,
      kind,
      score,
      home: packageFolder(frame, file.path),
      // A thin host project stands for all the modules that it brings together.
      hosted: score > 0 && kind === 'program' ? step(getDependencies(view).length) : 0,
      breadth: step(file.uses.length) / 10,
    }));
});

/** Those of a big package first. */
const listEntries = query(CODEBASE, 'entries', (codebase, module) =>
  waysInto
    .named(codebase, module)
    .map(({ path, kind, score, home, hosted, breadth }) => {
      const size = Math.max(step(getModulesUnder(codebase.frame).get(home) ?? 0), hosted);
      return { path, kind, score: score && score + size + breadth };
    })
    .sort((a, b) => b.score - a.score)
    .slice(0, SHORTLIST),
);

/** The source files that matter most, by use and size. */
export function mostUsedFiles(codebase: Codebase, limit: number): KeyFile[] {
  return best(codebase, getKeyFiles, ({ score }) => score, limit);
}

/** The files that the most other modules use. */
export function mostSharedFiles(codebase: Codebase, limit: number): SharedFile[] {
  return best(codebase, getSharedFiles, (shared) => shared.radius, limit);
}

/** Where the product starts. Tooling counts only where there is nothing else. */
export function entryPoints(codebase: Codebase, limit: number): EntryPoint[] {
  const entries = best(
    codebase,
    (view) => listEntries(codebase, view.spec.name),
    ({ score }) => score,
    limit,
  ).map(({ path, kind, score }) => ({
    file: codebase.files.get(path) as RepoFile,
    kind,
    score,
  }));
  return entries[0]?.score ? entries.filter(({ score }) => score > 0) : entries;
}
