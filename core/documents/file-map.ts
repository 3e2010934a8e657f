// BOOT's File Map: the files that the most code uses, each with what it is used for.
import { clip, plain, pointer } from '../base/text/markdown.ts';
import { describes } from '../graph/rank/descriptions.ts';
import { isHiddenPath } from '../graph/rank/hidden.ts';
import { type KeyFile, mostUsedFiles } from '../graph/rank/rankings.ts';
import type { Codebase } from '../graph/types.ts';
import { isLibrary } from '../knowledge/application/declared-types.ts';
import type { Line } from './budget.ts';
import { countNewWords, isTellingName } from './novelty.ts';
import { dropSubject, nameList } from './phrases.ts';

const FILES = 6;
const MAX_ASIDE = 120;
const MIN_MEMBERS = 3;
const FEW_LINES = 3;
/** "Migrate the database" needs its first word. */
const ORDER = /^\w+ (an?|the|all) /;
const REMARK = /^(There (is|are)|Note|If|When)\b/;

/** What its main symbol is for: in its authors' words, or else by what it can do. */
function describeMain({ path, exports: [main = ''], doc = '', members }: KeyFile, isPlaced: boolean): string {
  const said = dropSubject(doc, main)
    .replace(`${main} `, (name, at) => (at === 0 && !ORDER.test(doc) ? '' : name))
    .replace(/^This (function|method) (is )?|\.$/g, '');
  // A sentence that is cut short, or that is little more than the name, is worse than none.
  if (
    said.length <= MAX_ASIDE &&
    describes(said) &&
    !REMARK.test(said) &&
    countNewWords(said, `${path} ${main}`) > 1
  )
    return plain(said);
  return !isPlaced && members.length >= MIN_MEMBERS ? `with ${nameList(members, 4)}` : '';
}

/** Much code uses a function that does nothing, which says nothing of its file. */
const dropNoop = (file: KeyFile): KeyFile =>
  /^no_?op$/i.test(file.exports[0] ?? '')
    ? { ...file, exports: file.exports.slice(1), doc: undefined, members: [] }
    : file;

/** Undefined where it would only give stray names, or repeat the path or the names that another section has placed there. */
function renderFile(file: KeyFile, isPlaced: boolean): Line | undefined {
  const { path, exports } = file;
  if (file.isSample) return undefined;
  const aside = describeMain(file, isPlaced);
  if (!aside && (isPlaced || exports.length < 2 || !exports.some((name) => isTellingName(name, path))))
    return undefined;
  const names = exports.map(
    (name, place) => plain(clip(name, 60)) + (place === 0 && aside ? ` (${aside})` : ''),
  );
  return { text: `- ${pointer(path)}: ${names.join(', ')}`, cites: [path] };
}

/** In a short map, the files of which there is nothing to say share the last line. `placed` holds those that other sections name. */
export function renderFileMap(codebase: Codebase, placed: ReadonlySet<string>): Line[] {
  const offered = mostUsedFiles(codebase, 2 * FILES)
    .map(dropNoop)
    .filter(({ exports }) => exports.length > 0);
  const open = isLibrary(codebase) ? offered.filter(({ path }) => !isHiddenPath(path)) : offered;
  // A base and its subtype may have one comment.
  const files = (open.length > 0 ? open : offered)
    .filter(({ doc }, place, all) => !doc || all.findIndex((other) => other.doc === doc) === place)
    .slice(0, FILES);
  const lines = files.map((file) => renderFile(file, placed.has(file.path)));
  const told = lines.flatMap((line) => line ?? []);
  const bare = files.flatMap(({ path }, place) => (lines[place] || placed.has(path) ? [] : path));
  const rest = { text: `- Much used: ${bare.map((path) => pointer(path)).join(', ')}`, cites: bare };
  return bare.length > 0 && told.length < FEW_LINES ? [...told, rest] : told;
}
