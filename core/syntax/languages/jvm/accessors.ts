import type { CodeSymbol } from '../../facts/types.ts';

const ACCESSOR = /^(?:get|set|is)(\p{Lu}.*)/u;

/** `total` for `getTotal`, and `getTotal` and `setTotal` for `total`. Kotlin keeps the `is` of `isOpen`. */
export function listAccessorNames({ name, kind }: Pick<CodeSymbol, 'name' | 'kind'>): string[] {
  const [, stem] = ACCESSOR.exec(name) ?? [];
  if (kind === 'method') {
    if (!stem) return [];
    const property = stem.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}+/u, (head) => head.toLowerCase());
    return name.startsWith('set') ? [property, `is${stem}`] : [property];
  }
  if (kind !== 'property' && kind !== 'variable' && kind !== 'constant') return [];
  if (stem && name.startsWith('is')) return [`set${stem}`];
  return ['get', 'set', 'is'].map((verb) => verb + name.charAt(0).toUpperCase() + name.slice(1));
}
