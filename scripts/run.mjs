// Runs a TypeScript script of this folder, which Node 20 cannot do by itself: node scripts/run.mjs NAME [ARGUMENT...]
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const [name] = process.argv.splice(2, 1);
const resolvePath = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const readSource = (file) => readFileSync(resolvePath(file), 'utf8');
// A file that exports something is a part of other scripts.
const scripts = readdirSync(resolvePath('.'))
  .filter((file) => file.endsWith('.ts') && !/^export /m.test(readSource(file)))
  .map((file) => file.slice(0, -'.ts'.length))
  .sort();
if (!scripts.includes(name)) {
  console.error(name === undefined ? 'Name a script.' : `There is no script "${name}".`);
  console.error(`Usage: node scripts/run.mjs NAME [ARGUMENT...]\nScripts: ${scripts.join(', ')}`);
  process.exit(2);
}

// Beside the CLI, where the source looks for what a build ships.
const outfile = resolvePath(`../dist/${name}.${process.pid}.mjs`);
await build({
  entryPoints: [resolvePath(`${name}.ts`)],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
});
process.on('exit', () => rmSync(outfile, { force: true }));
await import(pathToFileURL(outfile));
