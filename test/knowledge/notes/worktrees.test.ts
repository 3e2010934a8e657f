import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addNote } from '../../../core/knowledge/notes/add.ts';
import { nameAuthor } from '../../../core/knowledge/notes/note.ts';
import { acceptNote, dismissNote } from '../../../core/knowledge/notes/settle.ts';
import { surveyNotes } from '../../../core/knowledge/notes/survey.ts';
import { spawnCtxd } from '../../support/spawn.ts';
import { addWorktree } from '../../support/worktrees.ts';
import { projectWith } from '../tasks/project.ts';

const CONTEXT = '.claude/CONTEXT.md';
const DELTA = '.claude/compiled/DELTA_CONTEXT.md';
const SESSION = '.claude/runtime/agents/default/SESSION.md';
const tell = (notes) => notes.map((note) => `${nameAuthor(note)}: ${note.text}`);

test('notes added at once in two worktrees are seen from all, conflict, and outlive their worktrees', async () => {
  const main = projectWith();
  const [a, b] = ['a', 'b'].map((name) => addWorktree(main, name));
  main.ctxd('build');
  await Promise.all([
    spawnCtxd(a.root, ['notes', 'add', '--topic', 'cache', 'Redis']),
    spawnCtxd(b.root, ['notes', 'add', '--topic', 'cache', 'Memcached']),
  ]);
  expect(tell(surveyNotes(a.core).conflicts[0].notes)).toEqual(['default: Redis', 'default@b: Memcached']);
  await addNote(a.core, { text: 'Totals are rounded twice' });
  main.git('worktree', 'remove', a.root);

  // A later worktree of the same name does not take the place of the first.
  await addNote(addWorktree(main, 'a', { branch: 'again' }).core, { text: 'Tax is added last' });
  expect(main.json('context').text).toContain('cache: default@b says "Memcached"');
  expect(main.read(DELTA)).toMatch(/Totals are rounded twice \(finding \w+, default@a, removed\)/);
  expect(main.read(DELTA)).toMatch(/Tax is added last \(finding \w+, default@a\)/);
});

test('a session written by hand is kept once any worktree has read it, and can be settled after its removal', async () => {
  const main = projectWith();
  const a = addWorktree(main, 'a');
  a.write({ [SESSION]: Buffer.from('\ufeff## Findings\r\n- Café one\r\n- Two\r\n', 'utf16le') });
  const [one, two] = surveyNotes(main.core).proposals;
  await dismissNote(main.core, two.id);
  expect(tell(surveyNotes(a.core).proposals)).toEqual(['default: Café one']);
  a.remove();
  await acceptNote(main.core, one.id);
  expect(main.read(CONTEXT)).toContain('- Café one');
  expect(surveyNotes(main.core).proposals).toEqual([]);

  await dismissNote(main.core, (await addNote(main.core, { text: 'Three' })).id);
  expect(readdirSync(join(main.core.sharedDir, 'notes-v1'))).toEqual([]);
  expect(readdirSync(join(main.core.sharedDir, 'backups'))).toHaveLength(1);
});

test('a note accepted in one worktree shows in the others until it is merged, and stays away once deleted', async () => {
  const main = projectWith({ [CONTEXT]: '## Decisions\n- **cache**: Memcached\n' });
  const a = addWorktree(main, 'a');
  const { id } = await addNote(main.core, { topic: 'cache', text: 'Redis' });
  await acceptNote(a.core, id, { replace: true });
  const review = surveyNotes(main.core);
  expect(review.proposals).toEqual([]);
  expect(tell(review.conflicts[0].notes)).toEqual(['CONTEXT.md: Memcached', 'CONTEXT.md@a: Redis']);
  expect(surveyNotes(a.core)).toMatchObject({ unmerged: [], conflicts: [] });
  await expect(acceptNote(main.core, id)).rejects.toThrow('the worktree a has it');

  a.commit();
  main.git('merge', '--quiet', 'a');
  expect(surveyNotes(main.core)).toMatchObject({ unmerged: [], conflicts: [] });
  main.commit({ [CONTEXT]: '## Decisions\n' });
  expect(surveyNotes(main.core).unmerged).toEqual([]);
});

