import type { Node } from 'web-tree-sitter';
import { findRemarks } from '../../facts/comments.ts';
import { loadGrammar } from '../../facts/tree-sitter.ts';
import type { Extractor, ParsedFacts } from '../../facts/types.ts';
import { hashTokens, ignoreTrailingCommas } from '../../lexing/fingerprint.ts';
import { envReads, forEachWord, markLocalUses } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import { Declarations } from './declarations.ts';
import { lexRuby } from './lexer.ts';
import { readRubyImports, scanRubyReferences } from './references.ts';

function findEntry(tokens: Tokens, extension: string): number | undefined {
  let entry = extension === '.ru' || tokens.source.startsWith('#!') ? 1 : undefined;
  forEachWord(tokens, ['__FILE__'], (at) => {
    const other = tokens.isOperator(at + 1, '==') ? at + 4 : tokens.isOperator(at - 2, '==') ? at - 3 : -1;
    if (/^(?:0|PROGRAM_NAME)$/.test(tokens.text(other))) entry = tokens.line(at);
  });
  return entry;
}

/** An error inside a method loses nothing, and is more often new syntax than a fault. */
function findProblem(root: Node): ParsedFacts['problem'] {
  if (!root.hasError) return undefined;
  let node = root;
  for (let child: Node | undefined = root; child; child = child.children.find((inner) => inner.hasError))
    node = child;
  const isInMethod = (inner: Node | null): boolean =>
    inner !== null && (/^(?:method|singleton_method|do_block)$/.test(inner.type) || isInMethod(inner.parent));
  return node.isError && isInMethod(node)
    ? undefined
    : { reason: 'syntax error', line: node.startPosition.row + 1 };
}

function extractRuby(source: string, extension: string, root: Node): ParsedFacts {
  const tokens = lexRuby(source, root);
  ignoreTrailingCommas(tokens);
  const declarations = new Declarations(tokens);
  declarations.visitChildren(root, { isPrivate: false }, 0);
  markLocalUses(tokens, declarations.symbols);
  const entry = findEntry(tokens, extension);
  const problem = (root.hasError ? tokens.problem : undefined) ?? findProblem(root);
  return {
    shape: hashTokens(tokens),
    symbols: declarations.symbols,
    imports: readRubyImports(tokens, declarations),
    ...scanRubyReferences(tokens, declarations).toFacts(),
    env: envReads(tokens, ['ENV'], (at) => {
      if (tokens.is(at + 1, '['))
        return tokens.is(at + 4, '=') && !tokens.is(at + 5, '=') ? undefined : at + 2;
      return tokens.is(at + 2, 'fetch') || tokens.is(at + 2, 'key')
        ? [at + 3, at + 4, at + 5].find((next) => tokens.isString(next))
        : undefined;
    }),
    remarks: findRemarks(tokens.comments),
    ...(entry && { entry }),
    ...(problem && { problem }),
  };
}

export async function loadRubyExtractor(): Promise<Extractor> {
  const withTree = await loadGrammar('ruby');
  return (source, extension) => withTree(source, (root) => extractRuby(source, extension, root));
}
