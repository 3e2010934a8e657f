import { expect, test } from 'vitest';
import { fitParts } from '../../core/answers/context/fit.ts';
import { contextPack } from '../../core/answers/context/pack.ts';
import { countTokens } from '../../core/base/text/tokens.ts';
import { builtShop, configWith, SHOP } from '../support/agent-project.ts';
import { createRepo } from '../support/repo.ts';

const notes = Array.from(
  { length: 60 },
  (_, n) => `- Coupon number ${n} expires at midnight in its own zone.`,
);
const floor = { 'money/floor.ts': 'export const floorCents = 1;\n' };

test('gives the files, BOOT, DELTA, the feature, the modules and the rules, in that order', async () => {
  const { opened } = await builtShop({
    'cart/AGENTS.md': 'Never round twice.\n',
    '.context/notes/cart.md': '- Totals include `tax`.\n',
  });
  const paths = ['cart/total.ts', 'cart/total.test.ts', 'money'];
  const { parts, text } = await contextPack(opened, { paths, feature: 'Checkout' });
  expect(parts.map(({ kind }) => kind)).toEqual([
    'file',
    'file',
    'boot',
    'delta',
    'feature',
    'module',
    'module',
    'rules',
  ]);
  expect(text).toContain('Never round twice.');
  expect(parts[5].text).toContain('Totals include');
  const map = await contextPack(opened, { paths: [''], boot: false });
  expect(map.parts.map(({ kind }) => kind)).toEqual(['index']);
});

test('adds the notes that a module doc had no room for, and keeps within any budget', async () => {
  const { opened } = await builtShop({
    '.context/notes/cart.md': notes.join('\n'),
    ...configWith({ budgets: { module: 200 } }),
  });
  const paths = ['cart/total.ts', 'money/round.ts'];
  const whole = await contextPack(opened, { paths });
  for (const note of notes) expect(whole.text.split(note)).toHaveLength(2);
  for (const budget of [100, 150, 300, 600, 900]) {
    const { text } = await contextPack(opened, { paths, budget });
    expect(countTokens(text)).toBeLessThanOrEqual(budget);
    expect(text).toMatch(/shortened; all of it is in|Left out for space/);
  }
});

test('catches up with HEAD, and restores a deleted doc', async () => {
  const { repo, opened } = await builtShop();
  const head = repo.commit(floor);
  const pack = await contextPack(opened, { paths: ['money/round.ts'], boot: false });
  expect(pack).toMatchObject({ commit: head, text: expect.stringContaining('floorCents') });
  repo.write({ '.claude/compiled/BOOT_CONTEXT.md': null });
  expect((await contextPack(opened)).text).toMatch(/^# BOOT_CONTEXT/);
});

test('gives the current text of a committed doc that fell behind, and leaves the file', async () => {
  const { repo, opened } = await builtShop(configWith({ commitDocs: true }));
  repo.commit(floor);
  expect((await contextPack(opened, { paths: ['money'], boot: false })).text).toContain('floorCents');
  expect(repo.read('.context/modules/money.md')).not.toContain('floorCents');
  expect(repo.git('status', '--porcelain')).toBe('');
});

test('the command builds what is missing, works from a subfolder, and answers bad input plainly', () => {
  const repo = createRepo(SHOP);
  expect(repo.tryCtxd(['context', 'new.ts'], { cwd: 'cart' }).stdout).toMatch(
    /^`cart\/new.ts` does not exist. A file there would belong to cart.[\s\S]*# Module: cart/,
  );
  expect(repo.git('status', '--porcelain')).toBe('');
  expect(repo.json('context', 'stray.ts').paths).toEqual([{ path: 'stray.ts', type: 'file', modules: [] }]);
  for (const [args, message] of [
    [['no/such.ts'], 'no/such.ts is not a file or folder'],
    [['../elsewhere'], 'outside this repository'],
    [['--feature', 'refunds'], 'Use one of: checkout'],
    [['--budget', '5'], 'at least 100'],
  ] as const) {
    const { status, stdout, stderr } = repo.tryCtxd(['context', ...args]);
    expect({ status, stdout, stderr }).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }
  repo.commit(configWith({ modules: [{ name: 'till', match: { prefixes: ['cart/'] } }] }));
  expect(repo.ctxd('route', 'cart/total.ts')).toBe('till');
});

test("a folder's many modules are left out before BOOT is", () => {
  const part = (kind, source) => ({ kind, source, text: `# ${source}\n\n## API\n\n${notes.join('\n')}` });
  const modules = Array.from({ length: 40 }, (_, n) => part('module', `m${n}`));
  const { parts, leftOut } = fitParts([part('boot', 'boot'), ...modules], 1000);
  expect(parts.slice(0, 3).map(({ source }) => source)).toEqual(['boot', 'm0', 'm1']);
  expect(leftOut).toContain('m39');
});
