import { expect, test } from 'vitest';
import { countTokens } from '../../../core/base/text/tokens.ts';
import { createRepo } from '../../support/repo.ts';
import { deltaAfter, deltaOf } from './support.ts';

const add = 'export function add(a: number, b: number) {\n  return a + b;\n}\n';
const half = 'export function half(a: number) {\n  return a / 2;\n}\n';
const START = {
  'package.json': JSON.stringify({
    name: 'shop',
    scripts: { test: 'vitest run' },
    devDependencies: { vitest: '^4.0.0' },
  }),
  'lib/math.ts': add + half,
  'app/cart.ts': "import { add } from '../lib/math';\nexport const total = () => add(1, 2);\n",
  'app/tax.ts': "import { add } from '../lib/math';\nexport const tax = () => add(3, 4);\n",
  'app/cart.test.ts': "import { total } from './cart';\ntotal();\n",
};

test('a changed signature names the modules that use it, the callers left behind and their tests', async () => {
  const { section } = await deltaAfter(START, {
    'lib/math.ts': add.replace('b: number', 'b: number, unit: string') + half,
    'app/tax.ts': START['app/tax.ts'].replace('3, 4', "3, 4, 'eur'"),
  });
  expect(section('Implications')).toMatch(/`add`.*unit: string.*used in app/);
  expect(section('Agent Actions')).toMatch(
    /Fix `app\/cart.ts:L2`: This call of `add` .* lacks `unit`\.\n.*vitest.*app\/cart.test.ts/,
  );
  expect(section('Agent Actions')).not.toContain('tax.ts');
});

test('a new optional parameter asks nothing of callers', async () => {
  const { text } = await deltaAfter(START, {
    'lib/math.ts': add.replace('b: number', 'b: number, c = 0') + half,
  });
  expect(text).toContain('calls still fit');
  expect(text).not.toContain('Fix');
});

test('only the users of a class that name the changed method are its callers', async () => {
  const store = 'export class Store {\n  get(k: string) { return k; }\n  size() { return 0; }\n}\n';
  const user = (call) => `import { Store } from './store';\nnew Store().${call};\n`;
  const { section } = await deltaAfter(
    { 'src/store.ts': store, 'src/a.ts': user("get('x')"), 'src/b.ts': user('size()') },
    { 'src/store.ts': store.replace('k: string', 'k: string, at: number') },
  );
  expect(section('Agent Actions')).toMatch(/^\n- Fix `src\/a.ts:L2`: .*`Store.get`.* lacks `at`\.\n$/);
});

test('a constructor that is dropped breaks nobody', async () => {
  const { text } = await deltaAfter(
    {
      'src/a.ts': 'export class A { constructor() { go(); } }',
      'src/b.ts': "import { A } from './a';\nnew A();",
    },
    { 'src/a.ts': 'export class A {}' },
  );
  expect(text).toContain('- `src/a.ts`');
  expect(text).not.toContain('removed');
});

test('a removed export that is still imported becomes an action', async () => {
  const { section } = await deltaAfter(START, { 'lib/math.ts': `${half}export const PI = 3;\n` });
  expect(section('Changes Since Baseline')).toContain('removed `add`; added `PI`');
  expect(section('Agent Actions')).toMatch(
    /Fix `app\/cart.ts:L1`: `add` was removed.* Also `app\/tax.ts:L1`/,
  );
});

test('an export that turns private is as good as removed', async () => {
  const { section } = await deltaAfter(START, { 'lib/math.ts': add.replace('export ', '') + half });
  expect(section('Agent Actions')).toMatch(
    /Fix `app\/cart.ts:L1`: `add` is no longer public.* Also `app\/tax.ts:L1`/,
  );
});

test.each([
  ['stays', {}],
  ['goes too', { 'lib/sums/index.ts': null }],
])('a deleted file names who used it through a front file that %s', async (_, more) => {
  const { section } = await deltaAfter(
    {
      'lib/sums/add.ts': add,
      'lib/sums/index.ts': "export { add } from './add';\n",
      'lib/half.ts': half,
      'app/cart.ts': "import { add } from '../lib/sums';\nexport const total = () => add(1, 2);\n",
    },
    { 'lib/sums/add.ts': null, ...more },
  );
  expect(section('Agent Actions')).toContain('`app/cart.ts:L1`');
});

