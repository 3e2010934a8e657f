import { docSummary, findRemarks } from '../../facts/comments.ts';
import type { Extractor, ParsedFacts } from '../../facts/types.ts';
import { hashTokens, ignoreTrailingCommas } from '../../lexing/fingerprint.ts';
import { forEachWord, markLocalUses } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { FileState } from '../braces/dialect.ts';
import { DeclarationReader } from './declarations.ts';
import type { Syntax } from './description.ts';
import { createLightLexer, matchAt } from './lexer.ts';
import { scanNames } from './names.ts';

const MAX_LEAD = 200;

function readImports({ imports }: Syntax, tokens: Tokens, file: FileState): void {
  const { source } = tokens;
  for (const { keywords, pattern, read } of imports) {
    forEachWord(tokens, keywords, (at) => {
      const start = tokens.start(at);
      const match = source[start - 1] === '.' ? null : matchAt(pattern, source, start);
      if (!match) return;
      const before = source.slice(Math.max(start - MAX_LEAD, 0), start).replace(/^[\s\S]*\n/, '');
      file.imports.push(
        ...read(match.groups ?? {}, before).map((found) => ({ ...found, line: tokens.line(at) })),
      );
      file.inert.fill(1, at, tokens.indexAt(start + match[0].length));
    });
  }
  file.imports.sort((a, b) => a.line - b.line);
}

function findEnvReads({ envRead, setsVariable }: Syntax, tokens: Tokens): ParsedFacts['env'] {
  const lines = new Map<string, number>();
  for (const match of tokens.source.matchAll(envRead)) {
    const at = tokens.indexAt(match.index + 1) - 1;
    const name = match.slice(1).find(Boolean) ?? '';
    const isInComment = tokens.end(at) <= match.index;
    if (!isInComment && !tokens.ignored[at] && !lines.has(name)) lines.set(name, tokens.line(at));
  }
  return Array.from(lines, ([name, line]) => ({ name, line })).filter(
    ({ name }) => !setsVariable?.(tokens.source, name),
  );
}

/** The lines on which a token starts, which leaves out whole-line comments and the insides of long strings. */
export function listCodeLines(tokens: Tokens): { text: string; line: number }[] {
  const texts = tokens.source.split('\n');
  return Array.from(new Set(tokens.lines.subarray(0, tokens.count)), (line) => ({
    text: texts[line - 1] ?? '',
    line,
  }));
}

/** The first sentence of the comments that open a file, if no declaration takes them. */
export function readOpeningComment(tokens: Tokens, { symbols }: FileState): string | undefined {
  const comments = tokens.commentsBefore(0);
  const isTaken =
    symbols[0]?.line === (comments.at(-1)?.endLine ?? 0) + 1 && symbols[0].line === tokens.line(0);
  const texts = comments.map(({ text }) => text).filter((text) => !/shellcheck|vim?:|^\/\/\s*@/.test(text));
  return isTaken ? undefined : docSummary(texts.join('\n'));
}

export function createLightExtractor(described: Syntax): Extractor {
  // The reader needs to know where in a match the name stands.
  const declarations = described.declarations.map((rule) => ({
    ...rule,
    pattern: new RegExp(rule.pattern, 'dy'),
  }));
  const syntax = { ...described, declarations };
  const lex = createLightLexer(syntax);
  return (source) => {
    const tokens = lex(source);
    ignoreTrailingCommas(tokens);
    const file: FileState = {
      imports: [],
      symbols: [],
      declared: new Map(),
      inert: new Uint8Array(tokens.count + 8),
    };
    new DeclarationReader(syntax, tokens, file).readBlock(0, tokens.count);
    readImports(syntax, tokens, file);
    const references = syntax.finish?.(tokens, file) ?? scanNames(tokens, file);
    const { symbols, imports, namespace, doc } = file;
    const entry = file.entry ?? symbols.find((symbol) => syntax.isEntry?.(symbol))?.line;
    markLocalUses(tokens, symbols);
    const facts: ParsedFacts = {
      shape: hashTokens(
        tokens,
        0,
        tokens.count,
        syntax.layoutMatters?.test(source)
          ? listCodeLines(tokens)
              .map(({ text }) => text)
              .join('\n')
          : '',
      ),
      symbols,
      imports,
      ...references.toFacts(),
      env: findEnvReads(syntax, tokens),
      remarks: findRemarks(tokens.comments),
      ...(namespace && { namespace }),
      ...(doc && { doc }),
      ...(entry && { entry }),
      ...(tokens.problem && {
        problem: { ...tokens.problem, reason: `syntax error: ${tokens.problem.reason}` },
      }),
    };
    tokens.release();
    return facts;
  };
}
