import type { CodeSymbol } from '../../facts/types.ts';

export interface Nested {
  symbol: CodeSymbol;
  /** The full name, such as `A::B`. */
  name: string;
}

export const joinConstant = (outer: string | undefined, name: string): string =>
  outer ? `${outer}::${name}` : name;

/** A file's classes, modules and constants in source order, with their full names. */
export function listConstants(symbols: readonly CodeSymbol[]): Nested[] {
  const open: Nested[] = [];
  return symbols.flatMap((symbol) => {
    if (symbol.kind !== 'class' && symbol.kind !== 'module' && symbol.kind !== 'constant') return [];
    while ((open.at(-1)?.symbol.endLine ?? symbol.line) < symbol.line) open.pop();
    const written = /^(?:class|module) (\S+)/.exec(symbol.signature)?.[1] ?? symbol.name;
    const nested = {
      symbol,
      name: written.startsWith('::') ? written.slice(2) : joinConstant(open.at(-1)?.name, written),
    };
    if (symbol.kind !== 'constant') open.push(nested);
    return [nested];
  });
}

/** The classes and modules whose bodies hold a line, innermost first. A superclass is named outside. */
export function findNesting(constants: readonly Nested[], line: number): Nested[] {
  return constants
    .filter(({ symbol }) => symbol.kind !== 'constant' && symbol.line < line && line <= symbol.endLine)
    .reverse();
}