test('a moved symbol is not removed', async () => {
  const { text } = await deltaAfter(START, {
    'lib/math.ts': `export { add } from './add';\n${half}`,
    'lib/add.ts': add,
  });
  expect(text).toContain('`add` moved from `lib/math.ts` to `lib/add.ts`');
  expect(text).not.toMatch(/removed|Fix/);
});

test('a file that was renamed and edited is one change, and its stale importers are named', async () => {
  const { text } = await deltaAfter(START, {
    'lib/math.ts': null,
    'lib/sums.ts': add + half.replace('a / 2', 'a * 0.5'),
  });
  expect(text).toContain('`lib/sums.ts`: renamed from `lib/math.ts`; edited `half`');
  expect(text).toMatch(
    /Fix `app\/cart.ts:L1`: .*`lib\/math.ts` is now `lib\/sums.ts`. Also `app\/tax.ts:L1`/,
  );
});

test('a file that stops parsing loses no exports', async () => {
  const { text } = await deltaAfter(START, { 'lib/math.ts': 'export function add(a: {' });
  expect(text).toContain('`lib/math.ts:L1` does not parse');
  expect(text).not.toContain('removed');
});

test("formatting, ignored paths and ctxd's own files are left out", async () => {
  const { text } = await deltaAfter(
    { ...START, '.ctxdignore': 'secret/\n', 'secret/old.ts': add },
    {
      'lib/math.ts': `// Sums.\n${add.replace('a: number, b: number', '\n\ta: number,\n\tb: number,\n')}${half}`,
      'package.json': JSON.stringify(JSON.parse(START['package.json']), null, 4),
      'secret/old.ts': null,
      '.context/notes/lib.md': 'A note',
      'tasks/1/task.json': '{ "title": "Round", "status": "pending", "priority": "low" }',
      'tasks/_registry.json': '{ "nextId": 2, "tasks": [1] }',
    },
  );
  expect(text).toContain('The commits changed no code; 2 files in formatting or comments only.');
  expect(text).not.toMatch(/math\.ts|secret|lib\.md|tasks\/|Agent Actions/);
});

test('dependencies, settings and migrations are named, but no value of a setting', async () => {
  const { text } = await deltaAfter(
    { ...START, 'config.yaml': 'db:\n  password: old\n  host: a\n', 'requirements.txt': 'flask==2.0\n' },
    {
      'package.json': START['package.json'].replace('"devDep', '"dependencies":{"zod":"^4.1.0"},"devDep'),
      'requirements.txt': 'flask==3.0\n',
      'config.yaml': 'db:\n  password: hunter2\n  host: a\n',
      'db/migrations/002_users.sql': 'create table users (id int);',
    },
  );
  for (const fact of [
    'added zod ^4.1.0',
    'flask ==2.0 → ==3.0',
    'changed db.password',
    'Apply the migration',
    'Reinstall',
  ]) {
    expect(text).toContain(fact);
  }
  expect(text).not.toContain('hunter2');
});

test('decisions and breaking changes come from messages, unless they were reverted', async () => {
  const repo = createRepo(START);
  const builtAt = repo.git('rev-parse', 'HEAD');
  repo.commit(
    {},
    'Price in cents\n\nDecision: money is\nan integer.\n\nBREAKING CHANGE: totals are cents\nSigned-off-by: T',
  );
  repo.commit({}, 'Tidy\n\nI decided to look at the logs.');
  repo.commit({ 'a.txt': 'a' }, 'feat!: drop the cart');
  repo.git('revert', '--no-edit', 'HEAD');
  const { section, text } = await deltaOf(repo, builtAt);
  expect(section('New Decisions')).toContain('- money is an integer. (');
  expect(section('Risks / Blockers')).toContain('Breaking: totals are cents (');
  expect(text).not.toMatch(/drop the cart|the logs/);
});

