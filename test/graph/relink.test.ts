import { expect, onTestFinished, test } from 'vitest';
import { openRepository } from '../../core/base/git/repository.ts';
import { createLoader, loadCodebase } from '../../core/knowledge/loader.ts';
import { locate } from '../../core/source/snapshot/source.ts';
import { createRepo } from '../support/repo.ts';

const WORKTREE = { kind: 'worktree' } as const;
const MEMBERS = Array.from({ length: 40 }, (_, at) => `m${at}`);

// Each edit changes what the untouched `user` file links to or uses.
test.each([
  {
    edit: 'a name that reaches its user under another',
    user: 'c.ts',
    files: {
      'a.ts': 'export const other = 1;\n',
      'b.ts': "export { inner as outer } from './a';\n",
      'c.ts': "import { outer } from './b';\nouter();\n",
    },
    edited: { 'a.ts': 'export const other = 1;\nexport function inner() {}\n' },
  },
  {
    edit: 'a new name in a file that is passed on whole',
    user: 'b.ts',
    files: { 'a.ts': 'export const one = 1;\n', 'b.ts': "export * from './a';\n" },
    edited: { 'a.ts': 'export const one = 1;\nexport const two = 2;\n' },
  },
  {
    edit: 'a new name two barrels down',
    user: 'd.ts',
    files: {
      'a.ts': 'export const one = 1;\n',
      'b.ts': "export * from './a';\n",
      'c.ts': "export * from './b';\n",
      'd.ts': "import { two } from './c';\ntwo();\n",
    },
    edited: { 'a.ts': 'export function two() {}\n' },
  },
  {
    edit: 'a new file below two barrels',
    user: 'd.ts',
    files: {
      'b.ts': "export * from './a';\n",
      'c.ts': "export * from './b';\n",
      'd.ts': "import { two } from './c';\ntwo();\n",
    },
    edited: { 'a.ts': 'export function two() {}\n' },
  },
  {
    edit: 'a new name in a large Python barrel',
    user: 'use.py',
    files: {
      ...Object.fromEntries(MEMBERS.map((name) => [`pkg/${name}.py`, 'from pkg import *\n'])),
      'pkg/__init__.py': MEMBERS.map((name) => `from .${name} import *\n`).join(''),
      'use.py': 'from pkg import *\ntwo()\n',
    },
    edited: { 'pkg/m7.py': 'from pkg import *\ndef two(): pass\n' },
  },
  {
    edit: 'a new file that a glob matches',
    user: 'main.ts',
    files: { 'p/a.ts': '', 'main.ts': "import.meta.glob('./p/*.ts');\n" },
    edited: { 'p/b.ts': '' },
  },
  {
    edit: "an alias in a bundler's new config",
    user: 'main.ts',
    files: { 'p/a.ts': '', 'main.ts': "import 'kit/a';\n" },
    edited: { 'vite.config.js': "export default { resolve: { alias: { kit: '/p' } } };\n" },
  },
  {
    edit: "an imported name added to Python's __all__",
    user: 'c.py',
    files: {
      'a.py': 'def one(): pass\ndef two(): pass\n',
      'b.py': "from a import one, two\n__all__ = ['one']\n",
      'c.py': 'from b import *\ntwo()\n',
    },
    edited: { 'b.py': "from a import one, two\n__all__ = ['one', 'two']\n" },
  },
  {
    edit: 'the receiver of a Kotlin extension',
    user: 'Use.kt',
    files: {
      'Sums.kt': 'package shop\n\nfun Basket.sum(): Int = 1\n',
      'Use.kt': 'package shop\n\nfun pay(order: Order): Int = order.sum()\n',
    },
    edited: { 'Sums.kt': 'package shop\n\nfun Order.sum(): Int = 1\n' },
  },
])('$edit relinks its user', async ({ user, files, edited }) => {
  const { root, commit } = createRepo(files);
  const repo = openRepository(root);
  const loader = createLoader(repo);
  onTestFinished(loader.facts.close);
  const load = async () =>
    (await loader.load(WORKTREE, await locate(repo, WORKTREE))).codebase.files.get(user);
  const before = await load();
  commit(edited);
  const fresh = (await loadCodebase(repo, WORKTREE)).files.get(user);
  expect(fresh).not.toEqual(before);
  expect(await load()).toEqual(fresh);
});
