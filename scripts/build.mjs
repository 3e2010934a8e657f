import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

const entryPoints = {
  ctxd: 'cli/main.ts',
  'parse-worker': 'core/facts/worker.ts',
};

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
  'smol-toml',
  'tokenx',
  'yaml',
  'zod',
];

function hashOf(folders) {
  const hash = createHash('sha256').update(JSON.stringify(manifest.dependencies));
  for (const folder of folders) {
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
    for (const name of names.sort()) hash.update(readFileSync(join(folder, name)));
  }
  return hash.digest('hex').slice(0, 12);
}

function licenceOf(name) {
  const folder = join('node_modules', name);
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const { license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return `# ${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}\n`;
}

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints,
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  external: Object.keys(manifest.dependencies).filter((name) => !bundled.includes(name)),
  banner: {
    js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);",
  },
  define: {
    BUILT: JSON.stringify({
      version: manifest.version,
      id: hashOf(['cli', 'core', 'daemon', 'hooks']),
      extractors: hashOf(['core/facts', 'core/languages', 'core/text']),
    }),
  },
  logLevel: 'warning',
});

mkdirSync('dist/grammars');
for (const [name, source] of Object.entries(grammars)) {
  cpSync(join('node_modules', source), `dist/grammars/${name}.wasm`);
}
const grammarPackages = Object.values(grammars).map((path) => path.match(/^(@[^/]+\/)?[^/]+/)[0]);
writeFileSync('dist/LICENSES.md', [...bundled, ...new Set(grammarPackages)].map(licenceOf).join('\n'));
