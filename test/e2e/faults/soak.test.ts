import { expect, test } from 'vitest';
import { isWhole } from '../../../scripts/soak/checks.ts';
import { soak } from '../../../scripts/soak/soak.ts';
import { CLI } from '../../support/repo.ts';

test('a short soak breaks no promise', async () => {
  const report = await soak({ cli: CLI, steps: 40, seed: 1, mount: false });
  expect(report.violations).toEqual([]);
  expect(Object.keys(report.steps)).toEqual(
    expect.arrayContaining([
      'commit',
      'rebase',
      'switch',
      'worktree',
      'kill',
      'cache',
      'state',
      'disk',
      'odd',
      'refusal',
    ]),
  );
  expect(report.reads).toBeGreaterThan(0);
});

test("the soak's reader knows half a file", () => {
  expect([isWhole('a.md', '# A\n'), isWhole('a.json', '{}\n')]).toEqual([true, true]);
  expect([isWhole('a.md', ''), isWhole('a.md', '# A\nb'), isWhole('a.json', '{\n')]).not.toContain(true);
});