test("a module's note that was never committed survives a forced removal, and can be accepted back", async () => {
  const main = projectWith();
  const a = addWorktree(main, 'a');
  a.write({ '.context/manifest.json': '{"modules":[{"name":"money"}]}' });
  const { id } = await addNote(a.core, { module: 'money', text: 'Round half up' });
  a.remove();
  expect(main.ctxd('context', 'money/round.ts', '--no-boot')).toContain(
    'Round half up (invariant, in money.md@a, removed, not merged)',
  );
  expect(await acceptNote(main.core, id)).toMatchObject({ into: '.context/notes/money.md' });
  expect(main.read('.context/notes/money.md')).toContain('- Round half up');
  expect(surveyNotes(main.core).unmerged).toEqual([]);
});

test("another worktree's oversized session stops nothing here", () => {
  const main = projectWith();
  addWorktree(main, 'a').write({ [SESSION]: '- A note\n'.repeat(200_000) });
  expect(main.tryCtxd(['build']).status).toBe(0);
});

test("a running daemon takes in another worktree's note", async () => {
  const main = projectWith();
  const a = addWorktree(main, 'a');
  main.ctxd('build');
  main.ctxd('daemon', 'start');
  await addNote(a.core, { kind: 'blocker', text: 'The tax service is down' });
  await expect.poll(() => main.read(DELTA), { timeout: 30_000 }).toContain('The tax service is down');
});

test('an accepted note reaches the doc of each module that it names, and no other', () => {
  const notes = {
    money: [
      'Only `money/round.ts:2` may round',
      'roundToCents rounds half up',
      'See round.ts.',
      '**money**: keep it pure',
    ],
    cart: ['The cart module has no state', 'Files in cart/ are bundled', 'Never cache `total`'],
    none: ['A total costs money', 'Each index.ts is a barrel', 'roundToCents is exact (superseded)'],
  };
  const main = projectWith({
    'cart/index.ts': 'export {};\n',
    'money/index.ts': 'export {};\n',
    [CONTEXT]: `## Findings\n${Object.values(notes)
      .flat()
      .map((text) => `- ${text}\n`)
      .join('')}`,
  });
  main.ctxd('build');
  const listNotes = (module) => main.read(`.context/modules/${module}.md`).match(/^- .*(?= \(finding\)$)/gm);
  expect(listNotes('money')).toEqual([
    '- money: keep it pure',
    '- See round.ts.',
    '- roundToCents rounds half up',
    '- Only money/round.ts:2 may round',
  ]);
  expect(listNotes('cart')).toEqual([
    '- Never cache total',
    '- Files in cart/ are bundled',
    '- The cart module has no state',
  ]);

  main.write({ [CONTEXT]: '## Blockers\n- roundToCents overflows\n' });
  main.ctxd('update');
  expect(main.read('.context/modules/money.md')).toContain('- roundToCents overflows (blocker)');
  expect(listNotes('cart')).toBeNull();
});

test('task show brings the notes on its files, from every worktree', async () => {
  const main = projectWith({ [CONTEXT]: '## Decisions\n- roundToCents rounds half up\n- Ship on Fridays\n' });
  const a = addWorktree(main, 'a');
  await addNote(a.core, { kind: 'risk', text: 'It is loaded twice', paths: ['cart/total.ts'] });
  await addNote(a.core, { text: 'Nothing tests money/round.ts' });
  main.ctxd('task', 'add', 'Sum in cents', '--path', 'cart/total.ts');
  expect(
    main.ctxd('task', 'show', '1').split('# Notes on these paths\n\n')[1].split('\n\n')[0].split('\n'),
  ).toEqual([
    '- roundToCents rounds half up (decision, accepted)',
    '- It is loaded twice (`cart/total.ts`) (risk, proposed by default@a, not accepted)',
  ]);
});
