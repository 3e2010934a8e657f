import { describe, expect, test } from 'vitest';
import { python } from '../../../core/syntax/languages/python/language.ts';
import { edgesOf, resolveAll } from '../../support/resolve.ts';

const extractor = await python.loadExtractor();
const extract = (source) => extractor(source, '.py');

describe('extraction', () => {
  const facts = extract(`"""Shapes and their areas. More text."""
import os
__all__ = ['Circle', '_unit']
LIMIT: int = 3
a, b = 1, 2
_unit = Circle(1)

@dataclass(frozen=True)
class Circle(base.Shape, metaclass=Meta):
    """A round shape."""
    radius: float = 1
    @overload
    def scale(self, by: int): ...
    def scale(self, by=2, *rest, unit: str='cm', **more) -> 'Circle':
        def inner(): pass
        # FIXME: rounds badly.
        return f"{_hidden()}{more["x"]}"
    @property
    def area(self): return os.environ.get('PI')
    @area.setter
    def area(self, value): os.environ['WRITTEN'] = value

async def fetch(url, *rest):
    return await client.get(url, *rest)
def _hidden(): pass
if __name__ == '__main__':
    scratch = 1
`);
  const symbol = (name) => facts.symbols.find((found) => found.name === name);

  test('finds each declaration once, with its kind and lines', () => {
    expect(facts.problem).toBeUndefined();
    expect(
      facts.symbols.map(({ kind, name, line, endLine }) => `${kind} ${name} ${line}-${endLine}`),
    ).toEqual([
      'constant LIMIT 4-4',
      'variable a 5-5',
      'variable b 5-5',
      'variable _unit 6-6',
      'class Circle 9-21',
      'property radius 11-11',
      'method scale 14-17',
      'property area 19-19',
      'function fetch 23-24',
      'function _hidden 25-25',
    ]);
  });

  test('describes them', () => {
    expect(symbol('Circle')).toMatchObject({
      doc: 'A round shape.',
      bases: ['Shape'],
      decorators: ['dataclass'],
    });
    expect(symbol('scale')).toMatchObject({
      parent: 'Circle',
      signature: 'def scale(self, by=2, *rest, unit: str = "cm", **more) -> "Circle"',
    });
    expect(symbol('fetch').forwardsTo).toBe('client.get');
    expect(symbol('fetch').usedLocally).toBeUndefined();
    expect(symbol('_hidden')).toMatchObject({ exported: false, usedLocally: true });
    expect(symbol('_unit')).toMatchObject({ exported: true, signature: '_unit = Circle(…)' });
  });

  test('describes the file', () => {
    expect(facts).toMatchObject({
      doc: 'Shapes and their areas.',
      entry: 26,
      env: [{ name: 'PI', line: 19 }],
      remarks: [{ kind: 'fixme', text: 'rounds badly.', line: 16 }],
    });
  });

  const identity = (source) => {
    const { shape, symbols } = extract(source);
    return [shape, ...symbols.flatMap(({ signature, body }) => [signature, body])];
  };

  test('a reformat or a comment changes nothing', () => {
    const before = `from a import b,c\nclass A():\n  def f(x,y='it\\'s',z=.5):\n    '''Old.'''\n    if (x): y=0XFF; z=1.\n    return x+ \\\n y\n`;
    const after = `from a import (\n    b,\n    c,\n)\n\n\nclass A:\n    def f(\n        x,  # first\n        y="it's",\n        z=0.5,\n    ):\n        """New."""\n        if x:\n            y = 0xFF\n            z = 1.0\n        return (\n            x + y\n        )\n`;
    expect(identity(after)).toEqual(identity(before));
  });

  test('a backslash before a blank line joins nothing', () => {
    expect(extract('def f():\n  a = 1 \\\n\ndef g(): pass\n').symbols.map(({ name }) => name)).toEqual([
      'f',
      'g',
    ]);
  });

  test.each([
    ['def f():\n  if a:\n    b()\n  c()\n', 'def f():\n  if a:\n    b()\n    c()\n'],
    ['x = (a,)\n', 'x = (a)\n'],
    ['x = (a + b) * c\n', 'x = a + b * c\n'],
    ['f((a, b))\n', 'f(a, b)\n'],
    ['x = "a b"\n', 'x = "a  b"\n'],
  ])('%j differs from %j', (one, other) => {
    expect(extract(one).shape).not.toBe(extract(other).shape);
  });

  test.each([
    ['def ok(): pass\ndef f():\n  x = "open\n', 3],
    ['def ok(): pass\ndef f():\n  x = g(1\n', 3],
    ['def ok(): pass\ndef f():\n    a\n  b\n', 4],
    ['def ok(): pass\ndef f():\n  if a\n    b\n', 3],
    ['def ok(): pass\ndef f(a b c): pass\n', 2],
  ])('reports %j and keeps the rest', (source, line) => {
    const { problem, symbols } = extract(source);
    expect(problem.line).toBe(line);
    expect(symbols[0].name).toBe('ok');
  });
});

