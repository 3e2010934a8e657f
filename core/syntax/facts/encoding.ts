// Facts as the cache holds them: a line of JSON each for the symbols, the imports and the rest.
import type { FileFacts } from './types.ts';

type Bulk = Pick<FileFacts, 'symbols' | 'imports'>;

export function encodeFacts({ symbols, imports, ...rest }: FileFacts): string {
  return `${JSON.stringify(rest)}\n${JSON.stringify(symbols)}\n${JSON.stringify(imports)}`;
}

export function decodeFacts(text: string): FileFacts {
  const [rest = '', symbols = '', imports = ''] = text.split('\n');
  return Object.assign(JSON.parse(rest), { symbols: JSON.parse(symbols), imports: JSON.parse(imports) });
}

const BULK = Symbol('bulk');

type Deferred = { [BULK]: { [Field in keyof Bulk]: Bulk[Field] | string } };

const deferred = (field: keyof Bulk): PropertyDescriptor => ({
  enumerable: true,
  get(this: Deferred): unknown {
    const bulk = this[BULK];
    const value = bulk[field];
    if (typeof value === 'string') bulk[field] = JSON.parse(value);
    return bulk[field];
  },
});

// All facts share these getters, and so stay fast objects.
const GETTERS = { symbols: deferred('symbols'), imports: deferred('imports') };

/** Decodes the symbols and the imports when they are first read, which for most files a small update never does. */
export function decodeFactsLazily(text: string): FileFacts {
  const [rest = '', symbols, imports] = text.split('\n');
  const facts = Object.defineProperty(JSON.parse(rest), BULK, { value: { symbols, imports } });
  return Object.defineProperties(facts, GETTERS);
}
