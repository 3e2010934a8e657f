import { expect, test } from 'vitest';
import { redactCode, redactProse } from '../../core/text/secrets.ts';
import { createRepo } from '../support/repo.ts';
import { stableDocsIn } from '../support/stable-docs.ts';

// Put together here, so that no scanner takes this file for a leak.
const TOKEN = ['ghp', 'Zq8'.repeat(12)].join('_');
const VALUE = 'hunter2-Xk9';

test('a credential in a comment, a default value or a commit message reaches no doc', () => {
  const repo = createRepo({ 'README.md': 'A small shop for tests.\n' });
  repo.ctxd('build');
  repo.commit(
    {
      'src/db.ts': [
        `// FIXME: stop using ${TOKEN} here`,
        `// WARNING: the admin password is ${VALUE}`,
        `/** Opens postgres://app:${VALUE}@db/main for writing. */`,
        `export function open(password: string = "${VALUE}") {}`,
        `export const API_KEY = '${VALUE}';`,
      ].join('\n'),
      'src/login.py': `def login(user, secret="${VALUE}"):\n    """Logs in with password=${VALUE} by default."""\n`,
    },
    `feat!: switch to ${TOKEN}`,
  );
  repo.ctxd('update');
  const volatile = [
    '.claude/compiled/DELTA_CONTEXT.md',
    '.context/reports/issues.md',
    '.context/manifest.json',
  ];
  const everything = [...Object.values(stableDocsIn(repo.root)), ...volatile.map(repo.read)].join('\n');
  expect(everything).toContain('[redacted]');
  expect(everything).not.toContain(VALUE);
  expect(everything).not.toContain(TOKEN);
});

test.each([
  `Authorization: Bearer ${'a1'.repeat(10)}`,
  `token: '${VALUE}'`,
  `os.getenv("DB_PASSWORD", "${VALUE}")`,
  `process.env.SECRET ?? '${VALUE}'`,
  `const Password string = "${VALUE}"`,
  `Server=db;Pwd=${VALUE};`,
])('redacts %s', (text) => {
  expect(redactProse(text)).toContain('[redacted]');
  expect(redactProse(text)).not.toMatch(/hunter2|a1a1/);
});

test.each([
  'function sign(token: Token2, secret: string): string',
  'def login(password=None, token="")',
  'npm_config_user_agent_string_here',
])('leaves %s alone', (text) => expect(redactCode(text)).toBe(text));
