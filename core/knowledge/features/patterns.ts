// A feature's files as a few folders and globs, which also take in the files that come later.
import { escapeGlob, globMatcher } from '../../base/text/globs.ts';
import { groupBy, ranked, sortedUnique } from '../../base/text/order.ts';
import { baseName, dirName, isInside } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
import { listBelow } from '../../source/snapshot/by-folder.ts';
import type { Frame } from '../../source/snapshot/types.ts';

const MAX_PATTERNS = 12;
const MIN_FILES = 3;
/** The share of the source that a pattern takes in which must be the feature's own. */
const MOST = 0.8;

const literal = (path: string): string => (/[*?]/.test(path) ? escapeGlob(path) : path).replace(/^!/, './!');

function isMostlyOwn({ map }: Frame, taken: readonly string[], own: ReadonlySet<string>): boolean {
  const sources = taken.filter((path) => map.getRole(path) === 'source');
  const judged = sources.length > 0 ? sources : taken;
  return judged.filter((path) => own.has(path)).length >= judged.length * MOST;
}

/** The highest of the two folders above a file that is named after the subject, or that the feature all but fills. */
function findFolders(frame: Frame, own: ReadonlySet<string>, word: string): string[] {
  const isOwn = (folder: string): boolean => {
    if (stemWords(baseName(folder)).includes(word)) return true;
    const count = [...own].filter((path) => isInside(folder, path)).length;
    return count >= MIN_FILES && isMostlyOwn(frame, listBelow(frame.tree, folder), own);
  };
  const near = sortedUnique([...own].flatMap((path) => [dirName(path), dirName(dirName(path))]));
  const folders = near.filter((folder) => folder && isOwn(folder));
  return folders.filter((folder) => !folders.some((other) => isInside(other, folder)));
}

/** `src/mail/invoice*`, or with the word further in, `app/*Invoice*`. */
function findGlob(
  frame: Frame,
  files: readonly string[],
  own: ReadonlySet<string>,
  word: string,
): string | undefined {
  const folder = dirName(files[0] ?? '');
  const names = files.map(baseName);
  const at = names[0]?.toLowerCase().indexOf(word) ?? -1;
  const spelled = word && at >= 0 ? (names[0] ?? '').slice(at, at + word.length) : '';
  const matching = names.filter((name) => spelled && name.includes(spelled));
  if (!folder || matching.length < 2) return undefined;
  const glob = `${escapeGlob(folder)}/${matching.every((name) => name.startsWith(spelled)) ? '' : '*'}${spelled}*`;
  return isMostlyOwn(frame, listBelow(frame.tree, folder).filter(globMatcher([glob])), own)
    ? glob
    : undefined;
}

/** `paths` come with the most important first, and where patterns are too many, the last go. */
export function proposePatterns(frame: Frame, paths: readonly string[], word: string): string[] {
  const own = new Set(paths);
  const folders = findFolders(frame, own, word);
  const loose = paths.filter((path) => !folders.some((folder) => isInside(folder, path)));
  const globs = [...groupBy(new Set(loose), dirName).values()].flatMap(
    (files) => findGlob(frame, files, own, word) ?? [],
  );
  const isGlobbed = globMatcher(globs);
  const wide = [
    ...folders.map((folder) => ({
      pattern: `${literal(folder)}/`,
      size: paths.filter((path) => isInside(folder, path)).length,
    })),
    ...globs.map((pattern) => ({ pattern, size: loose.filter(globMatcher([pattern])).length })),
  ];
  const patterns = [
    ...ranked(
      wide,
      ({ size }) => size,
      ({ pattern }) => pattern,
    ).map(({ pattern }) => pattern),
    ...new Set(loose.filter((path) => !isGlobbed(path)).map(literal)),
  ];
  return patterns.slice(0, MAX_PATTERNS).sort();
}
