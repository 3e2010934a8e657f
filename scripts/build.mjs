import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import { directImports } from './build/direct-imports.mjs';
import { LIBRARIES, onDemand, UNUSED_OPTIONS } from './build/libraries.mjs';
import { renderLicences } from './build/licences.mjs';
import { recordMcpOpening } from './build/mcp-opening.mjs';

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const manifest = readManifest('.');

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

// The only packages that an install fetches are native binaries. The code that loads them is bundled, so they must be of its version.
const binaries = {
  ...readManifest('node_modules/libsql').optionalDependencies,
  ...readManifest('node_modules/oxc-parser').optionalDependencies,
};
for (const [name, version] of Object.entries(manifest.optionalDependencies)) {
  if (version !== binaries[name]) throw new Error(`package.json must ask for ${name} ${binaries[name]}.`);
}

function hashFolders(folders) {
  const hash = createHash('sha256').update(JSON.stringify(manifest.devDependencies));
  for (const folder of folders) {
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
    for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest('hex').slice(0, 12);
}

/** Every file of which something ends up in `dist/`. */
const shipped = [];

async function build(options) {
  const result = await esbuild.build({ ...options, metafile: true });
  for (const { inputs } of Object.values(result.metafile.outputs))
    shipped.push(...Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0));
  return result;
}

function copyAsset(source, name) {
  shipped.push(`node_modules/${source}`);
  cpSync(join('node_modules', source), join('dist', name));
}

rmSync('dist', { recursive: true, force: true });
const common = { bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning' };
const compact = {
  ...common,
  format: 'cjs',
  mainFields: ['module', 'main'],
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  lineLimit: 240,
  external: UNUSED_OPTIONS,
};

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
  ...compact,
  entryPoints: ['cli/launch/bundle.ts'],
  write: false,
  plugins: [withoutTranslations, directImports, onDemand],
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
  supported: { 'dynamic-import': false },
  banner: { js: '(function (module, require, bundleUrl, __dirname) {"use strict";' },
  footer: { js: '})' },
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

for (const { file, source } of LIBRARIES) {
  await build({
    ...compact,
    stdin: { contents: source, resolveDir: '.' },
    outfile: join('dist', file),
    plugins: [withoutTranslations],
  });
}

const bundleId = createHash('sha256').update(bundle).digest('hex').slice(0, 12);
// Starting Node's ES module loader would add a quarter to Node's own start, on every command.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
await build({
  ...common,
  entryPoints: ['ctxd', 'enricher', 'indexer', 'parser'].map((name) => `cli/launch/${name}.ts`),
  outdir: 'dist',
  format: 'cjs',
  banner: { js: "const launcherUrl = require('node:url').pathToFileURL(__filename).href;" },
  define: { BUNDLE_ID: JSON.stringify(bundleId), 'import.meta.url': 'launcherUrl' },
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
await esbuild.build({
  ...common,
  entryPoints: ['scripts/build/schemas.ts'],
  outfile: generator,
  format: 'esm',
  mainFields: ['module', 'main'],
});
const { SCHEMAS } = await import(pathToFileURL(generator));
rmSync(generator);
for (const [name, schema] of Object.entries(SCHEMAS)) {
  writeFileSync(join('dist/schemas', name), `${JSON.stringify(schema, null, 2)}\n`);
}

copyAsset('web-tree-sitter/web-tree-sitter.wasm', 'web-tree-sitter.wasm');
for (const [name, source] of Object.entries(grammars)) copyAsset(source, `grammars/${name}.wasm`);
writeFileSync('dist/LICENSES.md', renderLicences(shipped));
await recordMcpOpening('dist');
