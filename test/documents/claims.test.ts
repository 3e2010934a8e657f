import { expect, test } from 'vitest';
import { docsOf, sectionOf } from './shop.ts';

const each = (names: string, file: (name: string) => [string, string]): Record<string, string> =>
  Object.fromEntries(names.split(' ').map(file));

test('only the files that earned a label follow it', async () => {
  const { index } = await docsOf({
    ...each('Cart Tax Till Bag Bin Box', (name) => [`api/dto/${name}Dto.ts`, `export class ${name}Dto {}\n`]),
    'api/dto/Gate.ts': `export class Gate {\n${'  // work\n'.repeat(80)}}\n`,
    'mail/letter.html': '<p>Hello</p>\n',
    ...each('a b', (name) => [`mail/${name}.css`, 'p { color: red }\n']),
    'mail/send.sh': 'echo sent\n',
    'mail/c.css': 'p { color: red }\n',
    'go.mod': 'module shop\n',
    'shop_test.go': 'package shop\n\nimport "shop/testutil"\n\nvar _ = testutil.Open()\n',
    'testutil/open.go': 'package testutil\n\nfunc Open() int { return 1 }\n',
  });
  expect(index).toContain('Mostly dtos: Bag, Bin, Box, Cart, Tax, Till. Also Gate.ts.');
  expect(index).toContain('Styles: a.css, b.css, c.css. Templates: letter.html.');
  expect(index).toContain('Test helpers: open.go.');
});

test('a module is told by its framework, and a nested README does not speak of the repository', async () => {
  const { index } = await docsOf({
    ...each('cart tax till', (name) => [
      `shapes/${name}.py`,
      `from pydantic import BaseModel\n\nclass ${name.toUpperCase()}(BaseModel):\n    id: int\n`,
    ]),
    'site/nuxt.config.ts': 'export default {};\n',
    'site/boot.ts': 'export const ready = true;\n',
    'docs/README.md': '# Guide\n\nThis repository contains the pages of the handbook for clerks.\n',
  });
  expect(index).toContain('Pydantic models: cart, tax, till.');
  expect(index).toContain('| Nuxt app. Files: boot.ts');
  expect(index).toContain('| The pages of the handbook for clerks. |');
});

test('a story is no API, and neither it nor a lone test is a user', async () => {
  const docs = await docsOf({
    'ui/cart.ts': 'export function openCart(id: string): void {}\n',
    'ui/cart.stories.ts': "import { fake } from '../doubles/fake.ts';\nexport const meta = fake();\n",
    'doubles/fake.ts': 'export const fake = () => 1;\n',
  });
  expect(docs.module('ui')).not.toMatch(/meta|Depends on/);
  expect(docs.module('doubles')).not.toContain('Used by');
  expect(docs.index).not.toMatch(/## (Map|Blast radius)/);
});

test.each([
  ['', '- Third-party: shop'],
  ['linkWorkspacePackages: true\n', '- Modules: shop'],
])('with pnpm, a plain range means the registry unless a setting says %j', async (setting, line) => {
  const docs = await docsOf({
    'pnpm-workspace.yaml': `packages:\n  - site\n${setting}`,
    'package.json': '{ "name": "shop", "main": "src/index.ts" }',
    'src/index.ts': 'export const sell = () => 1;\n',
    'site/package.json': '{ "name": "site", "dependencies": { "shop": "^1.0.0" } }',
    'site/page.ts': "import { sell } from 'shop';\nexport const page = sell();\n",
  });
  expect(sectionOf(docs.module('site'), 'Depends on')).toBe(line);
});

test('a file that an export gathers from its own folder is no entry point', async () => {
  const docs = await docsOf({
    'package.json': '{ "name": "shop", "exports": { "./*": "./dist/*.js" } }',
    'src/till/parts.ts': "export { weigh } from './parts/scale.ts';\n",
    'src/till/parts/scale.ts': 'export const weigh = () => 1;\n',
  });
  expect(sectionOf(docs.module('till'), 'Entry points')).toBe(
    '- `src/till/parts.ts` — package export: weigh',
  );
});

test('a .NET project depends on what it references, and on a package whose namespace it extends', async () => {
  const docs = await docsOf({
    'Core/Core.csproj':
      '<Project><ItemGroup><PackageReference Include="Acme.Guards" /><ProjectReference Include="..\\Wire\\Wire.csproj" /></ItemGroup></Project>',
    'Core/Checks.cs': 'namespace Acme.Guards;\npublic class Checks {}\n',
    'Core/Cart.cs': 'using Acme.Guards;\nnamespace Core;\npublic class Cart {}\n',
    'Wire/Wire.csproj': '<Project></Project>',
    'Wire/Line.cs': 'namespace Wire;\npublic class Line {}\n',
  });
  expect(sectionOf(docs.module('core'), 'Depends on')).toBe('- Modules: wire; third-party: Acme.Guards');
});
