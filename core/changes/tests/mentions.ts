// Which tests hold the words of the changed lines. That finds a test which arrives by a flag, a route or a message.
import { perPath } from '../../base/memo.ts';
import { sharesNames } from '../../syntax/languages/index.ts';
import { openUseStore } from '../../syntax/uses/store.ts';
import type { Analysis } from '../analysis.ts';
import type { FileDelta } from '../change.ts';
import { readTexts } from '../texts.ts';

/** Each word is looked for in every test, so the changed files share this many. */
const MAX_WORDS = 600;
const WORD = /[A-Za-z_]\w{2,}/g;

export interface Mentions {
  /** How many lines of each file came or went. */
  changedLines: Map<FileDelta, number>;
  /** By file and test. Each word of those lines is worth 1, shared among the tests that hold it. */
  shares: Map<FileDelta, Map<string, number>>;
  /** How many different words each test holds. */
  vocabularies: Map<string, number>;
}

/** The lines that one text has more often than the other, whatever their indent. */
function listChangedLines(before: string, after: string): string[] {
  const balance = new Map<string, number>();
  for (const [text, step] of [
    [after, 1],
    [before, -1],
  ] as const)
    for (const line of text.split('\n').map((one) => one.trim()))
      balance.set(line, (balance.get(line) ?? 0) + step);
  return [...balance].flatMap(([line, count]) => (count === 0 ? [] : line));
}

export function findMentions({ repo, codebase }: Analysis, subjects: readonly FileDelta[]): Mentions {
  const tests = codebase.files
    .values()
    .flatMap(({ path, blob, role, language }) => (role === 'test' && language && blob ? { path, blob } : []));
  const texts = readTexts(
    repo,
    subjects.flatMap(({ before, after }) => [before?.blob, after?.blob]),
  );
  const store = openUseStore(repo);
  try {
    const counts = store.countWords(tests);
    const mentions: Mentions = {
      changedLines: new Map(),
      shares: new Map(),
      vocabularies: new Map(tests.map(({ path }, at) => [path, counts[at] ?? 0])),
    };
    const findHolders = perPath((word) => store.findHolders(tests, word));
    for (const delta of subjects) {
      const [before = '', after = ''] = [delta.before, delta.after].map((version) =>
        texts.get(version?.blob ?? ''),
      );
      const lines = listChangedLines(before, after);
      const words = [...new Set(lines.join(' ').match(WORD))].slice(0, MAX_WORDS / subjects.length);
      const shares = new Map<string, number>();
      for (const holders of words.map((word) => findHolders(word)))
        for (const { path } of holders) shares.set(path, (shares.get(path) ?? 0) + 1 / holders.length);
      for (const path of shares.keys()) if (!sharesNames(path, delta.path)) shares.delete(path);
      mentions.changedLines.set(delta, lines.length);
      mentions.shares.set(delta, shares);
    }
    return mentions;
  } finally {
    store.close();
  }
}
