import { examine } from '../../core/api/doctor.ts';
import { readTextInside } from '../../core/api/files.ts';
import type { Repository } from '../../core/api/git.ts';
import { loadCodebase } from '../../core/api/graph.ts';
import { getOutline } from '../../core/api/modules.ts';
import { PATHS } from '../../core/api/paths.ts';
import { listTasks } from '../../core/api/tasks.ts';
import type { MapModule, Views } from './protocol.ts';
import { arrangeTiers } from './tiers.ts';

async function moduleMap(repo: Repository): Promise<Views['map']> {
  const { modules } = await loadCodebase(repo, { kind: 'worktree' });
  const product: MapModule[] = [];
  const others: MapModule[] = [];
  for (const view of modules) {
    const { name, summary, uses, isProduct } = getOutline(view);
    (isProduct ? product : others).push({ name, summary, uses, files: view.files.length });
  }
  return { tiers: arrangeTiers(product), others };
}

export const VIEWS: { [Name in keyof Views]: (repo: Repository) => Promise<Views[Name]> } = {
  tasks: async (repo) => listTasks(repo),
  delta: async ({ root }) => ({ markdown: readTextInside(root, PATHS.delta) ?? '' }),
  map: moduleMap,
  doctor: (repo) => examine(repo),
};
