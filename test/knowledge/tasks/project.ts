import { openRepository } from '../../../core/base/git/repository.ts';
import { createRepo, type Files } from '../../support/repo.ts';

export const BRIEFING = {
  title: 'Round totals to whole cents',
  context: 'Totals are summed as floats.',
  why: 'Customers see 9.999999 on invoices.',
  what: 'Every total has two decimals.',
  done_when: 'An invoice for three items at 3.33 shows 9.99.',
  priority: 'high',
  checklist: ['Reproduce it', 'Round in one place', 'Add a test'],
  files: ['money/round.ts'],
};

export const PROJECT = {
  'ctxd.config.json': JSON.stringify({
    modules: ['cart', 'money'].map((name) => ({ name, match: { prefixes: [`${name}/`] } })),
  }),
  'cart/total.ts': `import { roundToCents } from '../money/round.ts';\nexport const total = roundToCents(1);\n`,
  'money/round.ts': '/** Rounds to whole cents. */\nexport function roundToCents(amount: number) {}\n',
};

export const stored = (id: number, fields: object = {}) => ({
  [`tasks/${id}/task.json`]: `${JSON.stringify({ id, title: `Task ${id}`, status: 'pending', priority: 'low', ...fields }, null, 2)}\n`,
});

export const registry = (nextId: number, tasks: number[]) => ({
  'tasks/_registry.json': JSON.stringify({ nextId, tasks }),
});

export function projectWith(files: Files = {}) {
  const repo = createRepo({ ...PROJECT, ...files });
  return {
    ...repo,
    core: openRepository(repo.root),
    task: (id: number) => JSON.parse(repo.read(`tasks/${id}/task.json`)),
    registry: () => JSON.parse(repo.read('tasks/_registry.json')),
  };
}
