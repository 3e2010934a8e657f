import { expect, test } from 'vitest';
import { expectUses, openProject } from '../../support/references.ts';

const GO_MOD = { 'go.mod': 'module example.com/shop\n' };

test("a method is found through results, embedding, collections and interfaces, and not on a library's type", () =>
  expectUses('store/get.go#Store.Get', {
    ...GO_MOD,
    'store/store.go': `package store
type Store struct{}
type Cached struct{ *Store }
type Getter interface{ Get(key string) string }
func Open() (*Store, error) { return &Store{}, nil }`,
    'store/get.go':
      'package store\nfunc (s *Store) Get(key string) string { return s.Get(key) } // => call\n',
    'main.go': `package main
import (
	"net/http"
	"example.com/shop/store"
)
func run(client *http.Client, all map[string][]store.Cached, getter store.Getter, value any) {
	store, _ := store.Open()
	store.Get("a") // => call
	for _, one := range all["a"] { one.Get("a") } // => call
	get := store.Get // => read
	getter.Get("a") // => call?
	client.Get("a")
	response, _ := http.Get("a")
	response.Header.Get("a") // => call?
}
`,
  }));

test('a function is told from those of other packages, and from locals and fields', () =>
  expectUses('go-util/a.go#Map', {
    ...GO_MOD,
    'go-util/a.go': 'package helpers\nfunc Map[T any](items []T) {}\n',
    'go-util/b.go':
      'package helpers\ntype T struct{ Map int }\nvar t = T{Map: 1}\nfunc b() { Map([]int{}) } // => call\n',
    'other/a.go': 'package other\nfunc Map() { Map() }\n',
    'main.go': `package main
import "example.com/shop/go-util"
import "example.com/shop/other"
func main() {
	helpers.Map[int](nil) // => call
	other.Map()
}
`,
  }));

test('a type implements an interface by having its methods', async () => {
  const { references, find } = await openProject({
    ...GO_MOD,
    'a/a.go': 'package a\ntype Sink interface {\n\tAdd(n int)\n\tClose()\n}\n',
    'b/b.go':
      'package b\ntype Full struct{}\nfunc (Full) Add(n int) {}\nfunc (Full) Close() {}\ntype Half struct{}\nfunc (Half) Add(n int) {}\n',
  });
  expect(await references.findImplementations(find('a/a.go#Sink'))).toMatchObject([
    { name: 'Full', sure: false },
  ]);
});

test("a local that hides an imported package does not link to that package's function", async () => {
  const { codebase } = await openProject({
    ...GO_MOD,
    'client/new.go': 'package client\nfunc New() {}\n',
    'client/get.go': 'package client\nfunc Get() {}\n',
    'main.go': `package main
import (
	"net/http"
	"example.com/shop/client"
)
func main() { client.New() }
func byParameter(client *http.Client) { client.Get("a") }
func byVariable() {
	client := &http.Client{}
	client.Get("a")
}
`,
  });
  expect(codebase.files.get('main.go')?.links.map(({ to }) => to)).toEqual(['client/new.go']);
});
