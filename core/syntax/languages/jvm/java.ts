import { loadGrammar } from '../../facts/tree-sitter.ts';
import type { Extractor } from '../../facts/types.ts';
import { createLexer } from '../../lexing/lexer.ts';
import { escapedEnd } from '../../lexing/literals.ts';
import type { Dialect } from '../braces/dialect.ts';
import { extractWith } from '../braces/extractor.ts';
import { declarationSpacing } from '../braces/header.ts';
import {
  annotationEnd,
  CONSTRUCTOR,
  declarators,
  hasWord,
  markInert,
  named,
  THROUGH,
} from '../braces/rules.ts';
import { IMPORT, PACKAGE, scanJvmReferences } from './names.ts';

const JAVA: Dialect = {
  lex: createLexer({
    lineComments: ['//'],
    blockComments: 'flat',
    literalStarts: `"'`,
    literalEnd: (source, at) =>
      source.startsWith('"""', at)
        ? escapedEnd(source, at + 3, '"""', true)
        : escapedEnd(source, at + 1, source.charAt(at)),
  }),
  outline: {
    decorationEnd: annotationEnd,
    opensScope: (tokens, at, soFar) =>
      soFar ||
      ((tokens.is(at, 'class') ||
        tokens.is(at, 'interface') ||
        tokens.is(at, 'enum') ||
        tokens.is(at, 'record')) &&
        tokens.isWord(at + 1)),
    cutsValues: true,
  },
  rules: {
    package_declaration: PACKAGE,
    import_declaration: IMPORT,
    module_declaration: { read: markInert },
    class_declaration: named('class'),
    record_declaration: named('class'),
    interface_declaration: named('interface'),
    annotation_type_declaration: named('interface'),
    enum_declaration: named('enum'),
    class_body: THROUGH,
    interface_body: THROUGH,
    annotation_type_body: THROUGH,
    enum_body: THROUGH,
    enum_body_declarations: THROUGH,
    enum_constant: named('constant'),
    method_declaration: named('function'),
    annotation_type_element_declaration: named('method'),
    constructor_declaration: CONSTRUCTOR,
    compact_constructor_declaration: CONSTRUCTOR,
    constant_declaration: { declares: (site) => declarators(site, 'variable_declarator', 'constant') },
    field_declaration: {
      declares: (site) =>
        declarators(
          site,
          'variable_declarator',
          hasWord(site, 'static') && hasWord(site, 'final') ? 'constant' : 'property',
        ),
    },
  },
  // Package-private counts: other files of the package use it.
  isVisible: (modifiers) => !modifiers.includes('private'),
  isEntry: ({ name, signature, parent }) =>
    name === 'main' && (parent ? /\bstatic\b.*\bString\b/ : /\bvoid main\(/).test(signature),
  spacing: (pieces, at) =>
    (pieces[at]?.text === '?' && pieces[at - 1]?.text === ',') || declarationSpacing(pieces, at),
  trustsGrammar: (tokens) => !/^import module /m.test(tokens.source),
  envReaders: ['getenv'],
  finish: (tokens, file) => scanJvmReferences(tokens, file, false),
};

export async function loadJavaExtractor(): Promise<Extractor> {
  const grammar = await loadGrammar('java');
  return (source) => extractWith(JAVA, source, () => grammar);
}
