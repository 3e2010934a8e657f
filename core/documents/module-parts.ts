// A module's files and folders as a short list, the weightiest first.
import { memoize } from '../base/memo.ts';
import { countEach, groupBy, ranked, step } from '../base/text/order.ts';
import { baseName, dirName, sharedFolder } from '../base/text/path.ts';
import { getCodeFiles, type RankedFile, rankByUse } from '../graph/rank/usage.ts';
import type { ModuleView, RepoFile } from '../graph/types.ts';
import { findBulk, isBulk, withoutPlatform } from '../source/modules/bulk.ts';
import { listHighlights } from './module/highlights.ts';
import { isHousekeeping } from './module/known-files.ts';
import { listFitting, markCut } from './phrases.ts';

const MAX_FILES = 6;
const MAX_DECLARING = 3;
const MAX_SUBJECTS = 9;
/** In a module of no more files, each comes with more of its symbols. */
const FEW_FILES = 2;
const FILES_WITH_METHODS = 12;
/** Names that any module's parts may have. */
const GENERIC =
  /^(index|types?|constants?|utils?|helpers?|shared|common|internal|lib|components|hooks|errors?|doc)[./]/i;
const MARKER = /(^|\/)(__init__\.py|(module|package)-info\.java)$|-env\.d\.ts$/;
/** What is left of `application_helper.rb` or `BaseService.php` names no subject. */
const NO_SUBJECT = /^(application|base|abstract|index|mod|contracts|concerns|i)?$/i;

type Part = [name: string, files: RepoFile[]];
type Weigh = (own: readonly RepoFile[]) => number;

/** The files by what holds them directly under their common folder. One folder with most of them is opened. */
export function splitParts(files: readonly RepoFile[]): Part[] {
  const folder = sharedFolder(files);
  const parts = groupBy(files, ({ path }) => {
    const rest = path.slice(folder ? folder.length + 1 : 0);
    return rest.slice(0, rest.indexOf('/') + 1) || rest;
  });
  const hasSeveralFolders = [...parts.keys()].filter((name) => name.endsWith('/')).length > 1;
  return [...parts].flatMap(([name, own]): Part[] => {
    if (!name.endsWith('/') || (parts.size > 3 && name !== 'src/') || own.length <= files.length / 2)
      return [[name, own]];
    // Beside another folder, its folders would pass for that one's neighbours.
    const prefix = hasSeveralFolders && dirName(sharedFolder(own)) === folder ? name : '';
    return splitParts(own).map(([inner, members]) => [inner.endsWith('/') ? prefix + inner : inner, members]);
  });
}

/** The weightiest first; folders end in a slash. */
function rankParts(files: readonly RepoFile[], weigh: Weigh): Part[] {
  const top = sharedFolder(files);
  // A Python package may have all its code in `__init__.py`.
  const isPackage = ({ path, facts }: RepoFile): boolean =>
    path.endsWith('__init__.py') && !!facts?.symbols.length && dirName(path) !== top;
  const telling = files.filter(
    (file) => isPackage(file) || (!MARKER.test(file.path) && !isHousekeeping(file.path)),
  );
  const parts = splitParts(telling.length > 0 ? telling : files);
  const ordered = ranked(
    parts,
    ([name, own]) => (name.startsWith('.') || findBulk(own) ? -1 : weigh(own)),
    ([name]) => name,
  );
  const versions = Array.from(
    groupBy(ordered, ([name]) => withoutPlatform(name)).values(),
    ([first]) => first,
  );
  // Of one folder for each platform, the weightiest is opened.
  if (versions.length === 1 && versions[0]?.[0].endsWith('/') && parts.length > 1)
    return rankParts(versions[0][1], weigh);
  return versions.filter((first) => first !== undefined);
}

const listNames = (names: readonly string[]): string => listFitting(names, MAX_FILES, 12);

export const listParts = (files: readonly RepoFile[], weigh: Weigh): string =>
  listNames(rankParts(files, weigh).map(([name]) => name));

export const byCount = (own: readonly RepoFile[]): number => step(own.length);

function annotate(name: string, details: readonly string[], limit: number, total = details.length): string {
  const shown = listFitting(details, limit, 14);
  return shown ? `${name} (${markCut(shown, details.length < total)})` : name;
}

