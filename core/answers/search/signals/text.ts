import { memoize } from '../../../base/memo.ts';
import { REDACTED, redactProse } from '../../../base/text/secrets.ts';
import { bestPassages, type Matches, matchTerms } from '../bm25.ts';
import { FIELD, piecesOf, termOf, WORD } from '../terms.ts';
import { firstFew, type Search, type Signal, scaled } from './signal.ts';

/** Turns stems back into the query's words, and leaves out any that is part of a credential. */
export const speller: (search: Search) => (terms: readonly string[]) => string = memoize(
  ({ query }: Search) => {
    const text = query.lines.map(redactProse).join('\n').replaceAll(REDACTED, ' ');
    const spellings = new Map<string, string>();
    for (const piece of [...new Set(text.match(WORD))].flatMap(piecesOf).reverse())
      spellings.set(termOf(piece), piece);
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
  const signalOf = (label: string, { documents, termsIn }: Matches): Signal => ({
    scores: scaled(search, documents),
    reason: (file) => `${label} ${spell(termsIn(file))}`,
  });
  const body = matchTerms(files, FIELD.body, query.proseTerms);
  const named = matchTerms(files, FIELD.symbol, query.proseTerms).passages;
  const passages = body.passages.map((score, at) => score + (named[at] as number) / 2);
  return {
    content: signalOf('its text matches', body),
    passage: { scores: scaled(search, bestPassages(files, passages)), passages, reason: () => undefined },
    path: signalOf('its path matches', matchTerms(files, FIELD.path, query.terms, 0)),
  };
}
