// Finds, without parsing, the files that could have lost a named symbol.
import { blobSizes, streamBlobs } from '../../base/git/blobs.ts';
import type { FileChange } from '../../base/git/changes.ts';
import { compose, matchWord } from '../../base/text/compose.ts';
import { decodeText } from '../../base/text/decode.ts';
import { groupBy } from '../../base/text/order.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { treeRoles } from './roles.ts';
import type { Scene } from './scene.ts';

export const MAX_SCREENED_BYTES = 1024 * 1024;
const MAX_HISTORY_BYTES = 64 * 1024 * 1024;
/** Past this many changes, only each file's first and last state are compared. */
const SEPARATE_CHANGES = { brief: 100, full: 1500 };
const COMMENT_OR_STRING = /(^|\s)(\/\/|#\s|\/\*).*|^\s*\*.*|"[^"]{0,200}"|'[^']{0,200}'/g;
const MAX_RATED_LENGTH = 300;

/** Of the old versions that hold a name, so many are parsed. A library's name may be in thousands. */
const MAX_LEADS = 12;
export const DECLARING_WORD =
  /class|interface|struct|enum|trait|type|record|const|def|fn|fun|func|function|void/;

/** An old version of a file that holds a name which the file's code no longer does. */
export interface Lead {
  name: string;
  path: string;
  blob: string;
}

export const isCompound = (name: string): boolean => /[a-z][A-Z]|[A-Za-z]_[A-Za-z]/.test(name);

/** A global pattern for any of the names as a whole word. */
export const matchWords = (names: Iterable<string>): RegExp =>
  new RegExp(`(?<!\\w)(?:${[...names].join('|').replaceAll('$', '\\$')})(?!\\w)`, 'g');

/** Whether a name stands outside comments and quoted sentences. */
export function codeHolds(text: string, name: string): boolean {
  if (!text.includes(name)) return false;
  const word = matchWord(name);
  for (let at = text.indexOf(name); at !== -1; ) {
    const end = (text.indexOf('\n', at) + 1 || text.length + 1) - 1;
    const line = text.slice(text.lastIndexOf('\n', at) + 1, end);
    const code = line.replace(COMMENT_OR_STRING, (found) => (/\s/.test(found) ? '' : found));
    if (word.test(code)) return true;
    at = text.indexOf(name, end);
  }
  return false;
}

/** The items whose texts look most as if they declare a name: by a keyword, by a type before it, or by a line that it opens. */
export function pickLikeliest<T>(items: T[], name: string, read: (item: T) => string, count: number): T[] {
  if (items.length <= count) return items;
  const word = matchWords([name]);
  const keyword = compose()`\b(${DECLARING_WORD}|let|var|val|define) (\([^()]*\) )?${word}`;
  const typed = compose()`[\w>\]*&] [*&]?(?<!(new|return|await) )${word} ?(\(.*[{,()]\s*$|[={])`;
  const signs = [keyword, typed, compose()`^\s*${word}`];
  const ranked = items.map((item) => {
    const lines = listMatchingLines(read(item), word).filter(({ length }) => length <= MAX_RATED_LENGTH);
    const rank = signs.findIndex((sign) => lines.some((line) => sign.test(line)));
    return { item, rank: rank === -1 ? signs.length : rank };
  });
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, count)
    .map(({ item }) => item);
}

function listMatchingLines(text: string, pattern: RegExp): string[] {
  const lines: string[] = [];
  let end = 0;
  for (const { index } of text.matchAll(pattern)) {
    if (index < end) continue;
    end = (text.indexOf('\n', index) + 1 || text.length + 1) - 1;
    lines.push(text.slice(text.lastIndexOf('\n', index) + 1, end));
  }
  return lines;
}

/** The old versions that are worth reading, by blob. Past the budget, those of the largest commits are left out. */
function pickVersions(
  { repo, tree, options }: Scene,
  changes: readonly FileChange[],
): Map<string, FileChange[]> {
  const removesFile = changes.some(({ status }) => status === 'deleted');
  const kept = new Set(removesFile ? tree.paths.map((path) => tree.getBlob(path)) : []);
  // A file that only moved has lost nothing.
  const edits = changes.filter(
    ({ path, oldBlob }) =>
      oldBlob &&
      !kept.has(oldBlob) &&
      findLanguage(path) &&
      ['source', 'test'].includes(treeRoles(tree).ofFile(path)),
  );
  const oldest = [...groupBy(edits, ({ path }) => path).values()].flatMap((list) => list.slice(-1));
  const versions = new Set([
    ...edits.slice(0, options.brief ? SEPARATE_CHANGES.brief : SEPARATE_CHANGES.full),
    ...oldest,
  ]);
  const byBlob = groupBy(versions, ({ oldBlob }) => oldBlob ?? '');
  if (byBlob.size * MAX_SCREENED_BYTES <= MAX_HISTORY_BYTES) return byBlob;
  const sizes = blobSizes(repo, [...byBlob.keys()]);
  const byCommit = [...groupBy(versions, ({ commit }) => commit).values()].sort(
    (a, b) => a.length - b.length,
  );
  let left = MAX_HISTORY_BYTES;
  for (const blob of new Set(byCommit.flat().map(({ oldBlob = '' }) => oldBlob))) {
    const size = sizes.get(blob) ?? 0;
    if (size <= MAX_SCREENED_BYTES) left -= size;
    if (left < 0) byBlob.delete(blob);
  }
  return byBlob;
}

export function findLeads(scene: Scene, changes: readonly FileChange[], names: ReadonlySet<string>): Lead[] {
  if (names.size === 0 || changes.length === 0) return [];
  const { repo, tree } = scene;
  const byBlob = pickVersions(scene, changes);
  const pattern = matchWords(names);
  const holders: { path: string; blob: string; lines: string[] }[] = [];
  for (const [blob, bytes] of streamBlobs(repo, [...byBlob.keys()], MAX_SCREENED_BYTES)) {
    const lines = listMatchingLines(decodeText(bytes), pattern);
    if (lines.length > 0) for (const { path } of byBlob.get(blob) ?? []) holders.push({ path, blob, lines });
  }
  if (holders.length === 0) return [];
  const ids = new Set(holders.flatMap(({ path }) => tree.getBlob(path) ?? []));
  const current = new Map<string | undefined, string[]>();
  for (const [blob, bytes] of streamBlobs(repo, [...ids], MAX_SCREENED_BYTES))
    current.set(blob, listMatchingLines(decodeText(bytes), pattern));
  const leads = holders.flatMap(({ path, blob, lines }) => {
    const kept = new Set(current.get(tree.getBlob(path)));
    const lost = lines.filter((line) => !kept.has(line)).join('\n');
    const now = lost && [...kept].join('\n');
    return [...new Set(lost.match(pattern))]
      .filter((name) => !codeHolds(now, name))
      .map((name) => ({ name, path, blob, lost }));
  });
  return [...groupBy(leads, ({ name }) => name)].flatMap(([name, all]) =>
    pickLikeliest(all, name, ({ lost }) => lost, MAX_LEADS),
  );
}
