import { expect, test } from 'vitest';
import { redactCode, redactProse } from '../../../core/base/text/secrets.ts';
import { createRepo } from '../../support/repo.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';

// Put together here, so that no scanner takes this file for a leak.
const TOKEN = ['ghp', 'Zq8'.repeat(12)].join('_');
const VALUE = 'hunter2-Xk9';

test('a credential in a comment, a default value, a command, a note or a commit message reaches no doc', () => {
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
      'package.json': JSON.stringify({
        description: `A shop; the password is ${VALUE}`,
        scripts: { test: `vitest --token ${VALUE}`, build: `API_KEY=${VALUE} tsc` },
      }),
      'README.md': `# Shop\n\nA small shop for tests, whose password is ${VALUE} for now.\n`,
      '.github/workflows/ci.yml': `jobs:\n  test:\n    steps:\n      - run: npm test -- --password ${VALUE}\n`,
      '.context/notes/project.md': `## Invariants\n\n- Never share \`DB_PASSWORD=${VALUE}\`.\n`,
      '.claude/CONTEXT.md': `- [ ] Rotate ${TOKEN} in \`src/db.ts\`\n`,
      '.claude/compiled/FEATURE_MAP.yaml': `db:\n  description: Signs in with ${TOKEN}\n  files: [src/]\n`,
      'src/login.py': `def login(user, secret="${VALUE}"):\n    """Logs in with password=${VALUE} by default."""\n`,
    },
    `feat!: switch to ${TOKEN}`,
  );
  repo.ctxd('update');
  const volatile = [
    '.claude/compiled/DELTA_CONTEXT.md',
    '.context/reports/issues.md',
    '.context/reports/complexity.md',
    '.context/manifest.json',
    '.claude/compiled/MANIFEST.json',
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

test.each([
  `mysql --password ${VALUE} db`,
  `deploy --token ${VALUE}`,
  `deploy --api-key=${VALUE}`,
  `curl -u admin:${VALUE} x`,
  `curl -H "Authorization: token ${VALUE}abcdef"`,
  `curl -H "X-Api-Key: ${VALUE}"`,
  `PASSWORD   = "${VALUE}"`,
  `const STRIPE_KEY = '${VALUE}0000aaaa'`,
  `SECRET_KEY_BASE = "${VALUE}"`,
  `const PASSWORD_PROD = "${VALUE}"`,
  `const apiKeyDefault = "${VALUE}"`,
  `dsn = "https://${VALUE}0123456789abcdef@sentry.example/1"`,
  `git clone https://${VALUE}0123456789@host/x`,
  `mysql -uroot -p${VALUE}`,
  `sshpass -p ${VALUE} ssh`,
  `def f(password=b"${VALUE}")`,
  `def f(password=rb'${VALUE}')`,
  `PASSWORD = """${VALUE}"""`,
  `const TOKEN: &str = r#"${VALUE}"#`,
  `#define DB_PASSWORD "${VALUE}"`,
  `define('DB_PASSWORD', '${VALUE}')`,
  `password = SecretStr("${VALUE}")`,
  `password: str = Field(default="${VALUE}")`,
  `auth=("admin", "${VALUE}")`,
  `postgres://u:${VALUE}/x@db`,
  `open(url = "postgres://app:${VALUE}…`,
  `const char *password = "${VALUE}"`,
  `PGPASSWORD=${VALUE} psql`,
  `--pass '${VALUE}'`,
  `const DB_PW = "${VALUE}"`,
  `SALT = "${VALUE}"`,
  `const secrets = ["${VALUE}"]`,
  `const pin = {password: "a\\"${VALUE}"}`,
])('redacts the declaration or command %s', (text) => expect(redactCode(text)).not.toContain('Xk9'));

test.each([
  `password: ${VALUE}`,
  `password:${VALUE}`,
  `The password for admin is ${VALUE}`,
  `login: admin / password: swordfish`,
  `default password is swordfish.`,
  `the key is ${VALUE}aaaabbbb`,
  `token \`${VALUE}\``,
  `password "${VALUE}"`,
  `password - ${VALUE}`,
  `Use credentials admin:${VALUE}`,
  `password → ${VALUE}`,
  `**Password:** ${VALUE}`,
  `set the token to ${VALUE}`,
])('redacts the comment %s', (text) => expect(redactProse(text)).not.toMatch(/Xk9|swordfish/));

test.each([
  'The token is returned as base64url.',
  'Secret uses HMAC-SHA256 signing',
  '@param password: the user password',
  'token: string',
  'Pass 1000000 items',
  'the key is missing',
  'const CACHE_KEY = "user-cache"',
  'const TOKEN_HEADER = "Authorization"',
  'docker run -u 1000:1000 -p8080:80 x',
  'ssh://git@github.com/a/b',
  '--token $TOKEN',
  '--password-stdin',
  'const tokenType = "Bearer"',
  'The password is required.',
  'function f(token: Token, key = "id")',
  'Use --token instead',
  'the token `getToken` gives',
  'const maxTokens = "10"',
  'Parses the token in utf-16le',
])('leaves the comment %s alone', (text) => expect(redactProse(text)).toBe(text));

test.each([
  'password=form.password',
  'user = authenticate(username=name, password=form.password)',
  'User(password=form.password1.data)',
  'connect(host="db", password=password)',
  '        hashed_password=get_password_hash(user.password),',
  '    api_key=settings.STRIPE_KEY,',
  '    token=access_token,',
  'login(password=request.form["password"], remember=True)',
  'this.password=options.password;',
  'password=getpass()',
  '    credentials=auth, secure=secure)',
  `<a href="{{ url_for('reset', token=token) }}">`,
  '# Call `login(password=form.password)` first.',
])('leaves the expression in %s alone', (text) => expect(redactProse(text)).toBe(text));

test.each([
  'PGPASSWORD=swordfish psql',
  'password=swordfish',
  'cache:6379,password=swordfishsecret',
  'mount -o username=bob,password=swordfish.chips',
  '  password=swordfish.and.chips',
  'DB_PASSWORD=swordfish_secret',
  'password=swordfish(1)',
  'Log in (user=admin, password=swordfish)',
  'connect("host=db, password=swordfish.chips, ssl=1")',
  'https://example.com/?a=1&token=swordfish.chips',
  '<a href="{{ base }}?a=1,token=swordfish.chips">',
  'connect(password=Xk9aB3dE5f.gH7)',
  'connect(password=form.password, token=swordfish)',
  `connect(password=decode("${VALUE}"))`,
  `connect(password=${VALUE})`,
])('redacts the value in %s', (text) => expect(redactCode(text)).not.toMatch(/Xk9|swordfish/));
