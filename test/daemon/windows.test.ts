import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

// A console window cannot be observed from a test, so this reads the source.
test('every file that starts processes hides their console on Windows', () => {
  const sources = ['cli', 'core', 'daemon', 'hooks'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => ({ path: join(folder, name), text: readFileSync(join(folder, name), 'utf8') })),
  );
  const spawning = sources.filter(({ text }) => /^import (?!type).*from 'node:child_process'/m.test(text));
  expect(spawning.length).toBeGreaterThan(0);
  expect(spawning.filter(({ text }) => !text.includes('windowsHide: true')).map(({ path }) => path)).toEqual(
    [],
  );
});
