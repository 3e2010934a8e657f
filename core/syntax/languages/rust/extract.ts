import { docSummary, findRemarks } from '../../facts/comments.ts';
import type { WithSyntaxTree } from '../../facts/tree-sitter.ts';
import type { Extractor, ParsedFacts } from '../../facts/types.ts';
import { loadSkeletonExtractor } from '../../lexing/extractor.ts';
import { hashTokens } from '../../lexing/fingerprint.ts';
import { bareNames, envReads, forEachWord, markLocalUses } from '../../lexing/mentions.ts';
import { stubBodies } from '../../lexing/skeleton.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import { ImportReader } from './imports.ts';
import { ignoreLayout, lex } from './lexicon.ts';
import { DECLARATIONS, readRustSymbols } from './symbols.ts';

/** Whether these braces hold items: those of a `mod`, an `impl`, a trait or an `extern` block. */
function holdsItems(tokens: Tokens, opener: number): boolean {
  let from = opener;
  while (from > 0 && !/^[;{}]$/.test(tokens.text(from - 1)) && tokens.partner(from - 1) < from) {
    from = tokens.partner(from - 1);
  }
  for (let index = from; index < opener; index = tokens.after(index)) {
    const word = tokens.isWord(index) ? tokens.text(index) : '';
    if (/^(mod|impl|trait)$/.test(word)) return true;
    if (word === 'extern' && opener - index <= 2) return true;
    if (word && !/^(pub|unsafe|default|auto)$/.test(word)) return false;
  }
  return false;
}

function placeholder(tokens: Tokens, opener: number): string | undefined {
  if (tokens.is(opener, '[')) return tokens.is(opener - 2, 'macro_rules') ? '' : 'a';
  if (tokens.is(opener, '{')) return holdsItems(tokens, opener) ? undefined : '';
  const isMacro =
    (tokens.is(opener - 1, '!') && tokens.isWord(opener - 2)) || tokens.is(opener - 3, 'macro_rules');
  return isMacro ? '' : undefined;
}

/** The grammar predates `unsafe extern { safe fn f(); unsafe static S: u8; }`, and parses it without these words. */
function findNewQualifiers(tokens: Tokens): Set<number> {
  const found = new Set<number>();
  forEachWord(tokens, ['unsafe', 'safe'], (at, word) => {
    const opensBlock = tokens.is(at + 1, 'extern') && tokens.is(at + (tokens.isString(at + 2) ? 3 : 2), '{');
    if (opensBlock || tokens.is(at + 1, 'static') || (word === 'safe' && tokens.is(at + 1, 'fn')))
      found.add(at);
  });
  return found;
}

function findEnvName(tokens: Tokens, index: number): number | undefined {
  if (tokens.is(index + 1, '!')) return index + 3;
  return /^var(_os)?$/.test(tokens.text(index + 3)) && tokens.is(index + 4, '(') ? index + 5 : undefined;
}

function extract(tokens: Tokens, withTree: WithSyntaxTree): ParsedFacts {
  ignoreLayout(tokens);
  const skeleton = stubBodies(tokens, (opener) => placeholder(tokens, opener), findNewQualifiers(tokens));
  const { declarations, problem } = withTree(skeleton.text(), (root) => ({
    declarations: skeleton.findDeclarations(root, DECLARATIONS),
    problem: skeleton.findProblem(root),
  }));
  const { imports, macros, headers, surface, hasTests } = new ImportReader(tokens);
  const symbols = readRustSymbols(tokens, declarations);
  markLocalUses(tokens, symbols);
  const hasGlob = imports.some(({ names }) => names.some(({ name }) => name === '*'));
  const doc = docSummary(
    tokens.comments
      .flatMap(({ text, before }) => (/^\/[/*]!/.test(text) && isAtTop(tokens, before) ? [text] : []))
      .join('\n'),
  );
  const main = symbols.find(({ name, kind }) => name === 'main' && kind === 'function');
  return {
    shape: hashTokens(tokens, 0, tokens.count, headers.sort().join('\n')),
    symbols,
    imports,
    references: [...Array.from(macros, (name) => `${name}!`), ...(hasGlob ? bareNames(tokens) : [])],
    env: envReads(tokens, ['env', 'option_env'], (index) => findEnvName(tokens, index)).filter(
      ({ name }) => !/^(CARGO_(PKG|MANIFEST|CRATE|BIN)_|OUT_DIR$)/.test(name),
    ),
    remarks: findRemarks(tokens.comments),
    ...(doc && { doc }),
    ...(surface.closed.length > 0 && { surface }),
    ...(main && { entry: main.line }),
    ...(hasTests && { inlineTests: true }),
    ...(problem && { problem }),
  };
}

/** Whether only inner attributes come before this token. */
function isAtTop(tokens: Tokens, index: number): boolean {
  let top = 0;
  while (top < index && tokens.isOperator(top, '#!')) top = tokens.after(top + 2);
  return top >= index;
}

export function loadExtractor(): Promise<Extractor> {
  return loadSkeletonExtractor('rust', lex, extract);
}
