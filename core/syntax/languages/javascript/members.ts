import type { ClassElement, Decorator, Node, TSSignature } from 'oxc-parser';
import type { CodeSymbol, SymbolKind } from '../../facts/types.ts';
import { bodyFacts, isCallable, readHeader } from './callables.ts';
import { readDoc } from './docs.ts';
import { clipSignature, render } from './signature.ts';
import type { SourceFile } from './source-file.ts';

export type Offsets = { start: number; end: number };

/** A symbol that covers `span`, and takes its doc from the comment above it. */
export function toSymbol(
  file: SourceFile,
  span: Offsets,
  name: string,
  kind: SymbolKind,
  signature: string,
): CodeSymbol {
  const symbol: CodeSymbol = {
    name,
    kind,
    exported: false,
    signature: clipSignature(signature),
    line: file.findLine(span.start),
    endLine: file.findLine(span.end - 1),
  };
  const doc = readDoc(file, span.start);
  if (doc) symbol.doc = doc;
  return symbol;
}

/** `C` for `C`, `'C'`, `a.b.C` and `C(…)`. */
export function simpleName(node: Node | null | undefined): string | undefined {
  switch (node?.type) {
    case 'Identifier':
      return node.name;
    case 'PrivateIdentifier':
      return `#${node.name}`;
    case 'Literal':
      return String(node.value);
    case 'MemberExpression':
      return node.computed && node.property.type !== 'Literal' ? undefined : simpleName(node.property);
    case 'TSQualifiedName':
      return node.right.name;
    case 'CallExpression':
      return node.callee.type === 'CallExpression' ? undefined : simpleName(node.callee);
    default:
      return undefined;
  }
}

export function withDecorators(symbol: CodeSymbol, decorators: readonly Decorator[] = []): CodeSymbol {
  const names = decorators.flatMap(({ expression }) => simpleName(expression) ?? []);
  return names.length > 0 ? { ...symbol, decorators: names } : symbol;
}

function memberSymbol(file: SourceFile, member: ClassElement | TSSignature): CodeSymbol | undefined {
  const name = 'key' in member && !member.computed ? simpleName(member.key) : undefined;
  if (name === undefined || !('key' in member)) return undefined;
  const decorators = 'decorators' in member ? member.decorators : undefined;
  const start = decorators?.at(-1)?.end ?? member.start;
  const value = 'value' in member ? member.value : null;
  const annotation = 'typeAnnotation' in member ? member.typeAnnotation : undefined;
  const isAccessor = 'kind' in member && (member.kind === 'get' || member.kind === 'set');
  const kind =
    (isCallable(value) || member.type === 'TSMethodSignature') && !isAccessor ? 'method' : 'property';
  const header =
    isCallable(value) && !annotation
      ? readHeader(file, start, value)
      : render(file, start, value ? (annotation ?? member.key).end : member.end);
  const symbol = {
    ...toSymbol(file, member, name, kind, header),
    ...(isCallable(value) && bodyFacts(file, value)),
  };
  symbol.exported =
    !name.startsWith('#') && !('accessibility' in member && member.accessibility === 'private');
  return withDecorators(symbol, decorators);
}

/** The members of a class or interface. They count as exported here unless they are private. */
export function memberSymbols(
  file: SourceFile,
  parent: string,
  members: readonly (ClassElement | TSSignature)[],
): CodeSymbol[] {
  return members.flatMap((member) => {
    const symbol = memberSymbol(file, member);
    return symbol ? [{ ...symbol, parent }] : [];
  });
}
