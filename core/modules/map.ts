import type { Authored } from '../authored/read.ts';
import type { Tree } from '../snapshot/tree.ts';
import { byText, groupBy } from '../text/order.ts';
import { createRoles } from './roles.ts';
import { createRouter } from './routing.ts';
import type { ModuleMap, ModuleSpec } from './types.ts';

export function mapModules(tree: Tree, { config }: Authored): ModuleMap {
  const modules: ModuleSpec[] = config.modules.map((listed) => ({
    name: listed.name,
    priority: listed.priority,
    match: listed.match,
    folder: '',
    role: 'source',
    listed,
  }));
  const listedOwners = createRouter(modules);
  const remaining = config.discover ? tree.paths.filter((path) => listedOwners(path).length === 0) : [];
  for (const [folder, files] of groupBy(remaining, (path) => /^([^/]+\/){1,2}/.exec(path)?.[0] ?? '')) {
    let name =
      folder
        .toLowerCase()
        .match(/[a-z0-9]+/g)
        ?.join('-') ?? 'root';
    while (modules.some((module) => module.name === name)) name += '-2';
    const match = folder ? { prefixes: [folder] } : { exactFiles: files };
    modules.push({ name, priority: 100, match, folder: folder.slice(0, -1), role: 'source' });
  }
  modules.sort((a, b) => byText(a.name, b.name));
  return { packages: [], modules, ownersOf: createRouter(modules), roleOf: createRoles(tree).ofFile };
}
