import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extract } from '../../../core/syntax/languages/javascript/extract.ts';

// Long files are parsed with their brackets emptied and short ones whole, so each case runs both ways.
const PADDING = `\n;pad(${'0, '.repeat(60)})\n`;

describe.each([
  ['whole', ''],
  ['hollowed', PADDING],
])('parsed %s', (_, padding) => {
  const facts = (source, extension = '.ts') => extract(source + padding, extension);
  const signatures = (source, extension?) =>
    facts(source, extension).symbols.map(({ signature }) => signature);

  test('very long type parameters make room for the parameters', () => {
    const types = Array.from({ length: 30 }, (_, at) => `T${at} extends string`).join(', ');
    expect(
      signatures(`export const check = <${types}>(a: T0): T1 => a\nexport function run<${types}>(b: T2) {}`),
    ).toEqual(['const check = <…>(a: T0): T1 => …', 'function run<…>(b: T2)']);
  });

  test('gives signatures, docs, lines and members', () => {
    const { doc, symbols } = facts(`/** @module\n * Stores things. */
import { Base } from './base'

/** Holds users. More text. */
@Injectable()
export class Store<T extends { id: string }> extends Base<T> implements Saves {
  private cache = new Map()
  #secret = 1
  // Finds one.
  async find(id: string, deep?: boolean): Promise<T | undefined> {
    return helper(id)
  }
}
const helper = (id) => load(id)
export type Id = | 'a' | "b"
export const { x, y: { z } } = point, made = createThing<A>({ a: 1 })`);
    expect(doc).toBe('Stores things.');
    expect(symbols).toMatchObject([
      {
        name: 'Store',
        signature: 'class Store<T extends { id: string }> extends Base<T> implements Saves',
        doc: 'Holds users.',
        line: 6,
        endLine: 14,
        bases: ['Base', 'Saves'],
        decorators: ['Injectable'],
        exported: true,
      },
      { name: 'cache', parent: 'Store', exported: false },
      { name: '#secret', exported: false },
      {
        kind: 'method',
        doc: 'Finds one.',
        exported: true,
        signature: 'async find(id: string, deep?: boolean): Promise<T | undefined>',
      },
      { name: 'helper', kind: 'function', exported: false, usedLocally: true, forwardsTo: 'load' },
      { signature: "type Id = 'a' | 'b'" },
      { name: 'x', exported: true },
      { name: 'z', exported: true },
      { signature: 'const made = createThing<A>(…)' },
    ]);
  });

  test('folds overloads into one symbol', () => {
    const { symbols } = facts(
      'export function f(a: string): void\nexport function f(a: number): void\nexport function f(a: any) {\n}',
    );
    expect(symbols).toMatchObject([
      {
        signature: 'function f(a: string): void; function f(a: number): void',
        line: 1,
        endLine: 4,
        body: expect.any(String),
      },
    ]);
  });

  test('follows export lists and defaults', () => {
    const { symbols } = facts('function a() {}\nclass B {}\nexport { a as b }\nexport default B');
    expect(symbols).toMatchObject([{ exportedAs: ['b'] }, { exportedAs: ['default'] }]);
    expect(symbols.some(({ usedLocally }) => usedLocally)).toBe(false);
    expect(signatures('export default defineConfig({ a: 1 })')).toEqual(['export default defineConfig(…)']);
  });

  test('reads CommonJS', () => {
    const { symbols, imports } = facts(
      `const { a, b: c } = require('./ab')
const fs = require('fs')
function run() { return fs.readFileSync(require('./late').name) }
module.exports = { run, stop(now) {} }
exports.size = 3`,
      '.cjs',
    );
    expect(symbols.map(({ name, exported }) => [name, exported])).toEqual([
      ['run', true],
      ['stop', true],
      ['size', true],
    ]);
    expect(imports).toEqual([
      { specifier: './ab', line: 1, form: 'require', names: [{ name: 'a' }, { name: 'b' }] },
      { specifier: 'fs', line: 2, form: 'require', names: [{ name: 'readFileSync' }] },
      { specifier: './late', line: 3, form: 'require', names: [{ name: 'name' }], lazy: true },
    ]);
  });

  test('tells kinds of import apart', () => {
    const { imports } = facts(`import d, { type T, v as w } from './a'
import * as ns from './ns'
import { passed } from './passed'
export * from './all'
export { passed }
type U = import('./types').U
async function f() { const { late } = await import('./late'); ns.one(ns['two'], "import('./no')") }
// require('./neither')`);
    expect(imports.map(({ line, ...rest }) => rest)).toEqual([
      {
        specifier: './a',
        names: [
          { name: 'default', as: 'd' },
          { name: 'v', as: 'w' },
        ],
      },
      { specifier: './a', names: [{ name: 'T' }], typeOnly: true },
      { specifier: './ns', names: [{ name: 'one' }, { name: 'two' }] },
      { specifier: './passed', names: [{ name: 'passed' }], reexport: true },
      { specifier: './all', names: [{ name: '*' }], reexport: true },
      { specifier: './types', names: [{ name: 'U' }], typeOnly: true },
      { specifier: './late', names: [{ name: 'late' }], lazy: true },
    ]);
  });

  test('finds environment reads, remarks and the entry', () => {
    const found = facts(`#!/usr/bin/env node
const { A, B = 1 } = process.env
process.env.WRITTEN = process.env['C'] ?? import.meta.env.D
// FIXME: racy
// eslint-disable-next-line`);
    expect(found.env.map(({ name }) => name)).toEqual(['A', 'B', 'C', 'D']);
    expect(found).toMatchObject({ entry: 1, remarks: [{ kind: 'fixme', text: 'racy', line: 4 }] });
  });

  test('is not misled by JSX text, regular expressions or templates', () => {
    const source = `export const A = <T,>(p: T) => <p title="}">don't // {p} <b /> require('./no')</p>
export function b() { if (x) /[}'/]/.test(\`\${{ a: '}' }.a}\`); return a / b / c }
export const c = require('./yes')`;
    const { symbols, imports, problem } = facts(source, '.tsx');
    expect([symbols.map(({ name }) => name), imports.map(({ specifier }) => specifier), problem]).toEqual([
      ['A', 'b', 'c'],
      ['./yes'],
      undefined,
    ]);
  });

  test('reports a syntax error and keeps what it can', () => {
    const inBody = facts("import './a'\nexport function f() {\n  let = = 1\n}\nexport const g = 1");
    expect(inBody).toMatchObject({ problem: { line: 3 }, symbols: [{ name: 'f' }, { name: 'g' }] });
    const unclosed = facts("import './a'\nexport const g = 1\nexport function f( {\n");
    expect(unclosed).toMatchObject({
      problem: {},
      symbols: [{ name: 'g' }],
      imports: [{ specifier: './a' }],
    });
  });

  test('is blind to a reformat', () => {
    const blind = (source) => {
      const { shape, symbols } = facts(source, '.tsx');
      return [shape, symbols.map(({ signature, body }) => [signature, body])];
    };
    expect(
      blind(`export const f = a => <p>one two {a}</p>
export function g(o: { a: 'x'; b?: 1.50 }, c) { return { 'k': a && b || c } }`),
    ).toEqual(
      blind(`export const f = (a) => (
  <p>
    one
    two {a}
  </p>
);
export function g(
  o: {
    a: "x"
    b?: 1.5
  },
  c,
) {
  // Why.
  return { k: (a && b) || c, };
}`),
    );
  });

  test.each([
    ['(a + b) * c', 'a + b * c'],
    ['a - (b - c)', 'a - b - c'],
    ['!(a && b)', '!a && b'],
    ['(await a).b', 'await a.b'],
    ['a()', 'a'],
    ['f(a, -b)', 'f(a - b)'],
    ["'a b'", "'ab'"],
  ])('tells %s from %s', (one, other) => {
    const [a, b] = [one, other].map((code) => facts(`async function f() { return ${code} }`));
    expect(a.shape).not.toBe(b.shape);
    expect(a.symbols[0].body).not.toBe(b.symbols[0].body);
  });

  test.each([
    ['(a: Map<K, V>, ...b) => g(a, ...b)', 'g'],
    ['async function (a) { return await x.g(a) }', 'x.g'],
    ['(a, b) => g(b, a)', undefined],
    ['(a = 1) => g(a)', undefined],
    ['(a) => new G(a)', undefined],
    ['(a): a is B => g(a)', undefined],
  ])('%s forwards to %s', (code, target) => {
    expect(facts(`const f = ${code}`).symbols[0].forwardsTo).toBe(target);
  });
});

