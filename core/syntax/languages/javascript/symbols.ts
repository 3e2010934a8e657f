import type { Expression, Node, ObjectExpression, Program } from 'oxc-parser';
import { append } from '../../../base/text/order.ts';
import { isDeprecated } from '../../facts/comments.ts';
import type { CodeSymbol } from '../../facts/types.ts';
import { bodyFacts, isCallable, readHeader, unwrap } from './callables.ts';
import { declaredSymbols, valueSymbols } from './declarations.ts';
import { type Offsets, simpleName, toSymbol } from './members.ts';
import { clipSignature } from './signature.ts';
import type { SourceFile } from './source-file.ts';
import { tokenAt } from './tokens.ts';

export interface Declared {
  symbols: CodeSymbol[];
  /** From a local name, which may be an imported one, to the names that it is exported as. */
  exports: Map<string, string[]>;
}

interface Collector extends Declared {
  file: SourceFile;
  /** Statements that only export a name, which is no use of it. */
  exportLists: Offsets[];
}

function addExported(into: Collector, symbols: CodeSymbol[], as?: string): void {
  for (const symbol of symbols) {
    into.symbols.push(symbol);
    if (symbol.parent === undefined) append(into.exports, symbol.name, as ?? symbol.name);
  }
}

function exportValue(into: Collector, span: Offsets, as: string, lead: string, node: Expression): void {
  const value = unwrap(node);
  if (value.type === 'Identifier' && value.name !== 'undefined') {
    append(into.exports, value.name, as);
    into.exportLists.push(span);
  } else if (value.type !== 'UnaryExpression' && value.type !== 'AssignmentExpression') {
    const ownName = as === 'default' && 'id' in value ? value.id?.name : undefined;
    const symbols = valueSymbols(into.file, span, ownName ?? as, lead, value);
    for (const symbol of symbols)
      symbol.signature = symbol.signature.replace(/^export default =/, 'export default');
    addExported(into, symbols, as);
  }
}

function exportProperties(into: Collector, object: ObjectExpression): void {
  for (const property of object.properties) {
    const name = property.type === 'Property' && !property.computed ? simpleName(property.key) : undefined;
    if (property.type !== 'Property' || name === undefined) continue;
    if (property.method && isCallable(property.value)) {
      const header = readHeader(into.file, property.start, property.value);
      addExported(into, [
        {
          ...toSymbol(into.file, property, name, 'function', header),
          ...bodyFacts(into.file, property.value),
        },
      ]);
    } else exportValue(into, property, name, `exports.${name}`, property.value);
  }
}

/** `module.exports = …`, `exports.a = …` and `A.prototype.b = …`. */
function addAssignment(into: Collector, span: Offsets, node: Expression): void {
  let value = node;
  const targets: string[] = [];
  for (; value.type === 'AssignmentExpression' && value.operator === '='; value = value.right) {
    targets.push(into.file.source.slice(value.left.start, value.left.end));
  }
  for (const target of targets) {
    const name = /^(?:module\.)?exports\.([\w$]+)$/.exec(target)?.[1];
    const [, parent, method] = /^([\w$]+)\.prototype\.([\w$]+)$/.exec(target) ?? [];
    if (name) exportValue(into, span, name, `exports.${name}`, value);
    else if (target === 'module.exports' && value.type === 'ObjectExpression') exportProperties(into, value);
    else if (target === 'module.exports') exportValue(into, span, 'default', target, value);
    else if (method && isCallable(value)) {
      const [symbol] = valueSymbols(into.file, span, method, target, value);
      if (symbol) into.symbols.push({ ...symbol, kind: 'method', parent, exported: true });
    }
  }
}

function addStatement(into: Collector, node: Node): void {
  if (node.type === 'ExportNamedDeclaration') {
    addExported(into, declaredSymbols(into.file, node, node.declaration));
    if (node.source || node.declaration) return;
    into.exportLists.push(node);
    for (const { local, exported } of node.specifiers)
      append(into.exports, simpleName(local) ?? '', simpleName(exported) ?? '');
  } else if (node.type === 'ExportDefaultDeclaration') {
    const symbols = declaredSymbols(into.file, node, node.declaration);
    if (symbols.length > 0) addExported(into, symbols, 'default');
    else exportValue(into, node, 'default', 'export default', node.declaration as Expression);
  } else if (node.type === 'TSExportAssignment')
    exportValue(into, node, 'default', 'export', node.expression);
  else if (node.type === 'ExpressionStatement') addAssignment(into, node, node.expression);
  else for (const symbol of declaredSymbols(into.file, node, node)) into.symbols.push(symbol);
}

/** Overloads, and a getter with its setter, become one symbol that shows what callers may write. */
function foldOverloads(symbols: readonly CodeSymbol[]): CodeSymbol[] {
  const folded: CodeSymbol[] = [];
  for (const symbol of symbols) {
    const last = folded.at(-1);
    if (!last || last.name !== symbol.name || last.parent !== symbol.parent || last.kind !== symbol.kind) {
      folded.push(symbol);
      continue;
    }
    const isImplementation = symbol.body !== undefined && last.body === undefined;
    const signature = isImplementation
      ? last.signature
      : clipSignature(`${last.signature}; ${symbol.signature}`);
    const preface = isImplementation && { prefaceLines: symbol.line - last.line };
    // One deprecated overload does not speak for the others.
    const current = !isImplementation && isDeprecated(last) && !isDeprecated(symbol) && { doc: symbol.doc };
    folded[folded.length - 1] = {
      ...symbol,
      ...last,
      ...preface,
      ...current,
      signature,
      endLine: symbol.endLine,
    };
  }
  return folded;
}

function markExports({ symbols, exports }: Declared): void {
  for (const symbol of symbols) {
    const names = exports.get(symbol.parent ?? symbol.name);
    symbol.exported = names !== undefined && (symbol.parent === undefined || symbol.exported);
    if (symbol.parent === undefined && names?.some((name) => name !== symbol.name))
      symbol.exportedAs = [...new Set(names)];
  }
}

/** The names that a CommonJS file reads back from its own `exports`. */
function exportsRead({ source }: SourceFile): Set<string> {
  return new Set(source.includes('exports.') ? source.match(/(?<=\bexports\.)[\w$]+(?![\w$]| *=[^=])/g) : []);
}

function markLocalUse({ file, symbols, exportLists }: Collector): void {
  const listed = new Set<number>();
  for (const { start, end } of exportLists) {
    for (let line = file.findLine(start), last = file.findLine(end - 1); line <= last; line++)
      listed.add(line);
  }
  const ownExports = exportsRead(file);
  for (const symbol of symbols) {
    if (symbol.parent !== undefined || symbol.name === 'default') continue;
    const isUse = (index: number): boolean => {
      const line = file.findLine(tokenAt(file.tokens, index).start);
      return (line < symbol.line || line > symbol.endLine) && !listed.has(line);
    };
    if (file.findMentions(symbol.name).some(isUse) || ownExports.has(symbol.name)) symbol.usedLocally = true;
  }
}

export function collectDeclared(file: SourceFile, statements: Program['body']): Declared {
  const collector: Collector = { file, symbols: [], exports: new Map(), exportLists: [] };
  for (const statement of statements) addStatement(collector, statement);
  collector.symbols = foldOverloads(collector.symbols);
  markExports(collector);
  markLocalUse(collector);
  return collector;
}
