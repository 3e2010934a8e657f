// Who is affected by a change to an export, and who has not caught up with it.

import type { Repository } from '../base/git/repository.ts';
import { memoize } from '../base/memo.ts';
import { groupBy, ranked } from '../base/text/order.ts';
import { baseName, dirName } from '../base/text/path.ts';
import type { Codebase, Dependent, ModuleView, RepoFile, Use } from '../graph/types.ts';
import { moduleQuery } from '../graph/views.ts';
import type { CodeSymbol, Import } from '../syntax/facts/types.ts';
import { findLanguage } from '../syntax/languages/index.ts';
import { type ExportChange, type FileDelta, isConstructor } from './change.ts';
import { readTexts } from './texts.ts';

export interface ApiImpact extends ExportChange {
  /** The files that use it; for one that is gone, those that still ask for it or did at the baseline. */
  users: Pick<Dependent, 'path' | 'role' | 'module'>[];
  /** Users that it may have broken: callers that did not change, or importers of what is gone. */
  stale: string[];
}

const MAX_SEARCHED_FILES = 100;

const importStem = (path: string): string => {
  const stem = baseName(path).replace(/\.\w+$/, '');
  return /^(index|__init__|mod)$/.test(stem) ? baseName(dirName(path)) : stem;
};

/** Whether an import's last part is a file's name, or its folder's as in Go. */
function seemsToName(specifier: string, path: string): boolean {
  const last = specifier
    .replace(/\.[cm]?[jt]sx?$/, '')
    .split(/[/.:\\]/)
    .at(-1);
  return (
    last === importStem(path) || (!!findLanguage(path)?.importsFolders && last === baseName(dirName(path)))
  );
}

const withBrokenImports = moduleQuery('withBrokenImports', ({ files }: ModuleView) =>
  files.flatMap(({ path, broken }) => (broken.length > 0 ? path : [])),
);

const findBrokenImporters = (
  { modules, files }: Codebase,
  matches: (imported: Import) => boolean,
): RepoFile[] =>
  modules
    .flatMap(withBrokenImports)
    .flatMap((path) => files.get(path) ?? [])
    .filter(({ broken, role }) => role !== 'fixture' && broken.some(matches));

/** Files whose imports no longer resolve and name this path, which is gone. */
export const importersOfMissing = (codebase: Codebase, path: string): string[] =>
  findBrokenImporters(codebase, ({ specifier }) => seemsToName(specifier, path)).map((file) => file.path);

/** Most languages let some files reach a private name. */
function isOutOfReach({ files }: Codebase, { path, symbol }: Use): boolean {
  const { language, facts } = files.get(path) ?? {};
  return (
    language?.isReachedByExportsOnly === true &&
    !facts?.symbols.some(({ name, exported }) => name === symbol && exported)
  );
}

const importedAs = (symbol: CodeSymbol | undefined, name: string): string[] => symbol?.exportedAs ?? [name];

/** Files that import a name from `path`, directly or through a file that passes it on, and do not get it. */
function findStaleImporters(codebase: Codebase, path: string, names: readonly string[]): string[] {
  const barrels = codebase.files.has(path)
    ? codebase.getDependents(path).filter(({ link }) => link?.reexport)
    : findBrokenImporters(
        codebase,
        ({ specifier, reexport }) => Boolean(reexport) && seemsToName(specifier, path),
      );
  const asking = [path, ...barrels.map((barrel) => barrel.path)].flatMap((target) =>
    codebase.getDependents(target).filter((dependent) => {
      const file = codebase.files.get(dependent.path);
      const asks = file?.links.some(
        (link) => link.to === target && link.names.some(({ name }) => names.includes(name)),
      );
      return asks && !file?.uses.some((use) => names.includes(use.symbol) && !isOutOfReach(codebase, use));
    }),
  );
  return [...new Set(asking.map((dependent) => dependent.path))];
}

function impactOfLoss(codebase: Codebase, change: ExportChange, files: readonly FileDelta[]): ApiImpact {
  const names = importedAs(change.before, change.from ?? change.name);
  const { path } = change.file;
  const stale = change.before?.parent ? [] : findStaleImporters(codebase, path, names);
  const former = files.filter(({ before }) =>
    before?.facts?.imports.some(
      (imported) =>
        imported.names.some(({ name }) => names.includes(name)) && seemsToName(imported.specifier, path),
    ),
  );
  // Its file is gone, and maybe the front file through which they knew it.
  const stranded = change.file.after
    ? []
    : findBrokenImporters(
        codebase,
        (imported) =>
          imported.names.some(({ name }) => names.includes(name)) &&
          [path, dirName(path)].some((place) => seemsToName(imported.specifier, place)),
      );
  const asking = stale.flatMap((user) => codebase.files.get(user) ?? []);
  return { ...change, users: [...asking, ...stranded, ...former], stale };
}

