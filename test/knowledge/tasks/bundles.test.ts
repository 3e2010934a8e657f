import { expect, test } from 'vitest';
import { docsOf, SHOP, sectionOf } from '../../documents/shop.ts';
import { initializedRepo } from '../../support/hooked.ts';
import { stored } from './project.ts';

test('open tasks appear in the bundles whose files they touch, unless the docs are committed', async () => {
  const files = {
    ...SHOP,
    '.claude/compiled/FEATURE_MAP.yaml': 'billing:\n  files: [src/billing/]\nmail:\n  files: [src/mail/]\n',
    ...stored(1, { files: ['src/billing/invoice.ts:L8-21'], checklist: [{ text: 'a', done: true }, 'b'] }),
    ...stored(2, { files: ['src/'], priority: 'high', title: '# `Both`\n<!--' }),
    ...stored(3, { assignedProject: '/home/me/shop', files: ['/home/me/shop/src/billing/refund.ts (new)'] }),
    ...stored(4, { files: ['src/billing/invoice.ts'], checklist: [{ text: 'a', done: true }] }),
    ...stored(5, { files: ['src/*/invoice-*.ts'] }),
    'tasks/6/task.json': '{',
  };
  const docs = await docsOf(files);
  expect(sectionOf(docs.feature('billing'), 'Current Tasks')?.split('\n')).toEqual([
    '- [ ] \\# Both \\<!-- (high): `ctxd task show 2`',
    '- [ ] Task 1 (low, 1/2 done): `ctxd task show 1`',
    '- [ ] Task 3 (low): `ctxd task show 3`',
  ]);
  expect(docs.feature('mail').match(/(?<=task show )\d/g)).toEqual(['2', '5']);
  expect((await docsOf(files, false)).feature('billing')).not.toContain('Current Tasks');
});

test('a new task wakes an idle daemon, which puts it in its bundle', async () => {
  const repo = initializedRepo({ '.claude/compiled/FEATURE_MAP.yaml': 'cart:\n  files: [src/cart.ts]\n' });
  repo.commit();
  repo.ctxd('status', '--wait');
  repo.ctxd('daemon', 'stop');
  repo.ctxd('task', 'add', 'Sum the cart', '--path', 'src/cart.ts');
  await expect.poll(() => repo.read('.claude/compiled/FEATURES/cart.md')).toContain('Sum the cart');
});
