import type { SymbolKind } from '../../facts/types.ts';
import type { Tokens } from '../../lexing/tokens.ts';
import type { Named, Rule, Site } from './dialect.ts';
import { lastOfName } from './header.ts';

/** A node that only groups declarations. */
export const THROUGH: Rule = { enter: (site) => site.scope };

/** A declaration with a `name` field. */
export function named(kind: SymbolKind, name?: string): Rule {
  return {
    declares: ({ node, skeleton }) => {
      const field = node.childForFieldName('name');
      return field ? [{ kind, at: skeleton.first(field), name }] : [];
    },
  };
}

export const CONSTRUCTOR: Rule = named('method', 'constructor');

/** One declaration for each child of this type, as in `int a, b;`. */
export function declarators(site: Site, type: string, kind: SymbolKind): Named[] {
  return site.node.descendantsOfType(type).map((node) => {
    const first = site.skeleton.first(node);
    return { kind, at: site.tokens.isWord(first) ? first : first + 1 };
  });
}

export function hasWord({ tokens, from, to }: Site, word: string): boolean {
  return tokens.find(word, from, to) < to;
}

/** Keeps the names in an import or a package clause from counting as uses. */
export function markInert({ file, from, to }: Site): void {
  file.inert.fill(1, from, to);
}

/** Opens the namespace that a clause names. Those after a file's first are kept among its imports. */
export function openNamespace({ file, tokens, from }: Site, specifier: string): void {
  if (specifier) file.inert.fill(1, from, lastOfName(tokens, from + 1) + 1);
  if (file.namespace === undefined) file.namespace = specifier;
  else file.imports.push({ specifier, form: 'namespace', line: tokens.line(from), names: [] });
}

/** The end of `@a.B(…)` or `@use:B`, or `at` when no annotation starts there. */
export function annotationEnd(tokens: Tokens, at: number): number {
  if (!tokens.is(at, '@') || tokens.is(at + 1, 'interface')) return at;
  const start = tokens.is(at + 2, ':') ? at + 3 : at + 1;
  if (!tokens.isWord(start)) return tokens.is(start, '[') ? tokens.after(start) : at;
  const end = lastOfName(tokens, start) + 1;
  // Kotlin's `@Composable () -> Unit` annotates a function type.
  return tokens.is(end, '(') && !tokens.isOperator(tokens.after(end), '->') ? tokens.after(end) : end;
}
