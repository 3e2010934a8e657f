import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { directImports } from './direct-imports.mjs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

// Grammar packages carry native install scripts, so users get only their wasm.
const grammars = {
  ...Object.fromEntries(
    ['c', 'cpp', 'go', 'java', 'php', 'python', 'ruby', 'rust'].map((name) => [
      name,
      `@repomix/tree-sitter-wasms/out/tree-sitter-${name}.wasm`,
    ]),
  ),
  kotlin: '@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm',
  c_sharp: 'tree-sitter-c-sharp/tree-sitter-c_sharp.wasm',
};

// These load on every refresh, where one bundled file starts faster than a tree of small ones.
const bundled = [
  'commander',
  'ignore',
  'jsonc-parser',
  'lru-cache',
  'picomatch',
  'sax',
  'smol-toml',
  'tokenx',
  'web-tree-sitter',
  'yaml',
  'zod',
];

function hashFolders(folders) {
  const hash = createHash('sha256').update(JSON.stringify(manifest.dependencies));
  for (const folder of folders) {
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
    for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest('hex').slice(0, 12);
}

function readLicence(name) {
  const folder = join('node_modules', name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const { license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return `# ${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}\n`;
}

rmSync('dist', { recursive: true, force: true });
const common = { bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning' };

// zod's forty translations would be a sixth of the bundle, and ctxd words its own errors.
const withoutTranslations = {
  name: 'without-translations',
  setup: ({ onLoad }) => onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: 'export {}' })),
};

/** esbuild leaves regular expressions as they are, and one wide character doubles a script's size in memory. */
const toAscii = (code) =>
  code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

// One script, because only a script can be given a code cache; cli/launch/load.ts runs it.
const { outputFiles } = await build({
  ...common,
  entryPoints: ['cli/launch/bundle.ts'],
  write: false,
  plugins: [withoutTranslations, directImports],
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
  format: 'cjs',
  supported: { 'dynamic-import': false },
  banner: { js: '(function (module, require, bundleUrl, __dirname) {"use strict";' },
  footer: { js: '})' },
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  lineLimit: 240,
  mainFields: ['module', 'main'],
  external: Object.keys(manifest.dependencies).filter((name) => !bundled.includes(name)),
  define: {
    'import.meta.url': 'bundleUrl',
    BUILT: JSON.stringify({
      version: manifest.version,
      id: hashFolders(['cli', 'core', 'daemon', 'hooks']),
      extractors: hashFolders(['core/syntax', 'core/base/text']),
    }),
  },
});

const bundle = toAscii(outputFiles[0].text);
mkdirSync('dist');
writeFileSync('dist/bundle.cjs', bundle);

const bundleId = createHash('sha256').update(bundle).digest('hex').slice(0, 12);
const define = { BUNDLE_ID: JSON.stringify(bundleId) };
await build({
  ...common,
  entryPoints: ['cli/launch/enricher.ts', 'cli/launch/parse-worker.ts'],
  outdir: 'dist',
  outExtension: { '.js': '.mjs' },
  format: 'esm',
  define,
});

// Starting Node's ES module loader would add a quarter to Node's own start, on every command.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
await build({
  ...common,
  entryPoints: ['cli/launch/ctxd.ts', 'cli/launch/parse-thread.ts'],
  outdir: 'dist',
  format: 'cjs',
  banner: { js: "const launcherUrl = require('node:url').pathToFileURL(__filename).href;" },
  define: { ...define, 'import.meta.url': 'launcherUrl' },
});

await build({
  entryPoints: ['page.ts', 'page.css', 'index.html', 'icon.svg'].map((name) => `daemon/serve/page/${name}`),
  outdir: 'dist/page',
  plugins: [directImports],
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  loader: { '.html': 'copy', '.svg': 'copy' },
  logLevel: 'warning',
});

const generator = resolve('dist/schemas/generate.mjs');
await build({
  ...common,
  entryPoints: ['scripts/schemas.ts'],
  outfile: generator,
  format: 'esm',
  mainFields: ['module', 'main'],
});
const { SCHEMAS } = await import(pathToFileURL(generator));
rmSync(generator);
for (const [name, schema] of Object.entries(SCHEMAS)) {
  writeFileSync(join('dist/schemas', name), `${JSON.stringify(schema, null, 2)}\n`);
}

mkdirSync('dist/grammars');
cpSync('node_modules/web-tree-sitter/web-tree-sitter.wasm', 'dist/web-tree-sitter.wasm');
for (const [name, source] of Object.entries(grammars)) {
  cpSync(join('node_modules', source), `dist/grammars/${name}.wasm`);
}
const grammarPackages = Object.values(grammars).map((path) => path.match(/^(@[^/]+\/)?[^/]+/)[0]);
writeFileSync('dist/LICENSES.md', [...bundled, ...new Set(grammarPackages)].map(readLicence).join('\n'));
