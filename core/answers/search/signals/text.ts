import { memoize } from '../../../base/memo.ts';
import { REDACTED, redactProse } from '../../../base/text/secrets.ts';
import { bestPassages, type Matches, matchTerms } from '../bm25.ts';
import { FIELD, splitWord, TERM_WORD, toTerm } from '../terms.ts';
import { firstFew, type Search, type Signal, scale } from './signal.ts';

/** Turns stems back into the query's words, and leaves out any that is part of a credential. */
export const speller: (search: Search) => (terms: readonly string[]) => string = memoize(
  ({ query }: Search) => {
    const text = query.lines.map(redactProse).join('\n').replaceAll(REDACTED, ' ');
    const spellings = new Map<string, string>();
    for (const piece of [...new Set(text.match(TERM_WORD))].flatMap(splitWord).reverse())
      spellings.set(toTerm(piece), piece);
    return (terms: readonly string[]) => {
      const words = terms.flatMap((term) => spellings.get(term) ?? []);
      const isPartOfAnother = (word: string): boolean =>
        words.slice(0, 4).some((other) => other !== word && other.includes(word));
      return firstFew(words.filter((word) => !isPartOfAnother(word))) || 'the query';
    };
  },
);

export function textSignals(search: Search): Record<'content' | 'passage' | 'path', Signal> {
  const { files, query } = search;
  const spell = speller(search);
  const toSignal = (label: string, { documents, listTerms }: Matches): Signal => ({
    scores: scale(search, documents),
    reason: (file) => `${label} ${spell(listTerms(file))}`,
  });
  const body = matchTerms(files, FIELD.body, query.proseTerms);
  const named = matchTerms(files, FIELD.symbol, query.proseTerms).passages;
  const passages = body.passages.map((score, at) => score + (named[at] as number) / 2);
  return {
    content: toSignal('its text matches', body),
    passage: { scores: scale(search, bestPassages(files, passages)), passages, reason: () => undefined },
    path: toSignal('its path matches', matchTerms(files, FIELD.path, query.terms, 0)),
  };
}
