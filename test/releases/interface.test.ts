import { describe, expect, test } from 'vitest';
import { listReleases, readFixture } from './fixture.ts';
import { holds, SURFACES } from './probes.ts';

describe.each(listReleases())('programs written against %s', (release) => {
  const recorded: Record<string, Record<string, string>> = readFixture(release, 'interface');

  test.each(Object.keys(recorded))('still find its %s', async (surface) => {
    const found = await SURFACES[surface](release);
    const lost = Object.entries(recorded[surface]).flatMap(([subject, facts]) =>
      facts
        .split(' ')
        .filter((fact) => !holds(fact, found[subject] ?? []))
        .map((fact) => `${subject}: ${fact}`),
    );
    expect(lost).toEqual([]);
  });
});

test.each([
  ['.id:number', '.id:string', false],
  ['.id:number', '.ids:number', false],
  ['exit=1', 'exit=10', false],
  ['--base=VALUE', '--base', false],
  ['.items:array', '.items.length:number', false],
  ['.items:array', '.items[]:string', true],
  ['.failure', '.failure.message:string', true],
])('is the recorded %s kept by %s? %s', (fact, found, expected) => {
  expect(holds(fact, [found])).toBe(expected);
});
