import { expect, test } from 'vitest';
import { docsOf, sectionOf } from './shop.ts';

test("a script outside pytest's `testpaths` is no test of a module", async () => {
  const check = 'from shop.cart import total\ndef test_total():\n    total()\n';
  const docs = await docsOf({
    'pyproject.toml': '[project]\nname = "shop"\n[tool.pytest.ini_options]\ntestpaths = ["tests"]\n',
    'shop/__init__.py': '',
    'shop/cart.py': 'def total():\n    pass\n',
    'bin/test_speed.py': check,
    'tests/test_cart.py': check,
  });
  const tests = sectionOf(docs.module('shop'), 'Tests');
  expect(tests).toContain('pytest tests');
  expect(tests).not.toContain('bin');
});

test('a program named like a test is none', async () => {
  const docs = await docsOf({
    'build.gradle': '',
    'cart/Cart.java': 'public class Cart {}\n',
    'cart/CartTest.java': 'public class CartTest { Cart cart; }\n',
    'cart/test/TestSpeed.java': 'public class TestSpeed {\n  public static void main(String[] args) {}\n}\n',
  });
  expect(sectionOf(docs.module('cart'), 'Tests') ?? '').not.toContain('TestSpeed');
});
