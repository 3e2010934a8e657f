import { bestPassages, type Matches, matchTerms } from '../bm25.ts';
import { FIELD, termsOfWord, WORD } from '../terms.ts';
import { firstFew, type Search, type Signal, scaled } from './signal.ts';

/** Says stems as the query spelled them. */
function speller({ query }: Search): (terms: readonly string[]) => string {
  const words = new Map<string, string>();
  for (const word of new Set(query.lines.join('\n').match(WORD))) {
    for (const term of termsOfWord(word)) {
      if (word.length < (words.get(term)?.length ?? Number.POSITIVE_INFINITY)) words.set(term, word);
    }
  }
  return (terms) => firstFew([...new Set(terms.map((term) => words.get(term) ?? term))]);
}

export function textSignals(
  search: Search,
): Record<'content' | 'passage' | 'symbols' | 'docs' | 'path', Signal> {
  const { files, query } = search;
  const spell = speller(search);
  const signalOf = (label: string, { documents, termsIn }: Matches): Signal => ({
    scores: scaled(search, documents),
    reason: (file) => `${label} ${spell(termsIn(file))}`,
  });
  const body = matchTerms(files, FIELD.body, query.terms);
  const symbols = matchTerms(files, FIELD.symbol, query.terms);
  const docs = matchTerms(files, FIELD.doc, query.terms);
  const passages = body.passages.map((score, at) => score + (symbols.passages[at] as number) / 2);
  return {
    content: signalOf('mentions', body),
    passage: { scores: scaled(search, bestPassages(files, passages)), passages, reason: () => undefined },
    symbols: signalOf('has symbols named after', symbols),
    docs: signalOf('has doc comments on', docs),
    path: signalOf('its path matches', matchTerms(files, FIELD.path, query.terms, 0)),
  };
}
