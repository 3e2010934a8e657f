import { expect, test } from 'vitest';
import { checkChanges } from '../../../core/answers/check/check.ts';
import { createRepo } from '../../support/repo.ts';
import { addWorktree } from '../../support/worktrees.ts';

const cart = ({ add = 1, sum = 1, tax = 1, parameters = '' } = {}) => ({
  'cart.ts': `export function add(${parameters}) { return ${add}; }\nexport function sum() { return 0 + ${sum}; }\nexport function tax() { return 0 * ${tax}; }\n`,
});

async function listOverlaps({ core }, request = { worktrees: true }) {
  const { findings } = await checkChanges(core, request);
  return findings.flatMap(({ code, line, message }) =>
    code === 'changed-elsewhere' ? `${line} ${message}` : [],
  );
}

test('the symbols that another worktree changes too are noted, committed or not', async () => {
  const main = createRepo(cart());
  const [a, b] = ['a', 'b'].map((name) => addWorktree(main, name));
  a.write(cart({ add: 2, sum: 2 }));
  b.write(cart({ tax: 3 }));
  expect(await listOverlaps(a)).toEqual([]);

  b.commit(cart({ parameters: 'count = 0' }));
  b.write(cart({ parameters: 'count = 0', sum: 3 }));
  expect(await listOverlaps(a)).toEqual([
    '1 `add` is changed elsewhere too: the worktree b changes its signature (on b).',
    '2 `sum` is changed elsewhere too: the worktree b changes its body (uncommitted).',
  ]);
  expect(a.tryCtxd(['check'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('the worktree b'),
  });
  // The hooks do not ask.
  expect(await listOverlaps(a, {})).toEqual([]);
});

test('shared history and an equal change are no overlap, and the default branch is named once', async () => {
  const main = createRepo(cart());
  const a = addWorktree(main, 'a');
  a.commit(cart({ add: 2 }));
  addWorktree(main, 'stacked', { from: 'a' }).write(cart({ add: 3 }));
  addWorktree(main, 'picked').commit(cart({ add: 2, tax: 5 }));
  expect(await listOverlaps(a)).toEqual([]);

  main.commit(cart({ add: 4 }));
  addWorktree(main, 'later').write(cart({ add: 4, sum: 2 }));
  expect(await listOverlaps(a)).toEqual([
    expect.stringMatching(/too: the worktree \S+ changes its body \(on main\)\.$/),
  ]);
});
