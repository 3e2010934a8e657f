import { loadGrammar } from '../../facts/tree-sitter.ts';
import type { Extractor } from '../../facts/types.ts';
import { escapedEnd, rawEnd } from '../../lexing/literals.ts';
import { forEachWord } from '../../lexing/mentions.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { Dialect, FileState, Rule, Site } from '../braces/dialect.ts';
import { createPreprocessingLexer } from '../braces/directives.ts';
import { extractWith } from '../braces/extractor.ts';
import { afterGroup, joined, lastOfName, spacedColon } from '../braces/header.ts';
import { templateEnd } from '../braces/interpolation.ts';
import {
  CONSTRUCTOR,
  declarators,
  hasWord,
  markInert,
  named,
  openNamespace,
  THROUGH,
} from '../braces/rules.ts';
import { scanCsReferences } from './references.ts';

const SCOPES = new Set(['namespace', 'class', 'struct', 'interface', 'enum', 'record']);
const VISIBLE = new Set(['public', 'internal', 'protected']);

function literalEnd(source: string, at: number, nesting: number): number {
  if (source[at] === "'") return escapedEnd(source, at + 1, "'");
  const prefix = /[$@]*$/.exec(source.slice(Math.max(at - 2, 0), at))?.[0] ?? '';
  const verbatim = prefix.includes('@');
  let quotes = 1;
  while (source[at + quotes] === '"') quotes++;
  if (quotes >= 3 && !verbatim) return rawEnd(source, at + quotes, '"'.repeat(quotes));
  const hole = prefix.includes('$') ? '{' : '';
  const template = { closer: '"', hole, escapes: !verbatim, multiline: verbatim, doubles: true };
  return templateEnd(source, at + 1, template, literalEnd, nesting);
}

function opensScope(tokens: Tokens, at: number, soFar: boolean): boolean {
  if (soFar || !tokens.isWord(at)) return soFar;
  if (tokens.is(at, 'extension')) return tokens.is(at + 1, '(') || tokens.is(at + 1, '<');
  // In `where T : class` it is a constraint.
  const isConstraint = tokens.is(at - 1, ':') || tokens.is(at - 1, ',') || tokens.is(at - 2, 'allows');
  return SCOPES.has(tokens.text(at)) && tokens.isWord(at + 1) && !isConstraint;
}

function attributeEnd(tokens: Tokens, at: number, previous: number): number {
  if (!tokens.is(at, '[')) return at;
  return previous === -1 || ';{}(,<'.includes(tokens.text(previous)) ? tokens.after(at) : at;
}

const USING: Rule = {
  read: (site) => {
    const { tokens, from, to, file } = site;
    markInert(site);
    const equals = tokens.find('=', from, to);
    const isStatic = hasWord(site, 'static');
    let start = equals < to ? equals + 1 : tokens.find('using', from, to) + (isStatic ? 2 : 1);
    if (tokens.isOperator(start + 1, '::')) start += 3;
    const end = lastOfName(tokens, start) + 1;
    // Type arguments of an alias are uses like any other.
    file.inert.fill(0, end, to);
    const form = `${tokens.is(from, 'global') ? 'global ' : ''}${isStatic ? 'static' : ''}`.trim();
    file.imports.push({
      specifier: joined(tokens, start, end),
      line: tokens.line(from),
      names: equals < to ? [{ name: '*', as: tokens.text(equals - 1) }] : [],
      ...(form && { form }),
    });
  },
};

/** Names a namespace in full, through the blocks around it. */
function fullNamespace({ node, tokens, skeleton }: Site): string {
  const parts: string[] = [];
  for (let block: Site['node'] | null = node; block; block = block.parent?.parent ?? null) {
    if (!block.type.endsWith('namespace_declaration')) break;
    const start = skeleton.first(block) + 1;
    parts.unshift(joined(tokens, start, lastOfName(tokens, start) + 1));
  }
  return parts.join('.');
}

const NAMESPACE: Rule = { ...THROUGH, read: (site) => openNamespace(site, fullNamespace(site)) };

