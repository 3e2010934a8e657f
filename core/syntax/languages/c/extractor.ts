import { docSummary } from '../../facts/comments.ts';
import { loadGrammar } from '../../facts/tree-sitter.ts';
import type { CodeSymbol, Extractor } from '../../facts/types.ts';
import { escapedEnd, NOT_LITERAL, rawEnd } from '../../lexing/literals.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import type { Spacing } from '../../lexing/signature.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { Dialect } from '../braces/dialect.ts';
import { createPreprocessingLexer } from '../braces/directives.ts';
import { extractWith } from '../braces/extractor.ts';
import { spacedColon } from '../braces/header.ts';
import { createRules } from './declarations.ts';
import { HEADER_EXTENSIONS } from './headers.ts';
import { C_OUTLINE } from './outline.ts';
import { readDirectives } from './preprocessor.ts';
import { scanCReferences } from './references.ts';

const lex = createPreprocessingLexer({
  lineComments: ['//'],
  blockComments: 'flat',
  literalStarts: `"'`,
  literalPrefix: /^(?:(?:u8|[uUL])R?|R)$/,
  literalEnd: (source, at, prefix) => {
    const quote = source.charAt(at);
    // An apostrophe may separate digits, as in `1'000`, and then starts no literal.
    if (quote === "'" && !prefix && /\b\d\w*$|'\w+$/.test(source.slice(Math.max(at - 20, 0), at)))
      return NOT_LITERAL;
    const raw = prefix.endsWith('R') ? /^"([^\s()\\]{0,16})\(/.exec(source.slice(at, at + 18)) : null;
    return raw ? rawEnd(source, at, `)${raw[1]}"`) : escapedEnd(source, at + 1, quote);
  },
});

/** The first paragraph of the opening comments that is no licence and documents no declaration. */
function fileDoc(tokens: Tokens): string | undefined {
  const opening = tokens.commentsBefore(0);
  if (!tokens.isString(0) && opening.at(-1)?.endLine === tokens.line(0) - 1) return undefined;
  const paragraphs = opening
    .map(({ text, line }, at) => (line > (opening[at - 1]?.endLine ?? line) + 1 ? `\n${text}` : text))
    .join('\n')
    .split(/\n[ \t/*]*\n/);
  const prose = paragraphs.find(
    (text) =>
      /\w+ \w+ \w+/.test(text) &&
      !/copyright|licen[cs]e|warrant|permission|redistribut|rights|author|part of/i.test(text),
  );
  return prose && docSummary(prose);
}

/** A header often describes its class at the very top: "A Status holds…". */
function lendDoc(doc: string | undefined, symbols: readonly CodeSymbol[]): void {
  const subject = doc && /^(?:(?:An?|The) )?(\w+) [a-z]/.exec(doc)?.[1];
  const described = subject && symbols.find(({ name, parent }) => name === subject && !parent);
  if (described) described.doc ??= doc;
}

const spacing: Spacing = (pieces, at) => {
  const before = pieces[at - 1]?.text;
  if (before === 'operator') return pieces[at]?.isMark === false;
  const opensPointer = pieces[at]?.text === '(' && pieces[at + 1]?.text === '*' && !pieces[at - 1]?.isMark;
  return before === 'template' || opensPointer || spacedColon(pieces, at);
};

function createDialect(isHeader: boolean): Dialect {
  return {
    lex,
    outline: C_OUTLINE,
    rules: createRules(isHeader),
    isVisible: (modifiers, { scope }, { kind, parent }) =>
      isHeader ||
      (!scope.owner &&
        !modifiers.includes('static') &&
        (kind === 'function' || (kind === 'variable' && !parent))),
    isEntry: ({ name, parent, body }) => /^(?:w?main|w?WinMain)$/.test(name) && !parent && body !== undefined,
    plainDocs: true,
    hasMacros: true,
    hasInitializers: true,
    spacing,
    // Valid code needs its macros expanded before any grammar accepts it.
    trustsGrammar: () => false,
    envReaders: [
      'getenv',
      'secure_getenv',
      '_wgetenv',
      'GetEnvironmentVariableA',
      'GetEnvironmentVariableW',
      'qgetenv',
    ],
    finish: (tokens, file) => {
      const references = scanCReferences(tokens, file);
      readDirectives(tokens, file, references, isHeader);
      file.doc = fileDoc(tokens);
      lendDoc(file.doc, file.symbols);
      return references;
    },
  };
}

function looksLikeCpp(tokens: Tokens): boolean {
  let isCpp = tokens.source.includes('::');
  forEachWord(tokens, ['class', 'namespace', 'template', 'virtual', 'using', 'constexpr', 'public'], (at) => {
    isCpp ||= tokens.isWord(at + 1) || tokens.is(at + 1, '<') || tokens.is(at + 1, ':');
  });
  return isCpp;
}

export async function loadCExtractor(): Promise<Extractor> {
  const [c, cpp] = [await loadGrammar('c'), await loadGrammar('cpp')];
  const [header, implementation] = [createDialect(true), createDialect(false)];
  return (source, extension) =>
    extractWith(HEADER_EXTENSIONS.includes(extension) ? header : implementation, source, (tokens) =>
      extension === '.c' || (extension === '.h' && !looksLikeCpp(tokens)) ? c : cpp,
    );
}
