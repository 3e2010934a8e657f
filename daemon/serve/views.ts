import { checkChanges, formatMarkdown } from '../../core/api/check.ts';
import { examine } from '../../core/api/doctor.ts';
import { readTextInside } from '../../core/api/files.ts';
import type { Repository } from '../../core/api/git.ts';
import {
  getRoutes,
  listUnread,
  loadCodebase,
  nameRoute,
  tellUnread,
  withTreeState,
} from '../../core/api/graph.ts';
import { getOutline } from '../../core/api/modules.ts';
import { PATHS } from '../../core/api/paths.ts';
import { surveyTasks } from '../../core/api/tasks.ts';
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

async function check(repo: Repository): Promise<Views['check']> {
  const report = await checkChanges(repo);
  const count = (severity: string): number =>
    report.findings.filter((one) => one.severity === severity).length;
  const [_title, ...lines] = formatMarkdown(report);
  return { markdown: lines.join('\n'), errors: count('error'), warnings: count('warning') };
}

/** Each leads to its handler, where that is known. */
const listRoutes = (repo: Repository): Promise<Views['routes']> =>
  withTreeState(repo, {}, ({ codebase }) => ({
    items: getRoutes(codebase).map((route) => ({
      name: nameRoute(route),
      path: route.code?.path ?? route.file,
      line: route.code?.line ?? route.line,
      handler: route.handler,
    })),
    notices: tellUnread({ unread: listUnread(codebase, 'routes') }),
  }));

export const VIEWS: { [Name in keyof Views]: (repo: Repository) => Promise<Views[Name]> } = {
  tasks: async (repo) => surveyTasks(repo),
  check,
  routes: listRoutes,
  delta: async ({ root }) => ({ markdown: readTextInside(root, PATHS.delta) ?? '' }),
  map: moduleMap,
  doctor: (repo) => examine(repo),
};