const FIELD: Rule = {
  declares: (site) =>
    declarators(site, 'variable_declarator', hasWord(site, 'const') ? 'constant' : 'property'),
};

const OPERATOR: Rule = {
  declares: ({ tokens, from, to }) => {
    const at = tokens.find('operator', from, to);
    const past = tokens.find('(', at + 2, to);
    return [{ kind: 'method', at, past, name: `operator ${joined(tokens, at + 1, past)}` }];
  },
};

/** The members of an `extension(Cart cart) { … }` block extend the type that it names. */
function markExtensionMembers(tokens: Tokens, { symbols }: FileState): void {
  forEachWord(tokens, ['extension'], (at) => {
    const open = tokens.is(at + 1, '<') ? afterGroup(tokens, at + 1) : at + 1;
    if (!tokens.is(open, '(') || !/^[{};]$/.test(tokens.text(at - 1))) return;
    let type = open + 1;
    while (/^(?:\[|ref|in|scoped|readonly)$/.test(tokens.text(type))) type = tokens.after(type);
    const close = tokens.partner(tokens.find('{', open, tokens.count));
    for (const symbol of symbols) {
      if (symbol.parent && symbol.line >= tokens.line(at) && symbol.endLine <= tokens.line(close))
        symbol.receiver = tokens.text(lastOfName(tokens, type));
    }
  });
}

const CSHARP: Dialect = {
  lex: createPreprocessingLexer({
    lineComments: ['//'],
    blockComments: 'flat',
    literalStarts: `"'`,
    literalEnd: (source, at) => literalEnd(source, at, 0),
  }),
  outline: {
    decorationEnd: attributeEnd,
    opensScope,
    cutsValues: true,
    placeholder: (literal) => (literal[0] === '#' ? '' : undefined),
  },
  rules: {
    using_directive: USING,
    namespace_declaration: NAMESPACE,
    file_scoped_namespace_declaration: NAMESPACE,
    global_statement: {
      read: ({ file, tokens, from }) => {
        if (!tokens.is(from, ';')) file.entry ??= tokens.line(from);
      },
    },
    class_declaration: named('class'),
    record_declaration: named('class'),
    struct_declaration: named('struct'),
    interface_declaration: named('interface'),
    enum_declaration: named('enum'),
    delegate_declaration: named('type'),
    declaration_list: THROUGH,
    enum_member_declaration_list: THROUGH,
    extension_declaration: THROUGH,
    extension_body: THROUGH,
    enum_member_declaration: named('constant'),
    method_declaration: named('method'),
    constructor_declaration: CONSTRUCTOR,
    operator_declaration: OPERATOR,
    conversion_operator_declaration: OPERATOR,
    property_declaration: named('property'),
    event_declaration: named('property'),
    indexer_declaration: {
      declares: ({ tokens, from, to }) => [{ kind: 'property', at: tokens.find('this', from, to) }],
    },
    field_declaration: FIELD,
    event_field_declaration: FIELD,
  },
  isVisible: (modifiers, { scope: { owner } }) => {
    if (!owner) return !modifiers.includes('file');
    if (modifiers.some((word) => VISIBLE.has(word))) return true;
    return (owner.kind === 'interface' || owner.kind === 'enum') && !modifiers.includes('private');
  },
  isEntry: ({ name, signature }) => name === 'Main' && /\bstatic\b/.test(signature),
  hasInitializers: true,
  spacing: spacedColon,
  // The branches of an `#if` need not make sense together, and top-level statements are not declarations.
  trustsGrammar: ({ source }) => !/^[ \t]*#[ \t]*if/m.test(source) && /^[ \t]*namespace\s/m.test(source),
  envReaders: ['GetEnvironmentVariable'],
  finish: (tokens, file) => {
    markExtensionMembers(tokens, file);
    return scanCsReferences(tokens, file);
  },
};

export async function loadCSharpExtractor(): Promise<Extractor> {
  const grammar = await loadGrammar('c_sharp');
  return (source) => extractWith(CSHARP, source, () => grammar);
}
