// A file that does not parse is read through a stand-in: its text with the edit at fault undone, and every other
// line where it is today. So its symbols stay known, and so do the edits that are complete.
import { readBlobs } from '../../base/git/blobs.ts';
import { hashBlob, holdBlob } from '../../base/git/held.ts';
import type { Repository } from '../../base/git/repository.ts';
import { decodeText } from '../../base/text/decode.ts';
import { diffLines, type Hunk } from '../../base/text/line-diff.ts';
import type { BlobRef, FactStore } from './store.ts';

const MAX_SINGLE_UNDOS = 6;
const ONLY_CLOSERS = /^[\s)\]};,]*$/;
const MAY_HOLD_COMMENT = /\/\/|#/;

export interface BrokenFile extends BlobRef {
  /** The committed version. */
  oldBlob?: string;
  /** Where the parser gave up. */
  line?: number;
}

/** Blanks the markers of each conflict, and all its sides but ours. */
function takeOurSide(lines: readonly string[]): string[] {
  let side: 'both' | 'ours' | 'other' = 'both';
  return lines.map((line) => {
    const marker = /^([<|=>])\1{6}(?: |$)/.exec(line)?.[1];
    if (!marker || (side === 'both' && marker !== '<')) return side === 'other' ? '' : line;
    side = marker === '<' ? 'ours' : marker === '>' ? 'both' : 'other';
    return '';
  });
}

/** Lines that come back push the rest down, until as many blank ones have been dropped. */
function undoHunks(old: readonly string[], now: readonly string[], hunks: readonly Hunk[]): string[] {
  const result: string[] = [];
  let at = 0;
  const copyUpTo = (end: number): void => {
    for (; at < end; at++) if (result.length <= at || now[at]?.trim()) result.push(now[at] as string);
  };
  for (const { oldStart, oldEnd, start, end } of hunks) {
    copyUpTo(start);
    for (const line of old.slice(oldStart, oldEnd)) {
      const last = result.at(-1) ?? '#';
      const joins = result.length >= end && ONLY_CLOSERS.test(line) && !MAY_HOLD_COMMENT.test(last);
      if (joins) result[result.length - 1] = last + line;
      else result.push(line);
    }
    while (result.length < end) result.push('');
    at = end;
  }
  copyUpTo(now.length);
  return result;
}

/** The texts to try, from the one that keeps most of today's. */
function* proposeTexts(saved: string, committed: string | undefined, line = 1): Generator<string[]> {
  const now = takeOurSide(saved.split('\n'));
  yield now;
  if (committed === undefined) {
    yield now.map((text, at) => (at === line - 1 ? '' : text));
    // What is half typed is most often the last declaration, which starts at the margin.
    const starts = now.flatMap((text, at) => (at < line && /^[\w@#]/.test(text) ? at : []));
    for (const start of starts.slice(-2).reverse()) yield now.slice(0, start);
    return;
  }
  const old = committed.split('\n');
  const hunks = diffLines(old, now);
  const measureDistance = ({ start, end }: Hunk): number => Math.max(start + 1 - line, line - end, 0);
  const nearest = hunks.toSorted((a, b) => measureDistance(a) - measureDistance(b));
  for (const hunk of nearest.slice(0, MAX_SINGLE_UNDOS)) yield undoHunks(old, now, [hunk]);
  if (hunks.length > 1) yield undoHunks(old, now, hunks);
}

/** By path, a blob that parses, for those of the files that have one. */
export async function findStandIns(
  repo: Repository,
  store: FactStore,
  files: readonly BrokenFile[],
): Promise<Map<string, string>> {
  const contents = readBlobs(
    repo,
    files.flatMap(({ blob, oldBlob }) => (oldBlob ? [blob, oldBlob] : [blob])),
  );
  const readText = (blob = ''): string | undefined => {
    const bytes = contents.get(blob);
    return bytes && decodeText(bytes);
  };
  const standIns = new Map<string, string>();
  for (const { path, blob, oldBlob, line } of files) {
    for (const lines of proposeTexts(readText(blob) ?? '', readText(oldBlob), line)) {
      const bytes = Buffer.from(lines.join('\n'));
      const candidate = hashBlob(bytes, blob);
      holdBlob(candidate, bytes);
      const [facts] = await store.loadFacts([{ path, blob: candidate }], { lazily: true });
      if (facts?.problem) continue;
      standIns.set(path, candidate);
      break;
    }
  }
  return standIns;
}