/** The most used first, and without migrations and the like. */
export const listOwnSource = memoize((view: ModuleView): readonly RankedFile[] =>
  rankByUse(view).filter(({ file }) => file.role === 'source' && !isBulk(file.path)),
);

const putGenericLast = (parts: Part[]): Part[] =>
  parts.sort(([a], [b]) => Number(GENERIC.test(a)) - Number(GENERIC.test(b)));

/** Its source files and folders, the most used and the biggest first. */
function rankSource(view: ModuleView, files: readonly RepoFile[] = getCodeFiles(view)): Part[] {
  const scores = new Map(rankByUse(view).map(({ file, score }) => [file, score]));
  const weigh: Weigh = (own) =>
    own.reduce((best, file) => Math.max(best, scores.get(file) ?? 0), 0) + byCount(own);
  return rankParts(files, weigh);
}

/** Other modules use the symbol of this name, or the type whose used member it is. */
function isOffered({ symbols }: RankedFile, name: string): boolean {
  const declared = symbols.find(({ symbol }) => symbol.name === name);
  return declared ? declared.isPublic : symbols.some((own) => own.isPublic && own.scoreUse(name) > 0);
}

/** Each file comes with what others take from it, and so does a folder whose name says nothing. */
export function listContents(view: ModuleView): string {
  const code = rankByUse(view).filter(({ file }) => file.role === 'source');
  if (code.length === 0) return listParts(view.files, byCount);
  const telling = code.filter(({ file, symbols }) => symbols.length > 0 || !MARKER.test(file.path));
  if (code.length <= FEW_FILES)
    return (telling.length > 0 ? telling : code)
      .map((own) => annotate(baseName(own.file.path), listHighlights(own, true), code.length > 1 ? 3 : 5))
      .join(', ');
  // Peers that fill in one interface, or parts of one class, would all show the same names.
  const declared = countEach(
    code.flatMap(({ file }) => [...new Set(file.facts?.symbols.map(({ name }) => name))]),
  );
  const describe = ([name, files]: Part): string => {
    const own = code.filter(({ file }) => files.includes(file));
    const details = !name.endsWith('/')
      ? own.flatMap((file) => listHighlights(file, code.length <= FILES_WITH_METHODS))
      : GENERIC.test(name)
        ? own.flatMap(({ symbols: [main] }) => (main?.symbol.exported ? main.symbol.name : []))
        : [];
    const all = [...new Set(details)];
    const distinctive = all.filter(
      (detail) =>
        (declared.get(detail) ?? 0) <= MAX_DECLARING &&
        (name.endsWith('/') || own.some((file) => isOffered(file, detail))),
    );
    return annotate(name, distinctive, 2, all.length);
  };
  const names = putGenericLast(rankSource(view))
    .slice(0, MAX_FILES + 1)
    .map(describe);
  return listFitting(names, MAX_FILES, 22);
}

/** What these of its files are about: their names, without the extension and the `ending` that they share. */
export function listSubjects(
  view: ModuleView,
  members: readonly RankedFile[],
  ending = '',
  given?: readonly string[],
): string {
  const chosen = new Set(members.map(({ file }) => file));
  // Parts are split from files in the order of their paths.
  const files = getCodeFiles(view).filter((file) => chosen.has(file));
  const shared = new RegExp(`[-_.+]?${ending}$`, 'i');
  const names = rankSource(view, files).map(([name]) =>
    name.endsWith('/') ? name : name.replace(/\.\w+$/, '').replace(shared, ''),
  );
  const subjects = given ?? [...new Set(names)].filter((name) => !NO_SUBJECT.test(name.replace('/', '')));
  return subjects.length > 0 ? listFitting(subjects, MAX_SUBJECTS, 10) : listParts(files, byCount);
}

/** Its folders, the biggest and most used first; '' where they are only one for each platform. */
export function listFolders(view: ModuleView): string {
  const names = putGenericLast(rankSource(view)).flatMap(([name]) => (name.endsWith('/') ? name : []));
  return listFitting(names, MAX_SUBJECTS, 10);
}
