import type { FoundSymbol } from './index/catalog.ts';
import type { Ranking } from './rank.ts';

export const NO_MATCH = 'No file matches. Try other words, or a name from the code.';

export const describeDoubt = ({ results, confident }: Ranking): string[] =>
  confident || results.length === 0
    ? []
    : ['Not confident: no file stands out. A name from the code, an error message or a trace would help.'];

export const formatSymbols = (symbols: readonly FoundSymbol[]): string =>
  symbols
    .map(({ name, line, endLine }) => `${name} L${line}${endLine > line ? `-${endLine}` : ''}`)
    .join(', ');
