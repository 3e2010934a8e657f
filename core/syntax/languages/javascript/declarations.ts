import type {
  Class,
  Expression,
  Node,
  TSGlobalDeclaration,
  TSModuleDeclaration,
  VariableDeclaration,
} from 'oxc-parser';
import type { CodeSymbol } from '../../facts/types.ts';
import { bodyFacts, isCallable, readHeader, unwrap } from './callables.ts';
import { memberSymbols, type Offsets, simpleName, toSymbol, withDecorators } from './members.ts';
import { readProcedures } from './procedures.ts';
import { render } from './signature.ts';
import type { SourceFile } from './source-file.ts';

const withoutKeywords = (header: string): string => header.replace(/^(?:export |default |declare )+/, '');

function withBases(symbol: CodeSymbol, bases: readonly (Node | null)[]): CodeSymbol {
  const names = bases.flatMap((base) => simpleName(base) ?? []);
  return names.length > 0 ? { ...symbol, bases: names } : symbol;
}

function classSymbols(file: SourceFile, span: Offsets, node: Class, name: string): CodeSymbol[] {
  const header = withoutKeywords(render(file, node.decorators.at(-1)?.end ?? node.start, node.body.start));
  const start = Math.min(span.start, node.decorators[0]?.start ?? span.start);
  const symbol = toSymbol(
    file,
    { start, end: span.end },
    name,
    'class',
    header.replace(/\bclass(?= extends|$)/, `class ${name}`),
  );
  const bases = [node.superClass, ...(node.implements ?? []).map(({ expression }) => expression)];
  return [
    withDecorators(withBases(symbol, bases), node.decorators),
    ...memberSymbols(file, name, node.body.body),
  ];
}

/** What made a value, without its arguments: those are its content, and no part of its signature. */
function readMaker(file: SourceFile, value: Expression): string {
  if (value.type !== 'CallExpression' && value.type !== 'NewExpression') return '';
  const isNamed = /^[\w$.\s]{1,200}$/.test(file.source.slice(value.callee.start, value.callee.end));
  return isNamed ? ` = ${render(file, value.start, (value.typeArguments ?? value.callee).end)}(…)` : '';
}

/** The symbols for a name bound to a value. `lead` is the declaration up to the `=`. */
export function valueSymbols(
  file: SourceFile,
  span: Offsets,
  name: string,
  lead: string,
  init: Expression | null,
): CodeSymbol[] {
  const value = init && unwrap(init);
  if (value?.type === 'ClassExpression') return classSymbols(file, span, value, name);
  if (isCallable(value)) {
    const signature = `${lead} = ${readHeader(file, value.start, value)}`;
    return [{ ...toSymbol(file, span, name, 'function', signature), ...bodyFacts(file, value) }];
  }
  const signature = value && !lead.includes(':') ? lead + readMaker(file, value) : lead;
  const kind = /^(?:let|var) /.test(lead) ? 'variable' : 'constant';
  return [toSymbol(file, span, name, kind, signature), ...readProcedures(file, name, value)];
}

function boundNames(pattern: Node | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((part) => boundNames(part.type === 'Property' ? part.value : part));
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundNames);
    case 'AssignmentPattern':
      return boundNames(pattern.left);
    case 'RestElement':
      return boundNames(pattern.argument);
    default:
      return [];
  }
}

function variableSymbols(file: SourceFile, span: Offsets, node: VariableDeclaration): CodeSymbol[] {
  return node.declarations.flatMap(({ id, init, start, end }, index) => {
    const isImport = init !== null && /^require\s*\(/.test(file.source.slice(init.start, init.start + 12));
    if (isImport && span === node) return [];
    const own = { start: index === 0 ? span.start : start, end };
    if (id.type === 'Identifier')
      return valueSymbols(file, own, id.name, `${node.kind} ${render(file, id.start, id.end)}`, init);
    return boundNames(id).flatMap((name) => valueSymbols(file, own, name, `${node.kind} ${name}`, null));
  });
}

function namespaceSymbols(
  file: SourceFile,
  span: Offsets,
  node: TSModuleDeclaration | TSGlobalDeclaration,
): CodeSymbol[] {
  const name = simpleName(node.id) ?? 'namespace';
  const header = withoutKeywords(render(file, node.start, node.body?.start ?? node.end));
  const members = (node.body?.body ?? []).flatMap((statement) => {
    const isExport = statement.type === 'ExportNamedDeclaration';
    return declaredSymbols(file, statement, isExport ? statement.declaration : statement)
      .filter((symbol) => symbol.parent === undefined)
      .map((symbol) => ({ ...symbol, parent: name, exported: isExport || node.declare }));
  });
  return [toSymbol(file, span, name, 'module', header), ...members];
}

/** What a declaration declares, with its members. `span` takes in any `export` before it. */
export function declaredSymbols(file: SourceFile, span: Offsets, node: Node | null): CodeSymbol[] {
  switch (node?.type) {
    case 'FunctionDeclaration':
    case 'TSDeclareFunction': {
      const header = withoutKeywords(readHeader(file, node.start, node));
      return [
        { ...toSymbol(file, span, node.id?.name ?? 'default', 'function', header), ...bodyFacts(file, node) },
      ];
    }
    case 'ClassDeclaration':
      return classSymbols(file, span, node, node.id?.name ?? 'default');
    case 'VariableDeclaration':
      return variableSymbols(file, span, node);
    case 'TSInterfaceDeclaration': {
      const header = withoutKeywords(render(file, node.start, node.body.start));
      const bases = node.extends.map(({ expression }) => expression);
      const symbol = withBases(toSymbol(file, span, node.id.name, 'interface', header), bases);
      return [symbol, ...memberSymbols(file, node.id.name, node.body.body)];
    }
    case 'TSTypeAliasDeclaration':
    case 'TSEnumDeclaration': {
      const kind = node.type === 'TSEnumDeclaration' ? 'enum' : 'type';
      return [toSymbol(file, span, node.id.name, kind, withoutKeywords(render(file, node.start, node.end)))];
    }
    case 'TSModuleDeclaration':
      return namespaceSymbols(file, span, node);
    default:
      return [];
  }
}
