import { expect, test } from 'vitest';
import { createTestJudge } from '../../core/source/project/test-files.ts';
import { createTree } from '../../core/source/snapshot/tree.ts';
import { checkAfter, replaceIn } from './support.ts';

const START = {
  'package.json': JSON.stringify({ scripts: { test: 'vitest' }, devDependencies: { vitest: '4' } }),
  'src/math.ts':
    'function round() { return 1; }\nexport function price() { return round(); }\nexport function tax() { return 2; }\nexport function spare() { return 3; }\n',
  'test/z.test.ts': "import { price } from '../src/math';\nprice();\n",
  'test/math.test-d.ts': "import { price } from '../src/math';\nprice();\n",
  ...Object.fromEntries(
    [...'abcdef'].map((name) => [`test/${name}.test.ts`, "import { tax } from '../src/math';\ntax();\n"]),
  ),
};

test('the test that arrives at a private function comes first, and no command runs a whole folder', async () => {
  const { tests, findings } = await checkAfter(
    START,
    replaceIn(START, 'src/math.ts', 'return 1', 'return 0'),
  );
  expect(tests.files).toHaveLength(5);
  expect(tests.files[0]).toBe('test/z.test.ts');
  expect(tests.reaching).toHaveLength(7);
  expect(tests.commands.join(' ').match(/test\S*\/\S*/g)).toEqual(tests.files);
  expect(findings).toEqual([]);
});

test('a test with a script of its own is not handed to the runner of the others', async () => {
  const start = {
    ...START,
    'package.json': JSON.stringify({ scripts: { test: 'vitest', 'test:deno': 'deno test other/deno' } }),
    'other/deno/math.test.ts': START['test/z.test.ts'].replace('../', '../../'),
  };
  const { tests } = await checkAfter(start, replaceIn(START, 'src/math.ts', 'return 1', 'return 0'));
  expect(tests.commands.slice(0, 2).toSorted()).toEqual([
    'npm run test:deno',
    expect.stringMatching(/^npx vitest run test.z/),
  ]);
  expect(tests.commands.join()).not.toContain('other/');
});

test('a function that no test arrives at is noted', async () => {
  const { findings } = await checkAfter(START, replaceIn(START, 'src/math.ts', 'return 3', 'return 0'));
  expect(findings).toMatchObject([{ code: 'untested', file: 'src/math.ts', line: 4 }]);
});

test('a test with an error comes first, and one that holds the changed words comes before its like', async () => {
  const start = { ...START, 'test/e.test.ts': `${START['test/e.test.ts']}run('--rebate');\n` };
  const worded = replaceIn(start, 'src/math.ts', 'return 2', "return flags['rebate']");
  expect((await checkAfter(start, worded)).tests.files[0]).toBe('test/e.test.ts');
  const broken = replaceIn(worded, 'src/math.ts', 'price()', 'price(n: number)');
  expect((await checkAfter(start, broken)).tests.files.slice(0, 2)).toEqual([
    'test/z.test.ts',
    'test/e.test.ts',
  ]);
});

test("a crate's integration test comes before the changed file's neighbours, and its own tests still run", async () => {
  const withTests = (text) => `${text}\n#[cfg(test)]\nmod tests {\n    #[test]\n    fn works() {}\n}\n`;
  const others = [...'abcdef'];
  const start = {
    'Cargo.toml': '[package]\nname = "shop"\n',
    'src/lib.rs': ['math', ...others].map((name) => `pub mod ${name};\n`).join(''),
    'src/math.rs': withTests('pub fn tax() -> u8 { 2 }'),
    ...Object.fromEntries(
      others.map((name) => [`src/${name}.rs`, withTests('use crate::math::tax;\npub fn run() { tax(); }')]),
    ),
    'tests/common/mod.rs': 'pub fn prepare() { shop::math::tax(); }\n',
    'tests/whole.rs': 'mod common;\n#[test]\nfn runs() { common::prepare(); }\n',
  };
  const { tests } = await checkAfter(start, replaceIn(start, 'src/math.rs', '{ 2 }', '{ 3 }'));
  expect(tests.files.slice(0, 2).toSorted()).toEqual(['src/math.rs', 'tests/whole.rs']);
  expect(tests.reaching).not.toContain('tests/common/mod.rs');
});

test('a file that nothing imports gets the nearest tests', async () => {
  const start = {
    'mail/templates/note.html': '<p>1</p>\n',
    'mail/tests/test_send.py': '',
    'other/tests/test_a.py': '',
  };
  const { tests } = await checkAfter(start, { 'mail/templates/note.html': '<p>2</p>\n' });
  expect(tests.files).toEqual(['mail/tests/test_send.py']);
});

const vitest = (settings) => ({
  'vitest.config.ts': `export default defineConfig({ test: { ${settings} } });`,
});

test.each([
  [
    vitest("include: ['checks/**/*.ts'], coverage: { include: ['src/**'] }"),
    { 'checks/a.ts': true, 'src/a.test.ts': false },
  ],
  [
    vitest("exclude: [...defaults, 'e2e/**'] // include: ['x']\n"),
    { 'e2e/a.spec.ts': false, 'a.test.ts': undefined, 'a.test-d.ts': false },
  ],
  [vitest("include: ['a/*.ts', ...more]"), { 'a/a.ts': true, 'b/a.test.ts': undefined }],
  [
    vitest("projects: ['x/*', { test: { include: ['a/*.ts'] } }]"),
    { 'a/a.ts': true, 'x/y/a.test.ts': undefined },
  ],
  [
    { 'package.json': '{ "jest": { "testRegex": "\\\\.it\\\\.js$" } }' },
    { 'a.it.js': true, 'a.test.js': false },
  ],
  [
    { 'package.json': '{ "scripts": { "test": "mocha" } }' },
    { 'test/app.js': true, 'test/support/a.js': undefined },
  ],
  [
    { 'setup.cfg': '[tool:pytest]\npython_files =\n  "check_*.py"\n  tests.py\n[other]\n' },
    { 'a/check_a.py': true, 'tests.py': true, 'test_a.py': false },
  ],
  [
    { 'pyproject.toml': '[tool.pytest.ini_options]\ntestpaths = ["t"]\n' },
    { 't/test_a.py': true, 'x/test_a.py': false, 't/conftest.py': false },
  ],
])("the runner's settings say what a test is: %j", (files, expected) => {
  const judge = createTestJudge(
    createTree(Object.keys(files), { getBlob: () => undefined, text: (path) => files[path] }),
  );
  expect(Object.fromEntries(Object.keys(expected).map((path) => [path, judge(path)]))).toEqual(expected);
});

test('a test that calls lead from comes before a neighbour that only imports lead from', async () => {
  const start = {
    'package.json': START['package.json'],
    'src/text/url.ts': 'export function split() { return 1; }\nexport function decode() { return 2; }\n',
    'src/text/cookie.ts': "import { decode } from './url';\nexport function bake() { return decode(); }\n",
    'src/text/cookie.test.ts': "import { bake } from './cookie';\nbake();\n",
    'src/web/router.ts': "import { split } from '../text/url';\nexport function add() { return split(); }\n",
    'src/web/router.test.ts': "import { add } from './router';\nadd();\n",
  };
  const { tests } = await checkAfter(start, replaceIn(start, 'src/text/url.ts', 'return 1', 'return 0'));
  expect(tests.files).toEqual(['src/web/router.test.ts', 'src/text/cookie.test.ts']);
});