test('with much to say it keeps the budget, every section and the hot file first', async () => {
  const leaves = (value) =>
    Object.fromEntries(
      Array.from({ length: 60 }, (_, n) => [
        `app/leaf${n}.ts`,
        `import { half } from '../lib/math';\nexport const f${n} = () => half(${value});\n`,
      ]),
    );
  const repo = createRepo({ ...START, ...leaves(1), '.gitignore': '.claude\n' });
  const builtAt = repo.git('rev-parse', 'HEAD');
  repo.commit(
    { ...leaves(2), 'lib/math.ts': add.replace('b: number', 'b: bigint') + half },
    'feat!: big sums\n\nDecision: no floats',
  );
  repo.write({
    ...leaves(3),
    '.claude/runtime/agents/a/SESSION.md':
      '## Decisions\n- cache: Redis\n## Findings\n- Tax is rounded twice\n',
    '.claude/runtime/agents/b/SESSION.md': '## Decisions\n- cache: Memcached\n',
  });
  const { text, section, baseline } = await deltaOf(repo, builtAt);
  expect(countTokens(text)).toBeLessThanOrEqual(500);
  expect(text.match(/^## /gm)).toHaveLength(8);
  expect(section('Changes Since Baseline')).toMatch(/^\n- `lib\/math.ts`[^$]*Not shown: \d+ source files/);
  expect(section('Conflicts Detected')).toContain('cache: a says "Redis", b says "Memcached"');
  expect(section('Baseline')).toMatch(/Uncommitted: `app\/leaf0.ts`.* and \d+ more/);
  expect(baseline.dirty).toBe(true);
});

test('a front file that gathers a changed function is no caller of it', async () => {
  const front = "import { add } from './math';\nexport { add };\nexport default { add };\n";
  const { section } = await deltaAfter(
    { ...START, 'lib/index.ts': front },
    { 'lib/math.ts': add.replace('b: number', 'b: number, c: number') + half },
  );
  expect(section('Agent Actions')).toContain('Also `app/tax.ts:L2`.');
  expect(section('Agent Actions')).not.toContain('index.ts');
});

test("a crowd of editor settings is counted, and a crate's new version asks for no install", async () => {
  const settings = (value: number) =>
    Object.fromEntries(Array.from({ length: 9 }, (_, at) => [`.editor/${at}.json`, `{ "size": ${value} }`]));
  const { section } = await deltaAfter(
    { ...settings(1), 'Cargo.lock': '1', 'a.rs': 'pub fn a() { one() }' },
    { ...settings(2), 'Cargo.lock': '2', 'a.rs': 'pub fn a() { two() }' },
    'chore: replace the lint comment with another',
  );
  expect(section('Changes Since Baseline')).toContain('Also changed: 9 config files');
  expect(section('Agent Actions') + section('New Decisions')).toBe('');
});

test('each symbol stands with the commit that changed it', async () => {
  const repo = createRepo(START);
  const builtAt = repo.git('rev-parse', 'HEAD');
  const rounded = half.replace('a / 2', 'a >> 1');
  repo.commit({ 'lib/math.ts': add + rounded }, 'feat: round down');
  repo.commit({ 'lib/math.ts': add.replace('a + b', 'b + a') + rounded }, 'fix: swap the operands');
  const { text } = await deltaOf(repo, builtAt);
  expect(text).toContain('edited `add` – "fix: swap the operands"; edited `half` – "feat: round down"');
});

test('a revert, a rename or a swap of two functions is no decision', async () => {
  const repo = createRepo(START);
  const builtAt = repo.git('rev-parse', 'HEAD');
  for (const subject of [
    'Revert "Switch to pnpm"',
    'revert: tabs',
    'Replace getUser with loadUser',
    'Switch to yarn',
  ])
    repo.commit({}, subject);
  repo.commit({ 'lib/math.ts': add + half.replace('half', 'halve') }, 'Replace half with halve');
  expect((await deltaOf(repo, builtAt)).section('New Decisions')).toMatch(/^\n- Switch to yarn \(\w+\)\n$/);
});

test('a cut keeps the difference, and one file leaves room for another', async () => {
  const files = (type) => ({
    'package.json': JSON.stringify({ dependencies: { a: `1.0.0-nightly.20260101.abcdef.${type}` } }),
    'a.ts': Array.from({ length: 30 }, (_, n) => `export function f${n}(a: ${type}) {}\n`).join(''),
    'z.ts': `export function last(a: ${type}) {}\n`,
  });
  const { text, section } = await deltaAfter(files('string'), files('number'));
  expect(text).toMatch(/a ….*string → ….*number/);
  expect(section('Implications')).toContain('`last`');
  expect(section('Baseline')).toContain('`ctxd check --base ');
});
