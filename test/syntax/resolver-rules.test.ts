// `resolveAll` checks the linker's rules. These are the languages whose own tests go through a repository instead.
import { expect, test } from 'vitest';
import { findLanguage } from '../../core/syntax/languages/index.ts';
import { resolveAll } from '../support/resolve.ts';

test.each([
  ['cart.ts', 'export class Cart {}', "import { Cart } from './cart';\nexport class % extends Cart {}"],
  ['Cart.java', 'package shop;\nclass Cart {}', 'package shop;\nclass % extends Cart {}'],
  ['Cart.kt', 'package shop\nopen class Cart', 'package shop\nclass % : Cart()'],
  ['Cart.cs', 'namespace Shop;\nclass Cart {}', 'namespace Shop;\nclass % : Cart {}'],
  ['Cart.php', '<?php\nnamespace Shop;\nclass Cart {}', '<?php\nnamespace Shop;\nclass % extends Cart {}'],
  ['cart.rb', 'class Cart\nend', 'class % < Cart\nend'],
  ['cart.h', 'int total(void);', '#include "cart.h"\nint %(void) { return total(); }'],
])('the second user of %s is resolved as if it were the first', async (path, declaration, use) => {
  const users = ['First', 'Second'].map((name) => [path.replace(/^\w+/, name), use.replace('%', name)]);
  const resolved = await resolveAll(findLanguage(path), {
    [path]: declaration,
    ...Object.fromEntries(users),
  });
  expect(users.map(([user]) => resolved[user].links[0]?.to)).toEqual([path, path]);
});
