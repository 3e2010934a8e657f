import { loadGrammar } from '../../facts/tree-sitter.ts';
import type { Extractor, SymbolKind } from '../../facts/types.ts';
import { createLexer } from '../../lexing/lexer.ts';
import { escapedEnd, rawEnd, unquote } from '../../lexing/literals.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { Dialect, Named, Site } from '../braces/dialect.ts';
import { extractWith } from '../braces/extractor.ts';
import { afterGroup, declarationSpacing } from '../braces/header.ts';
import { templateEnd } from '../braces/interpolation.ts';
import { annotationEnd, hasWord, THROUGH } from '../braces/rules.ts';
import { IMPORT, PACKAGE, scanJvmReferences } from './names.ts';

const SCOPES = new Set(['class', 'interface', 'object']);
const MEMBERS = new Set(['fun', 'val', 'var', 'init', 'typealias', '=']);
const CONSTRUCTOR_MODIFIER = /^(?:public|protected|private|internal|actual|expect)$/;

function literalEnd(source: string, at: number, nesting: number): number {
  if (source[at] !== '"') return escapedEnd(source, at + 1, source.charAt(at));
  const raw = source.startsWith('"""', at);
  const closer = raw ? '"""' : '"';
  const template = { closer, hole: '${', escapes: !raw, multiline: raw };
  // After `$$`, a single dollar is text.
  let end =
    raw && source[at - 1] === '$'
      ? rawEnd(source, at + 3, closer)
      : templateEnd(source, at + closer.length, template, literalEnd, nesting);
  while (raw && end > 0 && source[end] === '"') end++;
  return end;
}

/** The name comes after any type parameters and receiver, which the grammar often takes for it. */
function nameAfter({ tokens, from, to }: Site, keywords: readonly string[], kind: SymbolKind): Named[] {
  const keyword = Math.min(...keywords.map((word) => tokens.find(word, from, to)));
  let at = tokens.is(keyword + 1, '<') ? afterGroup(tokens, keyword + 1) : keyword + 1;
  while (at < to) {
    let next = tokens.after(at);
    if (tokens.is(next, '<')) next = afterGroup(tokens, next);
    if (tokens.is(next, '?')) next++;
    if (!tokens.is(next, '.')) return [{ kind, at }];
    at = next + 1;
  }
  return [];
}

function readTypeKind(site: Site): SymbolKind {
  return hasWord(site, 'interface') ? 'interface' : hasWord(site, 'enum') ? 'enum' : 'class';
}

function property(site: Site): Named[] {
  const kind = hasWord(site, 'const') ? 'constant' : site.scope.owner ? 'property' : 'variable';
  return nameAfter(site, ['val', 'var'], kind);
}

function opensScope(tokens: Tokens, at: number, soFar: boolean): boolean {
  const text = tokens.text(at);
  if (SCOPES.has(text)) {
    // `object : Base {}` is an expression, unless it is a companion.
    const isNamed = tokens.isWord(at + 1) || tokens.isString(at + 1) || tokens.is(at - 1, 'companion');
    return isNamed && !tokens.is(at - 1, ':');
  }
  return soFar && !MEMBERS.has(text);
}

/** A primary constructor may start on a line of its own. */
function oneLineEnd(tokens: Tokens, at: number): number {
  if (!tokens.is(at, 'class')) return 0;
  let next = tokens.is(at + 2, '<') ? afterGroup(tokens, at + 2) : at + 2;
  while (CONSTRUCTOR_MODIFIER.test(tokens.text(next)) || annotationEnd(tokens, next) > next) {
    next = Math.max(annotationEnd(tokens, next), next + 1);
  }
  return tokens.is(next, 'constructor') ? next : 0;
}

/** The class under which Java sees the file's top-level declarations, if the file chooses one. */
function readFacade(tokens: Tokens): string | undefined {
  let name: string | undefined;
  forEachWord(tokens, ['JvmName'], (at) => {
    if (tokens.is(at - 2, 'file') && tokens.isString(at + 2)) name = unquote(tokens.text(at + 2));
  });
  return name;
}

const KOTLIN: Dialect = {
  lex: createLexer({
    lineComments: ['//', '#!'],
    blockComments: 'nested',
    literalStarts: '"\'`',
    literalEnd: (source, at) => literalEnd(source, at, 0),
  }),
  outline: {
    // In `this@Outer` and `return@label` the mark touches a word.
    decorationEnd: (tokens, at) =>
      tokens.isWord(at - 1) && tokens.end(at - 1) === tokens.start(at) ? at : annotationEnd(tokens, at),
    opensScope,
    oneLineEnd,
    closesOnNewLine: true,
    cutsValues: false,
  },
  rules: {
    package_header: PACKAGE,
    import: IMPORT,
    class_declaration: { declares: (site) => nameAfter(site, ['class', 'interface'], readTypeKind(site)) },
    object_declaration: { declares: (site) => nameAfter(site, ['object'], 'class') },
    companion_object: {
      enter: (site) => ({ owner: site.scope.owner, hidden: site.tokens.is(site.from, 'private') }),
    },
    class_body: THROUGH,
    enum_class_body: THROUGH,
    primary_constructor: THROUGH,
    class_parameters: THROUGH,
    class_parameter: { declares: property },
    enum_entry: { declares: ({ from }) => [{ kind: 'constant', at: from }] },
    function_declaration: { declares: (site) => nameAfter(site, ['fun'], 'function') },
    secondary_constructor: {
      declares: ({ tokens, from, to }) => [{ kind: 'method', at: tokens.find('constructor', from, to) }],
    },
    property_declaration: { declares: property },
    type_alias: { declares: (site) => nameAfter(site, ['typealias'], 'type') },
  },
  isVisible: (modifiers) => !modifiers.includes('private'),
  isEntry: ({ name, kind, parent, decorators }) =>
    name === 'main' && (parent ? decorators?.includes('JvmStatic') === true : kind === 'function'),
  hasInitializers: true,
  spacing: declarationSpacing,
  // Kotlin's grammar rejects much valid code.
  trustsGrammar: () => false,
  envReaders: ['getenv', 'environmentVariable'],
  finish: (tokens, file) => {
    const facade = readFacade(tokens);
    if (facade) file.imports.push({ specifier: facade, form: 'facade', line: 1, names: [] });
    return scanJvmReferences(tokens, file, true);
  },
};

export async function loadKotlinExtractor(): Promise<Extractor> {
  const grammar = await loadGrammar('kotlin');
  return (source) => extractWith(KOTLIN, source, () => grammar);
}
