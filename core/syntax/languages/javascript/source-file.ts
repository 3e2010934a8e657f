import { append, firstWhere } from '../../../base/text/order.ts';
import { canonicalTexts } from './canonical.ts';
import { type Scan, scan } from './scanner.ts';
import { isMember } from './tokens.ts';

export interface SourceFile extends Scan {
  source: string;
  /** Each token's text as every formatter would spell it, at the token's index. */
  canonical: readonly string[];
  findLine(offset: number): number;
  /** The indexes of the tokens that spell a name, leaving out those after a dot. */
  findMentions(name: string): readonly number[];
}

export function readSourceFile(source: string, jsx: boolean): SourceFile {
  const scanned = scan(source, jsx);
  const { tokens } = scanned;
  const breaks: number[] = [];
  for (let at = source.indexOf('\n'); at !== -1; at = source.indexOf('\n', at + 1)) breaks.push(at);
  const mentions = new Map<string, number[]>();
  tokens.forEach(({ kind, text }, index) => {
    if (kind === 'word' && !isMember(tokens, index)) append(mentions, text, index);
  });
  return {
    ...scanned,
    source,
    canonical: canonicalTexts(tokens),
    findLine: (offset) => firstWhere(breaks.length, (index) => (breaks[index] as number) >= offset) + 1,
    findMentions: (name) => mentions.get(name) ?? [],
  };
}
