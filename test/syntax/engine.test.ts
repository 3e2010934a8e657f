import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';

/** Runs a script beside the module, in a process of its own because V8's flags are the whole process's. */
function outputOf(script: string, ...flags: string[]): string {
  const contents = `import * as engine from './engine.ts';\n${script}`;
  const resolveDir = fileURLToPath(new URL('../../core/syntax/facts', import.meta.url));
  const built = buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: 'node', write: false });
  const input = built.outputFiles[0]?.text;
  return spawnSync(process.execPath, flags, { input, encoding: 'utf8' }).stdout;
}

const HOT = 'function hot(n) { return n % 7; } for (let n = 0; n < 1e6; n++) hot(n);';
const optimizes = (calls: string) => outputOf(`${calls}; ${HOT}`, '--trace-opt').includes('JSFunction hot');

describe.runIf(process.versions.v8.startsWith('11.3.'))('a process that refreshes again and again', () => {
  test('gathers no optimized code', () => {
    expect(optimizes('engine.expectRepeatedWork(500)')).toBe(false);
  });

  test('optimizes in a large repository, and for one heavy refresh', () => {
    const heavy = 'engine.expectRepeatedWork(500); engine.expectHeavyWork()';
    expect(optimizes('engine.expectRepeatedWork(50000)')).toBe(true);
    expect(optimizes(heavy)).toBe(true);
    expect(optimizes(`${heavy}; engine.expectRepeatedWork(500)`)).toBe(false);
  });

  test('exits under the flags that its code cache needs', () => {
    const script = `import { cachedDataVersionTag as tag } from 'node:v8';
      const before = tag();
      process.once('exit', () => console.log(tag() === before));
      engine.expectRepeatedWork();
      engine.expectWholeLoad(100000);`;
    expect(outputOf(script)).toBe('true\n');
  });
});
