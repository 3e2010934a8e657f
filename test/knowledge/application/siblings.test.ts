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

test("the siblings are a model's resource, the latest date, a tested member and a file of a marked name", async () => {
  const handlers = (...methods: string[]) => methods.map((name) => `export function ${name}() {}\n`).join('');
  const each = (names: string, toPath) =>
    names.split(' ').map((name) => [toPath(name), `export const ${name} = 1;\n`]);
  const codebase = await codebaseOf({
    'package.json': JSON.stringify({ dependencies: { next: '15' } }),
    'prisma/schema.prisma': 'model Order {\n  id Int @id\n}\n',
    'src/app/api/[...all]/route.ts': handlers('GET', 'POST', 'PUT', 'DELETE'),
    'src/app/api/login/route.ts': handlers('GET', 'POST'),
    'src/app/api/export/route.ts': handlers('GET', 'POST'),
    'src/app/api/orders/route.ts': handlers('GET', 'POST'),
    'migrations/202203191_old.sql': '',
    'migrations/20240101120000_older.sql': '',
    'migrations/2026-08-20-090000_new.sql': '',
    ...Object.fromEntries(each('clean mail sync', (name) => `src/jobs/${name}.ts`)),
    'src/jobs/mail.test.ts': "import { mail } from './mail.ts';\n",
    ...Object.fromEntries(each('add get list', (name) => `src/rpc/${name}.procedure.ts`)),
    'src/rpc/index.ts': "import { add } from './add.procedure.ts';\n",
  });
  expect(getSiblings(codebase)).toEqual([
    { noun: 'route', sibling: 'src/app/api/orders/route.ts' },
    { noun: 'migration', sibling: 'migrations/2026-08-20-090000_new.sql' },
    { noun: 'procedure', sibling: 'src/rpc/add.procedure.ts', namedIn: ['src/rpc/index.ts'] },
    { noun: 'job', sibling: 'src/jobs/mail.ts' },
  ]);
});
