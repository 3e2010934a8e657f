import { examine } from '../../core/doctor/doctor.ts';
import { outlineOf } from '../../core/documents/overview/outline.ts';
import { readTextInside } from '../../core/files/read.ts';
import type { Repository } from '../../core/git/repository.ts';
import { loadCodebase } from '../../core/graph/loader.ts';
import { PATHS } from '../../core/paths.ts';
import { listTasks } from '../../core/tasks/read.ts';
import type { MapModule, Views } from './protocol.ts';
import { tiersOf } from './tiers.ts';

async function moduleMap(repo: Repository): Promise<Views['map']> {
  const { modules } = await loadCodebase(repo, { kind: 'worktree' });
  const product: MapModule[] = [];
  const others: MapModule[] = [];
  for (const view of modules) {
    const { name, summary, uses, isProduct } = outlineOf(view);
    (isProduct ? product : others).push({ name, summary, uses, files: view.files.length });
  }
  return { tiers: tiersOf(product), others };
}

export const VIEWS: { [Name in keyof Views]: (repo: Repository) => Promise<Views[Name]> } = {
  tasks: async (repo) => listTasks(repo),
  delta: async ({ root }) => ({ markdown: readTextInside(root, PATHS.delta) ?? '' }),
  map: moduleMap,
  doctor: (repo) => examine(repo),
};
