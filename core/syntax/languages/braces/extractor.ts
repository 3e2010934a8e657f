import { findRemarks } from '../../facts/comments.ts';
import type { WithSyntaxTree } from '../../facts/tree-sitter.ts';
import type { ParsedFacts } from '../../facts/types.ts';
import { hashTokens, ignoreTrailingCommas } from '../../lexing/fingerprint.ts';
import { envReads, markLocalUses } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { Dialect, FileState } from './dialect.ts';
import { buildOutline } from './outline.ts';
import { DeclarationWalk } from './walk.ts';

/** The facts of a file in a language with braces. `pickGrammar` may choose by what the file holds. */
export function extractWith(
  dialect: Dialect,
  source: string,
  pickGrammar: (tokens: Tokens) => WithSyntaxTree,
): ParsedFacts {
  const tokens = dialect.lex(source);
  ignoreTrailingCommas(tokens);
  const shape = hashTokens(tokens);
  const outline = buildOutline(tokens, dialect.outline);
  const file: FileState = {
    imports: [],
    symbols: [],
    declared: new Map(),
    inert: new Uint8Array(tokens.count + 8),
  };
  const problem = pickGrammar(tokens)(outline.skeleton.text(), (root) => {
    new DeclarationWalk(dialect, outline, file).visitChildren(root, { hidden: false });
    return root.hasError && dialect.trustsGrammar(tokens)
      ? outline.skeleton.findProblem(root)
      : tokens.problem;
  });
  const references = dialect.finish(tokens, file);
  const { symbols, imports, namespace, doc, entry } = file;
  markLocalUses(tokens, symbols);
  return {
    shape,
    symbols,
    imports,
    ...references.toFacts(),
    env: envReads(tokens, dialect.envReaders, (at) => (tokens.partner(at + 1) > at + 1 ? at + 2 : undefined)),
    remarks: findRemarks(tokens.comments),
    ...(namespace && { namespace }),
    ...(doc && { doc }),
    ...(entry && { entry }),
    ...(problem && { problem }),
  };
}
