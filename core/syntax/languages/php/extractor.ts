import { loadGrammar } from '../../facts/tree-sitter.ts';
import type { Extractor } from '../../facts/types.ts';
import { type Spacing, usualSpacing } from '../../lexing/signature.ts';
import type { Dialect, Rule } from '../braces/dialect.ts';
import { extractWith } from '../braces/extractor.ts';
import { joined, lastOfName } from '../braces/header.ts';
import { singleQuoted } from '../braces/interpolation.ts';
import { declarators, named, openNamespace, THROUGH } from '../braces/rules.ts';
import { lexPhp } from './lexer.ts';
import { readRequires, scanPhpReferences, USE } from './names.ts';

// `if` is here for the functions that are declared only where they do not exist yet.
const SCOPES = new Set(['namespace', 'class', 'interface', 'trait', 'enum', 'if', 'use']);

const NAMESPACE: Rule = {
  ...THROUGH,
  read: (site) => {
    const { tokens, from } = site;
    openNamespace(
      site,
      tokens.isWord(from + 1) ? joined(tokens, from + 1, lastOfName(tokens, from + 1) + 1) : '',
    );
  },
};

const TRAIT_USE: Rule = {
  read: ({ tokens, from, to, scope: { owner } }) => {
    const end = Math.min(tokens.find('{', from, to), tokens.find(';', from, to));
    const traits = tokens.split(from + 1, end).map(([, past]) => tokens.text(past - 1));
    if (owner) owner.bases = [...(owner.bases ?? []), ...traits];
  },
};

const spacing: Spacing = (pieces, at) => {
  const before = pieces[at - 1];
  const text = pieces[at]?.text;
  if (/^(?:[\\?|]|\.\.\.)$/.test(before?.text ?? '') || text === '|') return false;
  if (text === '?') return before?.text !== '(';
  if (text !== '\\' || before?.isMark) return usualSpacing(pieces, at);
  return /^(?:extends|implements|public|protected|private|readonly|static|new)$/.test(before?.text ?? '');
};

const PHP: Dialect = {
  lex: lexPhp,
  outline: {
    prologue: '<?php ',
    decorationEnd: (tokens, at) => (tokens.isOperator(at, '@[') ? tokens.after(at + 1) : at),
    opensScope: (tokens, at, soFar) =>
      tokens.is(at, 'function')
        ? soFar && tokens.is(at - 1, 'use')
        : soFar || (SCOPES.has(tokens.text(at)) && !/^[$:>)]$/.test(tokens.text(at - 1))),
    cutsValues: true,
    placeholder: (literal) => (literal.startsWith('?>') ? ';' : undefined),
  },
  rules: {
    namespace_definition: NAMESPACE,
    namespace_use_declaration: USE,
    use_declaration: TRAIT_USE,
    compound_statement: THROUGH,
    if_statement: THROUGH,
    class_declaration: named('class'),
    interface_declaration: named('interface'),
    trait_declaration: named('trait'),
    enum_declaration: named('enum'),
    declaration_list: THROUGH,
    enum_declaration_list: THROUGH,
    enum_case: named('constant'),
    function_definition: named('function'),
    method_declaration: named('method'),
    const_declaration: { declares: (site) => declarators(site, 'const_element', 'constant') },
    property_declaration: { declares: (site) => declarators(site, 'property_element', 'property') },
  },
  isVisible: (modifiers) => !modifiers.includes('private'),
  spacing,
  spell: singleQuoted,
  // Templates break statements across their tags, and older grammars lack property hooks and `private(set)`.
  trustsGrammar: ({ source }) =>
    source.lastIndexOf('?>') === 0 &&
    /^namespace /m.test(source) &&
    !/\(set\)|\b[gs]et\s*(?:[;{]|=>)/.test(source),
  envReaders: ['getenv', 'env', '_ENV'],
  finish: (tokens, file) => {
    readRequires(tokens, file);
    if (tokens.source.startsWith('?>#!')) file.entry = 1;
    return scanPhpReferences(tokens, file);
  },
};

export async function loadPhpExtractor(): Promise<Extractor> {
  const grammar = await loadGrammar('php');
  return (source) => extractWith(PHP, source, () => grammar);
}