describe('resolution', () => {
  test('follows a src layout, relative imports, submodules and members', async () => {
    const resolved = await resolveAll(python, {
      'pyproject.toml': '',
      'src/app/__init__.py': 'from .solve import solve\n',
      'src/app/solve.py': 'def solve(): pass\n',
      'src/app/text.py': 'def wrap(): pass\n',
      'src/app/fast.pyi': 'def add(): ...\n',
      'src/app/space/deep.py': `from typing import TYPE_CHECKING
from .. import text, solve
if TYPE_CHECKING:
    from ..fast import add
def run():
    from app.solve import solve as again
    again(solve(text.wrap()))
`,
      'tests/test_app.py': 'import json, yaml\nimport app.space.deep\napp.space.deep.run(app.solve)\n',
    });
    expect(edgesOf(resolved['src/app/__init__.py'])).toEqual(['src/app/solve.py reexport: solve']);
    expect(edgesOf(resolved['src/app/space/deep.py'])).toEqual([
      'src/app/__init__.py: solve',
      'src/app/fast.pyi typeOnly: add',
      'src/app/solve.py lazy: solve',
      'src/app/text.py: wrap',
    ]);
    expect(edgesOf(resolved['tests/test_app.py'])).toEqual([
      'src/app/__init__.py: solve',
      'src/app/space/deep.py: run',
    ]);
    expect(resolved['tests/test_app.py'].external).toEqual(['pyyaml']);
  });

  test("prefers the importer's own project, and joins namespace packages", async () => {
    const resolved = await resolveAll(python, {
      'a/pyproject.toml': '',
      'a/common/__init__.py': '',
      'a/acme/one.py': '',
      'b/pyproject.toml': '[tool.setuptools.packages.find]\nwhere = ["lib"]\n',
      'b/lib/common/__init__.py': '',
      'b/lib/acme/two.py': '',
      'b/bin/run.py': 'import common, redis, sibling\nfrom acme import one, two\n',
      'b/bin/sibling.py': '',
      'redis/redis.conf': '',
    });
    expect(edgesOf(resolved['b/bin/run.py'])).toEqual([
      'a/acme/one.py',
      'b/bin/sibling.py',
      'b/lib/acme/two.py',
      'b/lib/common/__init__.py',
    ]);
    expect(resolved['b/bin/run.py'].external).toEqual(['redis']);
  });

  test('a star import takes what __all__ lists', async () => {
    const resolved = await resolveAll(python, {
      'lib.py': '__all__ = ["a", "b"]\na = b = c = 1\n',
      'use.py': 'from lib import *\nprint(a, c)\n',
    });
    expect(edgesOf(resolved['use.py'])).toEqual(['lib.py reexport: a b', 'lib.py: a']);
  });

  test('only a module that is surely missing is broken', async () => {
    const resolved = await resolveAll(python, {
      'p/__init__.py': '',
      'p/native.pyx': '',
      'p/m.py':
        'import p.gone\nfrom .lost import x\nimport p.native, p._version\ntry:\n  import p.maybe\nexcept ImportError: pass\n',
    });
    expect(resolved['p/m.py'].broken.map(({ specifier }) => specifier)).toEqual(['p.gone', '.lost']);
  });
});
