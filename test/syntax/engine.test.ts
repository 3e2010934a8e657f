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
  const { stdout, stderr } = spawnSync(process.execPath, flags, { input, encoding: 'utf8' });
  // V8 complains there of a flag that it does not know.
  expect(stderr).toBe('');
  return stdout;
}

const HOT = 'function hot(n) { return n % 7; } for (let n = 0; n < 1e6; n++) hot(n);';
const trace = (calls: string) => outputOf(`${calls}; ${HOT}`, '--trace-opt', '--no-concurrent-recompilation');
const optimizes = (calls: string) => /JSFunction hot.*TURBOFAN/.test(trace(calls));
const isTuned = /^(11\.3|13\.6)\./.test(process.versions.v8);

test.runIf(isTuned)('brief work is not optimized, until it proves heavy', () => {
  expect(trace('engine.expectBriefWork()')).not.toContain('JSFunction hot');
  expect(trace('engine.expectBriefWork(); engine.expectHeavyWork()')).toContain('JSFunction hot');
});

describe.runIf(isTuned)('a process that refreshes again and again', () => {
  test('does without the costly optimizer', () => {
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
      engine.CALL;
      engine.expectWholeLoad(100000);`;
    for (const call of ['expectRepeatedWork()', 'expectBriefWork()'])
      expect(outputOf(script.replace('CALL', call))).toBe('true\n');
  });
});
