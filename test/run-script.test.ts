import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const RUN_SCRIPT = fileURLToPath(new URL('../scripts/run.mjs', import.meta.url));

test.each([
  [['bnech'], 'There is no script "bnech".'],
  [['given-path'], 'There is no script "given-path".'],
  [[], 'Name a script.'],
])('run.mjs %j lists the scripts', (args, cause) => {
  const { status, stderr } = spawnSync(process.execPath, [RUN_SCRIPT, ...args], { encoding: 'utf8' });
  expect(status).toBe(2);
  expect(stderr.trimEnd().split('\n')).toEqual([
    cause,
    'Usage: node scripts/run.mjs NAME [ARGUMENT...]',
    expect.stringMatching(/^Scripts: bench, check-docs, .*\bsoak\b/),
  ]);
});
