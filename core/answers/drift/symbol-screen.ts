// Finds, without parsing, the files that could have lost a named symbol.
import { streamBlobs } from '../../base/git/blobs.ts';
import type { FileChange } from '../../base/git/changes.ts';
import { decodeText } from '../../base/text/decode.ts';
import { groupBy } from '../../base/text/order.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { treeRoles } from './roles.ts';
import type { Scene } from './scene.ts';

export const MAX_SCREENED_BYTES = 1024 * 1024;
/** Past this many changes, only each file's first and last state are compared. */
const SEPARATE_CHANGES = { brief: 100, full: 1500 };
const COMMENT_OR_STRING = /(^|\s)(\/\/|#\s|\/\*).*|^\s*\*.*|"[^"]{0,200}"|'[^']{0,200}'/g;
const WORD = /[\w$]+/g;

/** An old version of a file that holds a name which the file's code no longer does. */
export interface Lead {
  name: string;
  path: string;
  blob: string;
}

export const isCompound = (name: string): boolean => /[a-z][A-Z]|[A-Za-z]_[A-Za-z]/.test(name);

/** Whether a name stands outside comments and quoted sentences. */
export function codeHolds(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at !== -1; ) {
    const end = (text.indexOf('\n', at) + 1 || text.length + 1) - 1;
    const line = text.slice(text.lastIndexOf('\n', at) + 1, end);
    const code = line.replace(COMMENT_OR_STRING, (found) => (/\s/.test(found) ? '' : found));
    if (code.match(WORD)?.includes(name)) return true;
    at = text.indexOf(name, end);
  }
  return false;
}

function namesOnLostLines(before: string, now: string, names: ReadonlySet<string>): string[] {
  const kept = new Set(now.split('\n'));
  const lost = before.split('\n').filter((line) => !kept.has(line));
  return [...new Set(lost.join('\n').match(WORD))].filter((word) => names.has(word));
}

export function findLeads(
  { repo, tree, options }: Scene,
  changes: readonly FileChange[],
  names: ReadonlySet<string>,
): Lead[] {
  const edits = changes.filter(
    ({ path, oldBlob }) =>
      oldBlob && findLanguage(path) && ['source', 'test'].includes(treeRoles(tree).ofFile(path)),
  );
  const oldest = [...groupBy(edits, ({ path }) => path).values()].flatMap((list) => list.slice(-1));
  const versions = [
    ...new Set([
      ...edits.slice(0, options.brief ? SEPARATE_CHANGES.brief : SEPARATE_CHANGES.full),
      ...oldest,
    ]),
  ];
  const byBlob = groupBy(versions, ({ oldBlob }) => oldBlob ?? '');
  const wanted = [...names];
  const holders: { path: string; blob: string; text: string }[] = [];
  for (const [blob, bytes] of streamBlobs(repo, [...byBlob.keys()], MAX_SCREENED_BYTES)) {
    const text = decodeText(bytes);
    if (!wanted.some((name) => text.includes(name))) continue;
    for (const { path } of byBlob.get(blob) ?? []) holders.push({ path, blob, text });
  }
  if (holders.length === 0) return [];
  const ids = new Set(holders.flatMap(({ path }) => tree.getBlob(path) ?? []));
  const current = new Map(streamBlobs(repo, [...ids], MAX_SCREENED_BYTES));
  return holders.flatMap(({ path, blob, text }) => {
    const now = decodeText(current.get(tree.getBlob(path) ?? '') ?? Buffer.alloc(0));
    return namesOnLostLines(text, now, names)
      .filter((name) => !codeHolds(now, name))
      .map((name) => ({ name, path, blob }));
  });
}
