// Runs dist/bundle.cjs with V8's code cache, which Node keeps by itself only from version 22 on. Compiling
// the bundle anew would take a third of a short command's time.
import type { Script as Compiled } from 'node:vm';
import type * as Bundle from './bundle.ts';
import { type CodeCache, readCodeCache, writeCodeCache } from './code-cache.ts';

// An `import` of a built-in module would load everything that it exports lazily.
const { readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { dirname } = process.getBuiltinModule('node:path');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

/** A cache holds only the functions that have run, so the first few runs add to it. */
const TRAINING_RUNS = 4;
/** So does a later run that works this many times as long, such as the first hook that checks an edit. */
const HEAVIER = 2;

const BUNDLE_URL = new URL('bundle.cjs', import.meta.url);
const BUNDLE_FILE = fileURLToPath(BUNDLE_URL);

const compile = (cache: CodeCache | undefined): Compiled =>
  new Script(readFileSync(BUNDLE_FILE, 'latin1'), { filename: BUNDLE_FILE, cachedData: cache?.code });

/** Under Yarn's Plug'n'Play only the project's `.pnp.cjs` can find the native binaries, and git runs hooks without it. */
function makeRequire(): NodeJS.Require {
  const project = /^(.*)[\\/]\.yarn[\\/]unplugged[\\/]/.exec(BUNDLE_FILE)?.[1];
  const load = createRequire(BUNDLE_URL);
  if (project && !process.versions.pnp) load(`${project}/.pnp.cjs`).setup();
  return load;
}

function run(script: Compiled): typeof Bundle {
  const module = { exports: {} };
  script.runInThisContext()(module, makeRequire(), BUNDLE_URL.href, dirname(BUNDLE_FILE));
  return module.exports as typeof Bundle;
}

/** `purpose` names the cache, so that a command never reads the code of another. */
export function loadBundle(purpose: string): typeof Bundle {
  const cache = readCodeCache(purpose);
  const script = compile(cache);
  const runs = cache && !script.cachedDataRejected ? cache.runs : 0;
  process.once('exit', () => {
    const { user, system } = process.cpuUsage();
    const cpuMs = Math.round((user + system) / 1000);
    if (runs < TRAINING_RUNS || cpuMs > HEAVIER * (cache?.cpuMs ?? 0))
      writeCodeCache(purpose, { runs: runs + 1, cpuMs, code: script.createCachedData() });
  });
  return run(script);
}

/** For a thread, which uses its process's cache and never adds to it. */
export const borrowBundle = (purpose: string): typeof Bundle => run(compile(readCodeCache(purpose)));
