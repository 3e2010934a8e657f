import { estimateTokenCount } from 'tokenx';

/** An estimate: a real tokenizer takes longer to load than a refresh takes to run. */
export function countTokens(text: string): number {
  return estimateTokenCount(text);
}
