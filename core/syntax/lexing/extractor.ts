import { loadGrammar, type WithSyntaxTree } from '../facts/tree-sitter.ts';
import type { Extractor, ParsedFacts } from '../facts/types.ts';
import type { Tokens } from './tokens.ts';

/** An extractor that lexes each file and hands `extract` its tokens and a parser. */
export async function loadSkeletonExtractor(
  grammar: string,
  lex: (source: string) => Tokens,
  extract: (tokens: Tokens, withTree: WithSyntaxTree) => ParsedFacts,
): Promise<Extractor> {
  const withTree = await loadGrammar(grammar);
  return (source) => {
    const tokens = lex(source);
    const facts = extract(tokens, withTree);
    tokens.release();
    return facts;
  };
}
