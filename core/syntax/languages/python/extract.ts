import type { Node } from 'web-tree-sitter';
import { firstWhere } from '../../../base/text/order.ts';
import { findRemarks } from '../../facts/comments.ts';
import type { WithSyntaxTree } from '../../facts/tree-sitter.ts';
import type { Extractor, ParsedFacts } from '../../facts/types.ts';
import { loadSkeletonExtractor } from '../../lexing/extractor.ts';
import { hashTokens } from '../../lexing/fingerprint.ts';
import { unquote } from '../../lexing/literals.ts';
import { bareNames, envReads, markLocalUses } from '../../lexing/mentions.ts';
import { Stub } from '../../lexing/skeleton.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import { readPythonImports } from './imports.ts';
import { encodeIndentation, ignoreLayout } from './layout.ts';
import { lex } from './lexicon.ts';
import { isDocstring, type Statement, splitStatements } from './statements.ts';
import { type Defined, readDocstring, readPythonSymbols } from './symbols.ts';

const DECLARATIONS = ['function_definition', 'class_definition', 'assignment', 'type_alias_statement'];

/** Copies a statement without the text of its strings or what its brackets hold. */
function keepAbridged(skeleton: Stub, { from, to }: Statement): void {
  const { tokens } = skeleton;
  let start = from;
  for (let index = from; index < to; index = tokens.after(index)) {
    if (tokens.isString(index)) {
      skeleton.keep(start, index);
      skeleton.add(' "" ');
      start = index + 1;
    } else if (tokens.partner(index) > index + 1) {
      skeleton.keep(start, index + 1);
      skeleton.add('_');
      start = tokens.partner(index);
    }
  }
  skeleton.keep(start, to);
}

/** Imports are read from tokens, so the grammar sees only those that look wrong. */
function isWellFormedImport(tokens: Tokens, { from, to }: Statement): boolean {
  if (!tokens.is(from, 'from') && !tokens.is(from, 'import')) return false;
  return tokens.find('import', from, to) < to - 1 && (tokens.isWord(to - 1) || tokens.is(to - 1, ')'));
}

function buildStub(tokens: Tokens, statements: readonly Statement[]): Stub {
  const skeleton = new Stub(tokens);
  for (const statement of statements) {
    if (statement.inFunction) continue;
    const { keyword, from, to, parent } = statement;
    const isLeftOut = isDocstring(tokens, statement) || isWellFormedImport(tokens, statement);
    if (isLeftOut && parent?.to !== from) continue;
    skeleton.add(' '.repeat(statement.depth));
    if (isLeftOut) skeleton.add('pass');
    else if (keyword === 'def' || keyword === 'case') skeleton.keep(from, to);
    else keepAbridged(skeleton, statement);
    skeleton.add(keyword === 'def' ? 'pass\n' : '\n');
  }
  return skeleton;
}

function findDeclared(root: Node, skeleton: Stub, statements: readonly Statement[]): Defined[] {
  return root.descendantsOfType(DECLARATIONS).flatMap((node) => {
    const first = skeleton.first(node);
    const at = firstWhere(statements.length, (index) => (statements[index] as Statement).from >= first);
    return statements[at]?.from === first ? [{ type: node.type, at }] : [];
  });
}

/** The names of `__all__`, and whether literals alone make it, so that they are all of them. */
function listedNames(
  tokens: Tokens,
  statements: readonly Statement[],
): { names: Set<string>; complete: boolean } {
  const names = new Set<string>();
  let complete = true;
  for (const { from, to, inFunction } of statements) {
    if (inFunction || !tokens.is(from, '__all__')) continue;
    for (let index = from + 1; index < to; index++) {
      if (tokens.isString(index)) names.add(unquote(tokens.text(index)));
      else if (tokens.isWord(index) && !/^(extend|append|list|str)$/.test(tokens.text(index)))
        complete = false;
    }
  }
  return { names, complete: complete && names.size > 0 };
}

function isMainGuard(tokens: Tokens, { keyword, depth, from, to }: Statement): boolean {
  if (keyword !== 'if' || depth > 0) return false;
  const header = tokens.source.slice(tokens.start(from), tokens.end(to - 1));
  return header.includes('__name__') && header.includes('==') && /["']__main__["']/.test(header);
}

function findEnvName(tokens: Tokens, index: number, word: string): number | undefined {
  if (word === 'getenv') return tokens.is(index + 1, '(') ? index + 2 : undefined;
  // A bare `environ` is as often a WSGI request.
  if (!tokens.is(index - 2, 'os') && !tokens.source.includes('from os import')) return undefined;
  if (tokens.is(index - 2, 'in')) return index - 3;
  if (tokens.is(index - 3, 'in')) return index - (tokens.is(index - 4, 'not') ? 5 : 4);
  if (tokens.is(index + 1, '[')) {
    return tokens.is(index + 4, '=') && !tokens.isOperator(index + 4, '==') ? undefined : index + 2;
  }
  return /^(get|setdefault|pop)$/.test(tokens.text(index + 2)) ? index + 4 : undefined;
}

function isFormatted({ source, starts }: Tokens, literal: number): boolean {
  const start = starts[literal] as number;
  return source.charCodeAt(start) > 64 && /^r?[ft]/i.test(source.slice(start, start + 2));
}

function extract(tokens: Tokens, withTree: WithSyntaxTree): ParsedFacts {
  const statements = splitStatements(tokens);
  ignoreLayout(tokens, statements);
  const skeleton = buildStub(tokens, statements);
  const { declarations, problem } = withTree(skeleton.text(), (root) => ({
    declarations: findDeclared(root, skeleton, statements),
    problem: skeleton.findProblem(root),
  }));
  const listed = listedNames(tokens, statements);
  const entry = statements.find((statement) => isMainGuard(tokens, statement));
  const declared = readPythonSymbols(tokens, statements, declarations, { listed: listed.names, entry });
  const symbols = [...declared.keys()];
  markLocalUses(tokens, symbols, (index) => isFormatted(tokens, index));
  for (const symbol of symbols)
    if (!symbol.parent && listed.names.has(symbol.name)) symbol.usedLocally = true;
  const { imports, members } = readPythonImports(tokens, statements, listed.names);
  const hasStar = imports.some(({ names }) => names[0]?.name === '*');
  const references = hasStar ? [...members, ...bareNames(tokens)] : members;
  const env = envReads(tokens, ['environ', 'getenv'], (index, word) => findEnvName(tokens, index, word));
  const doc = readDocstring(tokens, statements[0]);
  encodeIndentation(tokens, statements);
  for (const [symbol, { keyword, to, blockEnd }] of declared) {
    if (keyword === 'def') symbol.body = hashTokens(tokens, to, blockEnd);
  }
  return {
    shape: hashTokens(tokens),
    symbols,
    imports,
    env,
    remarks: findRemarks(tokens.comments),
    ...(doc && { doc }),
    ...(references.length > 0 && { references }),
    ...(listed.complete && { starNames: [...listed.names] }),
    ...(entry && { entry: tokens.line(entry.from) }),
    ...(problem && { problem }),
  };
}

export function loadExtractor(): Promise<Extractor> {
  return loadSkeletonExtractor('python', lex, extract);
}
