// A module's files and folders as a short list, the weightiest first.
import { groupBy, ranked, step } from '../base/text/order.ts';
import { baseName, dirName, sharedFolder } from '../base/text/path.ts';
import { stemWords } from '../base/text/words.ts';
import { getCodeFiles, type RankedFile, rankByUse } from '../graph/rank/usage.ts';
import type { ModuleView, RepoFile } from '../graph/types.ts';
import { findBulk, isBulk, withoutPlatform } from '../source/modules/bulk.ts';
import { isHousekeeping } from './module/known-files.ts';
import { isTellingName } from './novelty.ts';
import { countThatFits, listed } from './phrases.ts';

const MAX_FILES = 6;
const MAX_SUBJECTS = 9;
/** In a module of no more files, each comes with several of its symbols. */
const FEW_FILES = 2;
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
  const telling = files.filter(({ path }) => !MARKER.test(path) && !isHousekeeping(path));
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

const listNames = (names: readonly string[]): string => listed(names, countThatFits(names, MAX_FILES, 12));

export const listParts = (files: readonly RepoFile[], weigh: Weigh): string =>
  listNames(rankParts(files, weigh).map(([name]) => name));

export const byCount = (own: readonly RepoFile[]): number => step(own.length);

/** Its name, with those of its main symbols that add to it. */
function describeFile({ file: { path }, symbols }: RankedFile, limit: number): string {
  const offered = symbols.filter(({ symbol }) => symbol.exported);
  const names = (
    offered.length > 0 ? offered : symbols.filter(({ symbol }) => symbol.kind === 'function')
  ).flatMap(({ symbol: { name, kind } }) =>
    (kind !== 'variable' || stemWords(name).length > 1) && /[a-z]/.test(name) && isTellingName(name, path)
      ? name
      : [],
  );
  const shown = limit > 1 ? listed(names, limit) : names[0];
  return shown ? `${baseName(path)} (${shown})` : baseName(path);
}

/** The most used first, and without migrations and the like. */
export const listOwnSource = (view: ModuleView): RankedFile[] =>
  rankByUse(view).filter(({ file }) => file.role === 'source' && !isBulk(file.path));

/** Its source files and folders, the most used and the biggest first. */
function rankSource(view: ModuleView): Part[] {
  const scores = new Map(rankByUse(view).map(({ file, score }) => [file, score]));
  const weigh: Weigh = (own) =>
    own.reduce((best, file) => Math.max(best, scores.get(file) ?? 0), 0) + byCount(own);
  return rankParts(getCodeFiles(view), weigh);
}

/** Each file comes with its main symbol, where others use that and the file's name does not give it away. */
export function listContents(view: ModuleView): string {
  const code = rankByUse(view).filter(({ file }) => file.role === 'source');
  if (code.length === 0) return listParts(view.files, byCount);
  const telling = code.filter(({ file, symbols }) => symbols.length > 0 || !MARKER.test(file.path));
  if (code.length <= FEW_FILES)
    return (telling.length > 0 ? telling : code).map((file) => describeFile(file, 3)).join(', ');
  const names = rankSource(view)
    .slice(0, MAX_FILES + 1)
    .map(([name, [first]]) => {
      const own = name.endsWith('/') ? undefined : code.find(({ file }) => file === first);
      const main = own?.symbols[0];
      return own && main?.isPublic && /^(class|struct|function)$/.test(main.symbol.kind)
        ? describeFile({ ...own, symbols: [main] }, 1)
        : name;
    });
  return listed(names, countThatFits(names, MAX_FILES, 16));
}

/** What its files and folders are about: their names, without the extension and the `ending` that they share. */
export function listSubjects(view: ModuleView, ending = ''): string {
  const shared = new RegExp(`[-_.]?${ending}$`, 'i');
  const names = rankSource(view).map(([name]) =>
    name.endsWith('/') ? name : name.replace(/\.\w+$/, '').replace(shared, ''),
  );
  const subjects = [...new Set(names)].filter((name) => !NO_SUBJECT.test(name.replace('/', '')));
  return subjects.length > 0
    ? listed(subjects, countThatFits(subjects, MAX_SUBJECTS, 10))
    : listContents(view);
}

/** Its folders, the biggest and most used first; '' where they are only one for each platform. */
export function listFolders(view: ModuleView): string {
  const names = rankSource(view).flatMap(([name]) => (name.endsWith('/') ? name : []));
  return listed(names, countThatFits(names, MAX_SUBJECTS, 10));
}
