import { findRemarks } from '../../facts/comments.ts';
import type { WithSyntaxTree } from '../../facts/tree-sitter.ts';
import type { CodeSymbol, Extractor, Import, ParsedFacts } from '../../facts/types.ts';
import { loadSkeletonExtractor } from '../../lexing/extractor.ts';
import { hashTokens } from '../../lexing/fingerprint.ts';
import { unquote } from '../../lexing/literals.ts';
import { envReads, markLocalUses } from '../../lexing/mentions.ts';
import { type Declaration, stubBodies } from '../../lexing/skeleton.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import { qualifiedName } from '../qualified-name.ts';
import { findCommandHelp } from './command.ts';
import { ignoreLayout, lex, splitEntries } from './lexicon.ts';
import { findUses, guessLocalName } from './references.ts';
import { DECLARATIONS, docAbove, readGoSymbols } from './symbols.ts';

/** An import's `form` is the name that it was given: an alias, `_` or `.`. */
function readImports(tokens: Tokens): { imports: Import[]; end: number } {
  const imports: Import[] = [];
  let index = 2;
  while (tokens.is(index, 'import') || tokens.is(index, ';')) {
    if (tokens.is(index++, ';')) continue;
    const isGroup = tokens.is(index, '(');
    const end = isGroup ? tokens.after(index) : index + (tokens.isString(index) ? 1 : 2);
    for (const [from, to] of isGroup ? splitEntries(tokens, index) : [[index, end] as const]) {
      if (!tokens.isString(to - 1)) continue;
      const entry = { specifier: unquote(tokens.text(to - 1)), names: [], line: tokens.line(from) };
      imports.push(to - from > 1 ? { ...entry, form: tokens.text(from) } : entry);
    }
    index = end;
  }
  return { imports, end: index };
}

/** Fills in the members used of each import, and returns the other names that the file needs. */
function collectReferences(
  tokens: Tokens,
  declarations: Declaration[],
  imports: Import[],
  symbols: CodeSymbol[],
): string[] {
  const { members, references, qualified } = findUses(tokens, declarations, imports);
  for (const entry of imports)
    entry.names = Array.from(members.get(guessLocalName(entry)) ?? [], (name) => ({ name }));
  for (const symbol of symbols) references.delete(qualifiedName(symbol));
  // Go refuses an unused import, so one that looks unused has a name that its path does not show.
  const hasUnknownName = imports.some(({ form, names }) => form === undefined && names.length === 0);
  return hasUnknownName ? [...references, ...qualified] : [...references];
}

/** gofmt sorts imports. A build constraint is a comment, yet decides whether the file is compiled. */
function hashFile(tokens: Tokens, imports: readonly Import[], importsEnd: number): string {
  const constraints = tokens.comments.filter(({ text }) => /^\/\/go:(build|embed) /.test(text));
  const header = [
    tokens.text(1),
    ...imports.map(({ specifier, form = '' }) => `${form} ${specifier}`).sort(),
    ...constraints.map(({ text }) => text.replace(/\s/g, '')),
  ];
  return hashTokens(tokens, importsEnd, tokens.count, header.join());
}

function extract(tokens: Tokens, withTree: WithSyntaxTree): ParsedFacts {
  ignoreLayout(tokens);
  const { imports, end } = readImports(tokens);
  const skeleton = stubBodies(tokens, (opener) => (tokens.is(opener, '{') || opener < end ? '' : undefined));
  const { declarations, problem } = withTree(skeleton.text(), (root) => ({
    declarations: skeleton.findDeclarations(root, DECLARATIONS),
    problem: skeleton.findProblem(root),
  }));
  const symbols = readGoSymbols(tokens, declarations);
  markLocalUses(tokens, symbols, () => false);
  const namespace = tokens.is(0, 'package') ? tokens.text(1) : undefined;
  const main =
    namespace === 'main'
      ? symbols.find(({ name, kind }) => name === 'main' && kind === 'function')
      : undefined;
  const doc = docAbove(tokens, 0) ?? findCommandHelp(tokens);
  return {
    shape: hashFile(tokens, imports, end),
    symbols,
    imports,
    references: collectReferences(tokens, declarations, imports, symbols),
    env: envReads(tokens, ['Getenv', 'LookupEnv'], (index) =>
      tokens.is(index + 1, '(') ? index + 2 : undefined,
    ),
    remarks: findRemarks(tokens.comments),
    ...(doc && !doc.startsWith('Code generated') && { doc }),
    ...(namespace && { namespace }),
    ...(main && { entry: main.line }),
    ...(problem && { problem }),
  };
}

export function loadExtractor(): Promise<Extractor> {
  return loadSkeletonExtractor('go', lex, extract);
}
