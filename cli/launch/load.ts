// Runs dist/bundle.cjs with V8's code cache, which Node keeps by itself only from version 22 on. Compiling
// the bundle anew would take a third of a short command's time.
import type * as Bundle from './bundle.ts';
import { readCodeCache, writeCodeCache } from './code-cache.ts';

// An `import` of a built-in module would load everything that it exports lazily.
const { readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { dirname } = process.getBuiltinModule('node:path');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

/** A cache holds only the functions that have run, so the first few runs add to it. */
const TRAINING_RUNS = 4;

/** `purpose` names the cache, so that a command never reads the code of another. */
export function loadBundle(purpose: string): typeof Bundle {
  const url = new URL('bundle.cjs', import.meta.url);
  const filename = fileURLToPath(url);
  const cache = readCodeCache(purpose);
  const source = readFileSync(filename, 'latin1');
  const script = new Script(source, { filename, cachedData: cache?.code });
  const runs = cache && !script.cachedDataRejected ? cache.runs : 0;
  if (runs < TRAINING_RUNS)
    process.once('exit', () => writeCodeCache(purpose, { runs: runs + 1, code: script.createCachedData() }));
  const module = { exports: {} };
  script.runInThisContext()(module, createRequire(url), url.href, dirname(filename));
  return module.exports as typeof Bundle;
}
