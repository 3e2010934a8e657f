const visit = (names: string, result: string): string =>
  names
    .split(' ')
    .map((name) => `${name}(visit: (item: T) => unknown): ${result};`)
    .join(' ');
const give = (names: string, result: string): string =>
  names
    .split(' ')
    .map((name) => `${name}(): ${result};`)
    .join(' ');

export const PRELUDE = `
interface Object { toString(): string; valueOf(): unknown; toJSON(): unknown }
interface String {
  ${give('at charAt concat slice substring substr replace replaceAll repeat padStart padEnd normalize', 'string')}
  ${give('toLowerCase toUpperCase trim trimStart trimEnd toString', 'string')}
  ${give('includes startsWith endsWith indexOf lastIndexOf search localeCompare charCodeAt codePointAt', 'number')}
  ${give('split match', 'string[]')} matchAll(): string[][]; length: number; $element: string; $index: string;
}
interface Number { ${give('toString toFixed', 'string')} }
interface Boolean {}
interface RegExp { test(): boolean; exec(): string[] }
interface Iterable<T> { $element: T; next(): { value: T } }
interface Array<T> extends Iterable<T> {
  $index: T; length: number; join(): string; entries(): Iterable<[number, T]>; keys(): Iterable<number>;
  ${give('at pop shift', 'T')} ${give('slice splice concat reverse toReversed values', 'T[]')}
  ${give('push unshift includes indexOf', 'number')}
  ${visit('find findLast', 'T')} ${visit('filter', 'T[]')} ${visit('forEach some every findIndex', 'boolean')}
  sort(compare?: (a: T, b: T) => number): T[]; toSorted(compare?: (a: T, b: T) => number): T[];
  map<U>(visit: (item: T) => U): U[]; flatMap<U>(visit: (item: T) => U[] | U): U[];
  reduce<U>(visit: (sum: U, item: T) => unknown, first?: U): U;
}
interface Set<T> extends Iterable<T> {
  ${give('values keys', 'Iterable<T>')} ${give('has delete clear', 'boolean')} add(): this; ${visit('forEach', 'void')}
}
interface Map<K, T> extends Iterable<[K, T]> {
  get(): T; set(): this; ${give('has delete clear', 'boolean')} ${visit('forEach', 'void')}
  keys(): Iterable<K>; values(): Iterable<T>; entries(): Iterable<[K, T]>;
}
interface Promise<T> {
  $awaited: T; then<U>(next: (value: T) => Promise<U> | U): Promise<U>; catch(): Promise<T>; finally(): Promise<T>;
}
interface Record<K, T> extends Object { $index: T }
type ReadonlyArray<T> = T[];
type ReadonlySet<T> = Set<T>; type WeakSet<T> = Set<T>;
type ReadonlyMap<K, T> = Map<K, T>; type WeakMap<K, T> = Map<K, T>;
type PromiseLike<T> = Promise<T>;
type IterableIterator<T> = Iterable<T>; type Generator<T> = Iterable<T>;
type AsyncIterable<T> = Iterable<T>; type AsyncGenerator<T> = Iterable<T>;
type Partial<T> = T; type Required<T> = T; type Readonly<T> = T; type NonNullable<T> = T; type NoInfer<T> = T;
type Pick<T> = T; type Omit<T> = T; type Exclude<T> = T; type Extract<T> = T;
declare const Object: {
  values<T>(all: Record<string, T>): T[]; entries<T>(all: Record<string, T>): [string, T][]; keys(): string[];
  freeze<T>(value: T): T; assign<T, U>(target: T, source: U): T & U;
};
declare const Promise: { resolve<T>(value: T): Promise<T>; new <T>(): Promise<T> };
`;