const usersBySymbol = memoize((dependents: readonly Dependent[]) =>
  groupBy(
    dependents.flatMap((dependent) => dependent.symbols.map((symbol) => ({ symbol, dependent }))),
    ({ symbol }) => symbol,
  ),
);

function findUsers(codebase: Codebase, { file, after, before }: ExportChange): Dependent[] {
  const symbol = after ?? before;
  const bySymbol = usersBySymbol(codebase.getDependents(file.path));
  const uses = bySymbol.get(symbol?.parent ?? symbol?.name ?? '') ?? [];
  return uses.map(({ dependent }) => dependent);
}

/** The graph knows who uses a class. Which of them use one member takes a look at their text. */
function narrowToMembers(repo: Repository, codebase: Codebase, impacts: readonly ApiImpact[]): void {
  const members = impacts.filter(({ before, after }) => (before ?? after)?.parent);
  const searched = members.filter(({ before, compatible }) => before && !compatible);
  const getBlob = (path: string): string | undefined => codebase.files.get(path)?.blob;
  const blobs = new Set(searched.flatMap(({ users }) => users.map(({ path }) => getBlob(path))));
  const texts = readTexts(repo, [...blobs].slice(0, MAX_SEARCHED_FILES));
  for (const impact of members) {
    const { before } = impact;
    const name =
      before &&
      (isConstructor(before)
        ? `\\b${before.parent?.replace(/\W/g, '\\$&')}[(<]`
        : `[.>:]${before.name.replace(/\W/g, '\\$&')}\\b`);
    const mention = name && searched.includes(impact) ? new RegExp(name) : undefined;
    impact.users = impact.users.filter(({ path }) => mention?.test(texts.get(getBlob(path) ?? '') ?? ''));
  }
}

/** A package's front file may also gather its exports in an object, which calls none of them. */
function passesOn({ files }: Codebase, path: string, symbol: string): boolean {
  const links = files.get(path)?.links ?? [];
  return links.some(({ reexport, names }) => reexport && names.some(({ name }) => name === symbol));
}

const isCallable = ({ kind }: CodeSymbol): boolean =>
  kind === 'function' || kind === 'method' || kind === 'macro';

function weighImpact({ kind, compatible, users, stale, after, before }: ApiImpact): number {
  const breaks = kind !== 'added' && kind !== 'moved' && !compatible;
  const symbol = before ?? after;
  const base = (breaks ? 3 : kind === 'changed' ? 2 : 1) + (symbol && isCallable(symbol) ? 1 : 0);
  return (
    base + (stale.length > 0 ? 10 : 0) + Math.log2(1 + users.filter(({ role }) => role === 'source').length)
  );
}

/** The most consequential first. */
export function rankImpacts(
  repo: Repository,
  codebase: Codebase,
  files: readonly FileDelta[],
  changes: readonly ExportChange[],
): ApiImpact[] {
  const impacts = changes.map((change): ApiImpact => {
    const isGone = (change.kind === 'removed' || change.kind === 'renamed') && !change.before?.parent;
    if (isGone) return impactOfLoss(codebase, change, files);
    const left = change.after?.parent ? undefined : change.from;
    const stale = left ? findStaleImporters(codebase, left, importedAs(change.before, change.name)) : [];
    return { ...change, users: findUsers(codebase, change), stale };
  });
  narrowToMembers(repo, codebase, impacts);
  const edited = new Set(files.filter(({ cosmetic }) => !cosmetic).map(({ path }) => path));
  for (const impact of impacts) {
    const { kind, before, compatible, users } = impact;
    const breaksCalls = kind === 'changed' ? !compatible : kind !== 'moved' && before?.parent;
    if (!before || !isCallable(before) || !breaksCalls || impact.stale.length > 0) continue;
    const unchanged = users.filter(({ path }) => !edited.has(path) && !passesOn(codebase, path, before.name));
    impact.stale = ranked(
      unchanged,
      ({ role }) => Number(role === 'source'),
      ({ path }) => path,
    ).map(({ path }) => path);
  }
  return ranked(impacts, weighImpact, ({ file, name }) => `${file.path} ${name}`);
}
