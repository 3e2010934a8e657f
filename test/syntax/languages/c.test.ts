import { expect, test } from 'vitest';
import { linked, outline, parsed } from '../../support/sources.ts';

test('reads a C++ header through its macros', async () => {
  const facts = await parsed(
    'a.h',
    `#ifndef A_H
#define A_H
#define LIMIT(a,b) 1'000
namespace a {
// Holds rows.
template <class T>
class API_EXPORT Table : public Base<T> {
  Q_OBJECT
 public:
  Table(int n) : n_(n) {}
  virtual const T* Get(int i) const LOCKS(mu_) = 0;
 private:
  int n_ GUARDED_BY(mu_);
  void Grow();
};
enum Mode { kOn = 1, kOff };
typedef void (*Callback)(int);
API_EXPORT Status Open(const char* path);
}
#if 0
it's not code {
#endif
#endif`,
  );
  expect(outline(facts)).toEqual([
    '+ macro LIMIT: #define LIMIT(a, b)',
    '+ class Table: template <class T> class Table : public Base<T>',
    '+ method Table.constructor: Table(int n)',
    '+ method Table.Get: virtual const T *Get(int i) const',
    '- method Table.Grow: void Grow()',
    '+ enum Mode: enum Mode',
    '+ constant kOn: kOn',
    '+ constant kOff: kOff',
    '+ type Callback: typedef void (*Callback)(int)',
    '+ function Open: Status Open(const char *path)',
  ]);
  expect(facts.symbols[1]).toMatchObject({ doc: 'Holds rows.', bases: ['Base'], line: 6, endLine: 15 });
  expect(facts.problem).toBeUndefined();
});

test('reads C whose braces pair up only one branch at a time', async () => {
  const facts = await parsed(
    'a.c',
    `static int helper(void);
#ifdef WIN
int start(int a) {
#else
int start(long a) {
#endif
  return 0;
}
static int helper(void) { return !getenv("DEBUG"); }
int main(void) { return 0; }`,
  );
  expect(outline(facts)).toEqual([
    '+ function start: int start(int a)',
    '- function helper: static int helper(void)',
    '+ function main: int main(void)',
  ]);
  expect(facts).toMatchObject({ entry: 10, env: [{ name: 'DEBUG' }] });
  expect(facts.problem).toBeUndefined();
});

test('links includes, and callers to definitions', async () => {
  const of = await linked({
    'CMakeLists.txt': 'target_include_directories(app PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/api>)',
    'api/net.h': 'int net_open(void);\nint net_close(void);\nextern int count;\n',
    'old/net.h': '',
    'port/stdint.h': '',
    'deep/util/bits.h': '#define BIT 1\n',
    'src/near.h': 'struct near { int a; };\n',
    'src/net.c': '#include <net.h>\nint net_open(void) { return 0; }\n',
    'src/main.c': `#include <stdint.h>
#include <openssl/ssl.h>
#include <net.h>
#include "near.h"
#include "util/bits.h"
#include "../api/gone.h"
int main(void) { struct near n; int count = BIT; return net_open() + count; }`,
  });
  expect(of('src/main.c')).toEqual({
    uses: {
      'api/net.h': 'net_open',
      'src/net.c': 'net_open',
      'src/near.h': 'near',
      'deep/util/bits.h': 'BIT',
    },
    external: ['openssl'],
    broken: ['../api/gone.h'],
  });
});
