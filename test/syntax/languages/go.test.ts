import { describe, expect, test } from 'vitest';
import { go } from '../../../core/syntax/languages/go/language.ts';
import { edgesOf, resolveAll } from '../../support/resolve.ts';

const extractor = await go.loadExtractor();
const extract = (source) => extractor(source, '.go');

describe('extraction', () => {
  test('finds declarations with their signatures, docs and lines', () => {
    const facts = extract(`// Copyright 2020 Someone.

//go:build linux

// Package main serves things. More.
package main

import "os"

// Limits.
const (
	// Max is the most.
	Max, min int = 2, 1
)

// Store keeps values.
type Store[K comparable] struct {
	*sync.Mutex
	items map[K][]string
}

type Reader interface {
	io.Closer
	// Read reads.
	Read(into []byte, done <-chan struct{}) (n int, err error)
}

func (s *Store[K]) Get(key K, rest ...string) *List[K] {
	return s.find(key, rest...)
}

func main() { type local int; _ = os.Getenv("PORT") + \`}\` + string('}') }
`);
    expect(facts.symbols.map(({ line, endLine, signature }) => `${line}-${endLine} ${signature}`)).toEqual([
      '13-13 const Max int',
      '13-13 const min int',
      '17-20 type Store[K comparable] struct',
      '22-26 type Reader interface',
      '25-25 Read(into []byte, done <-chan struct{}) (n int, err error)',
      '28-30 func (s *Store[K]) Get(key K, rest ...string) *List[K]',
      '32-32 func main()',
    ]);
    expect(facts.symbols).toMatchObject([
      { doc: 'Max is the most.', exported: true },
      { exported: false },
      { doc: 'Store keeps values.', bases: ['Mutex'] },
      { bases: ['Closer'] },
      { parent: 'Reader', doc: 'Read reads.' },
      { parent: 'Store', forwardsTo: 's.find' },
      { kind: 'function' },
    ]);
    expect(facts).toMatchObject({
      doc: 'Package main serves things.',
      entry: 32,
      env: [{ name: 'PORT', line: 32 }],
    });
    expect(facts.problem).toBeUndefined();
  });

  test('a reformat or a comment changes nothing, and an edit does', () => {
    const before = extract(
      'package p\nimport ("os";"fmt")\nfunc F(a[]int,b * T)error{ if (a==nil) { g();h() };return nil; }\n',
    );
    const source =
      'package p\n\nimport (\n\t"fmt"\n\t"os"\n)\n\nfunc F(\n\ta []int, // list\n\tb *T,\n) error {\n\tif a == nil {\n\t\tg()\n\t\th()\n\t}\n\treturn nil\n}\n';
    const { signature, body } = before.symbols[0];
    expect(extract(source)).toMatchObject({ shape: before.shape, symbols: [{ signature, body }] });
    expect(extract(source.replace('==', '!=')).symbols[0].body).not.toBe(body);
    expect(extract(source.replace('"os"', '"io"')).shape).not.toBe(before.shape);
  });

  test.each(['func F() {\n', 'func F(a int b) {}\n', 'var s = "open\n'])(
    'reports %j and keeps the rest',
    (broken) => {
      const { problem, symbols } = extract(`package p\nfunc Ok() {}\n${broken}`);
      expect(problem.line).toBe(3);
      expect(symbols[0].name).toBe('Ok');
    },
  );
});

describe('resolution', () => {
  const store = {
    'go.mod': 'module x.io/app\nrequire (\n\tgithub.com/spf13/cobra v1.0.0 // indirect\n)\n',
    'store/store.go': 'package store\ntype DB struct{}\nfunc Open() *DB { return lock() }\n',
    'store/query.go': 'package store\nfunc (d *DB) Query() {}\nfunc Unused() {}\nvar name = 1\n',
    'store/lock_unix.go': 'package store\nfunc lock() {}\n',
    'store/lock_windows.go': 'package store\nfunc lock() {}\n',
  };

  test('an import links the files that declare what is used', async () => {
    const resolved = await resolveAll(go, {
      ...store,
      'go-odd/a.go': 'package strange\nfunc A() {}\n',
      'driver/a.go': 'package driver\n',
      'driver/b.go': 'package driver\nfunc init() {}\n',
      'main.go': `package main
import ("fmt"; s "x.io/app/store"; "x.io/app/go-odd"; _ "x.io/app/driver"; "x.io/app/gone"; "github.com/spf13/cobra/doc")
func main() { var db *s.DB = s.Open(); db.Query(); strange.A() }
`,
    });
    expect(edgesOf(resolved['main.go'])).toEqual([
      'driver/b.go',
      'go-odd/a.go: A',
      'store/query.go: Query',
      'store/store.go: DB Open',
    ]);
    expect(resolved['main.go']).toMatchObject({
      external: ['github.com/spf13/cobra'],
      broken: [{ specifier: 'x.io/app/gone' }],
    });
  });

  test('files of a package link each other, but not through locals, fields or test packages', async () => {
    const resolved = await resolveAll(go, {
      ...store,
      'store/locals.go':
        'package store\ntype T struct { name string }\nfunc f(name string) {}\nfunc g() { x := T{name: ""}; name, ok := x.name, 1 }\n',
      'store/export_test.go': 'package store\nvar Lock = lock\n',
      'store/store_test.go':
        'package store_test\nimport "x.io/app/store"\nfunc f() { store.Lock(); Unused() }\n',
    });
    expect(edgesOf(resolved['store/store.go'])).toEqual([
      'store/lock_unix.go: lock',
      'store/lock_windows.go: lock',
    ]);
    expect(edgesOf(resolved['store/locals.go'])).toEqual([]);
    expect(edgesOf(resolved['store/store_test.go'])).toEqual(['store/export_test.go: Lock']);
  });

  test('follows replace, go.work and vendor', async () => {
    const resolved = await resolveAll(go, {
      'go.work': 'use (\n\t./app\n\t./lib\n)\n',
      'app/go.mod': 'module app\nrequire y.io/dep v1.0.0\nreplace z.io/old => ../fork\n',
      'app/main.go': 'package main\nimport ("lib"; "y.io/dep"; "z.io/old")\nvar _ = lib.A + dep.B + old.C\n',
      'app/vendor/y.io/dep/dep.go': 'package dep\nconst B = 1\n',
      'lib/go.mod': 'module lib\n',
      'lib/lib.go': 'package lib\nconst A = 1\n',
      'fork/old.go': 'package old\nconst C = 1\n',
    });
    expect(edgesOf(resolved['app/main.go'])).toEqual([
      'app/vendor/y.io/dep/dep.go: B',
      'fork/old.go: C',
      'lib/lib.go: A',
    ]);
    expect(resolved['app/main.go'].external).toEqual(['y.io/dep']);
  });
});
