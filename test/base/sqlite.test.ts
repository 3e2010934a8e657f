import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

/** In a process of its own, since the library loads once. */
function reportsAfter(preparation: string) {
  const contents = `import { openDatabase } from './sqlite.ts';
    const real = process.report.getReport;
    let reports = 0;
    const counting = (process.report.getReport = () => (reports++, real()));
    ${preparation}
    const { sum } = openDatabase(':memory:', 0).prepare('select 1 + 2 as sum').get();
    console.log(JSON.stringify({ sum, reports, restored: process.report.getReport === counting }));`;
  const built = buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL('../../core/base/cache', import.meta.url)) },
    bundle: true,
    platform: 'node',
    write: false,
    define: { 'import.meta.url': JSON.stringify(import.meta.url) },
  });
  const { stdout, stderr } = spawnSync(process.execPath, {
    input: built.outputFiles[0]?.text,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('SQLite loads without a diagnostic report', () => {
  expect(reportsAfter('')).toEqual({ sum: 3, reports: 0, restored: true });
});

test.runIf(process.platform === 'linux')('where only the report names the C library, it is asked', () => {
  const blind = `const { createRequire } = require('node:module');
    const fromLibsql = createRequire(createRequire(${JSON.stringify(import.meta.url)}).resolve('libsql'));
    fromLibsql('detect-libc').familySync = () => null;`;
  expect(reportsAfter(blind)).toEqual({ sum: 3, reports: 1, restored: true });
});
