import { expect, test } from 'vitest';
import { javascriptLanguages } from '../../../core/syntax/languages/javascript/language.ts';
import { edgesOf, resolveAll } from '../../support/resolve.ts';
import { parsed } from '../../support/sources.ts';

async function resolveMain(source: string, others: string[], files = {}) {
  const all = { ...Object.fromEntries(others.map((path) => [path, ''])), ...files, 'src/main.ts': source };
  return (await resolveAll(javascriptLanguages[0], all))['src/main.ts'];
}

const targets = ({ links }) => links.map(({ to }) => to).sort();

test.each([
  [
    'vite.config.js',
    "export default { resolve: { alias: { '@lib': path.resolve(__dirname, 'src', 'kit') } } }",
  ],
  [
    'vite.config.mts',
    "const alias = { '@lib': fileURLToPath(new URL('./src/kit', import.meta.url)) }\nexport default { resolve: { alias } }",
  ],
  [
    'vite.config.js',
    "const src = resolve('src')\nconst all = [{ find: '@lib', replacement: join(src, 'kit') }]\nexport default { resolve: { alias: all } }",
  ],
  [
    'vite.config.js',
    "export default { resolve: { alias: [{ find: /^@lib\\/(.*)/, replacement: '/src/kit/$1' }] } }",
  ],
  [
    'vite.config.js',
    "export default { resolve: { alias: [{ find: /^@lib\\//, replacement: '/src/kit/' }] } }",
  ],
  ['webpack.config.js', `module.exports = { resolve: { alias: { '@lib': \`\${__dirname}/src/kit\` } } }`],
  ['build/webpack.base.conf.js', "module.exports = { resolve: { alias: { '@lib': resolve('src/kit') } } }"],
  ['vue.config.js', "config.resolve.alias.set('a', dir('b')).set('@lib', dir('src/kit'))"],
  ['next.config.js', "config.resolve.alias['@lib'] = path.join(__dirname, 'src/kit')\nreturn config"],
  ['rollup.config.mjs', "plugins: [alias({ entries: [{ find: '@lib', replacement: './src/kit' }] })]"],
  ['svelte.config.js', "export default { kit: { alias: { '@lib/*': 'src/kit/*' } } }"],
  ['.babelrc', '{ "plugins": [["module-resolver", { "alias": { "@lib": "./src/kit" } }]] }'],
  ['jest.config.js', "module.exports = { moduleNameMapper: { '^@lib/(.*)$': '<rootDir>/src/kit/$1' } }"],
  ['package.json', '{ "_moduleAliases": { "@lib": "src/kit" } }'],
  ['deno.json', '{ "imports": { "@lib/": "./src/kit/" } }'],
])('reads an alias in %s: %s', async (config, text) => {
  const resolution = await resolveMain("import '@lib/money'", ['src/kit/money.ts'], { [config]: text });
  expect(targets(resolution)).toEqual(['src/kit/money.ts']);
  expect(resolution.external).toEqual([]);
});

test('an alias does not swap a real dependency for its mock', async () => {
  const resolution = await resolveMain("import 'axios'", ['mocks/axios.ts'], {
    'package.json': '{ "dependencies": { "axios": "1" } }',
    'jest.config.js': "module.exports = { moduleNameMapper: { '^axios$': '<rootDir>/mocks/axios.ts' } }",
  });
  expect(resolution).toMatchObject({ links: [], external: ['axios'] });
});

test.each(['alias: {', 'const a = a; x = { alias: a }', "alias.set('a'", 'alias: [{ find: }]'])(
  'survives the half-typed config %s',
  async (text) => {
    expect((await resolveMain("import 'a'", [], { 'vite.config.js': text })).external).toEqual(['a']);
  },
);

test("knows Nuxt's aliases and its srcDir", async () => {
  const files = ['server/db.ts', 'shared/max.ts', 'client/price.ts'];
  const source = "import '~~/server/db'; import '#shared/max'; import '~/price'";
  const config = { 'nuxt.config.ts': "export default defineNuxtConfig({ srcDir: 'client/' })" };
  expect(targets(await resolveMain(source, files, config))).toEqual(files.toSorted());
});

test.each([
  ["import.meta.glob('./p/*.ts', { eager: true })", ['src/p/a.ts: *', 'src/p/b.ts: *']],
  [
    "import.meta.glob<{ a: 1 }>(['@/p/**/*.ts', '!**/b.ts'])",
    ['src/p/a.ts lazy: *', 'src/p/in/c.ts lazy: *'],
  ],
  ["require.context('./p', true, /\\.vue$/)", ['src/p/d.vue: *']],
  [`import(\`./p/in/\${name}.ts\`)`, ['src/p/in/c.ts lazy: *']],
  [`import(\`./\${anything}\`)`, []],
  ["new Worker(new URL('p/a.js', import.meta.url))", ['src/p/a.ts lazy: *']],
  ["new URL('./gone.js', import.meta.url); new URL('./p/a.ts', base)", []],
])('%s loads its files', async (source, expected) => {
  const resolution = await resolveMain(source, ['src/p/a.ts', 'src/p/b.ts', 'src/p/in/c.ts', 'src/p/d.vue']);
  expect(edgesOf(resolution)).toEqual(expected);
  expect(resolution.broken).toEqual([]);
});

test('links the variant of each platform', async () => {
  const files = ['src/Map.tsx', 'src/Map.web.tsx', 'src/pay/index.android.js', 'src/pay/index.ios.js'];
  const manifest = { 'package.json': '{ "dependencies": { "expo": "52" } }' };
  expect(targets(await resolveMain("import './Map'; import './pay'", files, manifest))).toEqual(files);
});

test('links a script beside its declarations, unless only types are taken', async () => {
  const source = "import { a } from './a'; import type { B } from './b'";
  expect(edgesOf(await resolveMain(source, ['src/a.js', 'src/a.d.ts', 'src/b.js', 'src/b.d.ts']))).toEqual([
    'src/a.d.ts typeOnly: a',
    'src/a.js: a',
    'src/b.d.ts typeOnly: B',
  ]);
});

test("reads an Astro file's frontmatter and scripts", async () => {
  const lines = ['---', "import type { A } from './a'", 'if (!a) return Astro.redirect("/")', '---'];
  const markup = ['<script is:inline src="/x.js" />', "<p>It's</p>", "<script>import './b'</script>"];
  const { imports, problem } = await parsed('a.astro', [...lines, ...markup].join('\n'));
  expect(problem).toBeUndefined();
  expect(imports.map(({ specifier, line }) => `${specifier} ${line}`)).toEqual(['./a 2', './b 7']);
});