test('reads the scripts of a component, on their own lines', () => {
  const source = `<template><p>{{ title }}</p></template>
<!-- <script>import './no'</script> -->
<script setup lang="ts" generic="T extends Array<U>">
import Child from './Child.vue'
const title: string = 'a'
</script>`;
  const facts = extract(source, '.vue');
  expect(facts.imports).toMatchObject([{ specifier: './Child.vue', line: 4 }]);
  expect(facts.symbols).toMatchObject([
    { name: 'default', exported: true },
    { name: 'title', line: 5, usedLocally: true },
  ]);
  expect(extract(source.replace('<p>', '<p hidden>'), '.vue').shape).not.toBe(facts.shape);
});

test('never throws, and points only at lines that exist', () => {
  const piece = fc.constantFrom(
    ...'{ } ( ) [ ] < > </ /> ` ${ \' " / /* */ // => = , ; : ? . a é😀 class export default function const import require \n'.split(
      ' ',
    ),
  );
  const property = fc.property(
    fc.array(piece, { maxLength: 120, size: 'max' }),
    fc.constantFrom('.ts', '.tsx', '.js', '.vue'),
    (pieces, extension) => {
      const source = pieces.join(' ');
      const { symbols, imports, problem } = extract(source, extension);
      const lines = [
        ...symbols.map(({ endLine }) => endLine),
        ...imports.map(({ line }) => line),
        problem?.line ?? 1,
      ];
      expect(Math.max(...lines)).toBeLessThanOrEqual(source.split('\n').length);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
