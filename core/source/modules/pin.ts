import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { sortedUnique } from '../../base/text/order.ts';
import { editConfigAll } from '../authored/edit-config.ts';
import type { ModuleMap } from './types.ts';

/** Appends the discovered modules to the config and gives their names. Summaries stay derived, so they stay true. */
export function pinModules(repo: Repository, map: ModuleMap): string[] {
  const discovered = map.modules.filter(({ listed }) => !listed);
  if (discovered.length === 0) return [];
  const entries = discovered.map(({ name, priority, match, folder, role }) => {
    // The config may be new, and would otherwise get a module to itself once it is committed.
    const takesConfig = folder === '' && role !== 'vendored' && map.findOwners(PATHS.config).length === 0;
    const exactFiles = sortedUnique([...(match.exactFiles ?? []), PATHS.config]);
    return { name, priority, match: takesConfig ? { ...match, exactFiles } : match };
  });
  const isFirst = discovered.length === map.modules.length;
  editConfigAll(repo, isFirst ? [[['modules'], entries]] : entries.map((entry) => [['modules', -1], entry]));
  return entries.map(({ name }) => name);
}
