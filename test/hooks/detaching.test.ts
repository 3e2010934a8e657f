import { expect, test } from 'vitest';
import { configured, exporting, initializedRepo, PATIENT } from '../support/hooked.ts';

test('capturing the output of a commit waits for neither the daemon nor the refresh', async () => {
  const repo = initializedRepo(configured(PATIENT));
  repo.write(exporting('tax'));
  repo.git('mv', 'src/cart.ts', 'src/my cart.ts');
  const script = 'git add --all; x=$(git commit --quiet -m Tax 2>&1); echo "[$x]"';
  expect(repo.run('sh', ['-c', script]).stdout).toBe('[]\n');

  await expect.poll(() => repo.json('status').daemon.running).toBe(true);
  expect(repo.json('status')).toMatchObject({
    fresh: false,
    queue: {
      jobs: 1,
      paths: ['src/cart.ts', 'src/my cart.ts', 'src/tax.ts'],
      entries: [{ cause: 'post-commit', commit: repo.git('rev-parse', 'HEAD') }],
    },
  });
  expect(repo.ctxd('status')).toMatch(/1 job, 3 changed paths\n +src\/cart\.ts/);
  expect(repo.json('status', '--wait')).toMatchObject({ fresh: true, queue: { jobs: 0 } });
});
