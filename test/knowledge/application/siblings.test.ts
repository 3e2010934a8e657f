import { expect, test } from 'vitest';
import { getSiblings } from '../../../core/knowledge/application/siblings.ts';
import { codebaseOf } from '../../support/codebase.ts';

test('a helper is no sibling to copy, and a file that uses many rules does not register them', async () => {
  const files = (folder: string, names: string[]) =>
    Object.fromEntries(names.map((name) => [`src/${folder}/${name}.ts`, `export class ${name} {}\n`]));
  const rules = ['Long', 'Short', 'Url'];
  const codebase = await codebaseOf({
    ...files('commands', ['AsksForUser', 'BackupCommand', 'ImportCommand', 'SeedCommand']),
    ...files('rules', rules),
    ...files('components/plugins', ['Card', 'Editor', 'List']),
    'src/http/form.ts': rules.map((name) => `import { ${name} } from '../rules/${name}.ts';\n`).join(''),
  });
  expect(getSiblings(codebase)).toEqual([
    { noun: 'command', sibling: 'src/commands/BackupCommand.ts' },
    { noun: 'rule', sibling: 'src/rules/Long.ts' },
  ]);
});
