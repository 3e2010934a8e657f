import { PATHS } from '../../base/paths.ts';
import { byText } from '../../base/text/order.ts';
import { commonFolder } from '../../base/text/path.ts';
import type { Config } from '../authored/config.ts';
import type { Authored } from '../authored/read.ts';
import { readPackages } from '../packages/index.ts';
import { filesByFolder } from '../snapshot/by-folder.ts';
import { unwatched } from '../snapshot/questions.ts';
import type { Tree } from '../snapshot/tree.ts';
import { describeModule, roleOfModule, type Surroundings } from './describe.ts';
import { discover } from './discover.ts';
import { type Division, divide } from './division.ts';
import { assignNames } from './names.ts';
import { createRoles, type Roles, rolesIn } from './roles.ts';
import { createRouter } from './routing.ts';
import { rulesFor } from './rules.ts';
import type { ModuleMap, ModuleSpec, Package, RoutedModule } from './types.ts';

type Listed = Config['modules'][number];

/** A module that has its files, and no description yet. */
type Outline = RoutedModule & { folder: string; files: readonly string[]; listed?: Listed };

/** Its one prefix apart from tests, so that tests which sit elsewhere do not move it to the root. */
function folderOfListed({ match }: Listed, files: readonly string[], { tree, roles }: Surroundings): string {
  const folders = (match.prefixes ?? []).map((prefix) => prefix.replace(/\/$/, '')).filter(tree.hasFolder);
  const product = folders.filter((folder) => roles.ofFolder(folder) !== 'test');
  const [only, ...others] = product.length > 0 ? product : folders;
  const hasLooseFiles = match.exactFiles?.some((path) => !path.includes('/'));
  return only !== undefined && others.length === 0 && !hasLooseFiles ? only : commonFolder(files);
}

function discoveredOutlines(
  { owned, remaining }: Division,
  listed: readonly Listed[],
  surroundings: Surroundings,
): Outline[] {
  const drafts = discover(remaining, surroundings.roles, surroundings.packages);
  const taken = listed.map(({ name }) => name);
  const named = Array.from(assignNames(drafts, taken), ([draft, name]) => ({ ...draft, name }));
  return rulesFor(named, listed, [...owned.values()].flat()).map((rules, index) => {
    const { folder = '', files = [] } = named[index] ?? {};
    return { ...rules, folder, files };
  });
}

function outlinesOf(config: Config, surroundings: Surroundings): Outline[] {
  // The list of paths is no question to note: `keepsModules` looks at it again whenever it changes.
  const division = divide(filesByFolder(unwatched(surroundings.tree)), config);
  const listedOutline = (listed: Listed): Outline => {
    const { name, priority, match } = listed;
    const files = division.owned.get(name) ?? [];
    return { name, priority, match, folder: folderOfListed(listed, files, surroundings), files, listed };
  };
  return [
    ...config.modules.map(listedOutline),
    ...(config.discover ? discoveredOutlines(division, config.modules, surroundings) : []),
  ].sort((a, b) => byText(a.name, b.name));
}

function specOf(outline: Outline, surroundings: Surroundings): ModuleSpec {
  const { name, priority, match, listed } = outline;
  const summary = listed?.summary;
  const purpose = summary?.trim() ? { purpose: { text: summary, source: PATHS.config } } : {};
  const described = describeModule(outline, surroundings);
  return { name, priority, match, ...described, ...purpose, ...(listed && { listed }) };
}

/** Where a folder has several package files, the first that says most speaks for it. */
function byFolder(packages: readonly Package[]): Map<string, Package> {
  const weight = ({ entries, description, published }: Package): number =>
    (entries.length > 0 ? 4 : 0) + (published ? 2 : 0) + (description ? 1 : 0);
  const chosen = new Map<string, Package>();
  for (const candidate of packages) {
    const rival = chosen.get(candidate.folder);
    if (!rival || weight(candidate) > weight(rival)) chosen.set(candidate.folder, candidate);
  }
  return chosen;
}

/** The modules listed in the config, and discovered ones for the files that those leave. */
export function mapModules(tree: Tree, { config }: Authored, roles: Roles = createRoles(tree)): ModuleMap {
  const packages = readPackages(tree, roles.ofFolder);
  const surroundings = { tree, roles, packages: byFolder(packages) };
  const modules = outlinesOf(config, surroundings).map((outline) => specOf(outline, surroundings));
  return {
    packages,
    modules,
    ownersOf: createRouter(modules),
    roleOf: roles.ofFile,
    roleOfFolder: roles.ofFolder,
  };
}

/** Whether the paths still divide into the same modules, given that `tree` answers all that the map asked as it did. */
export function keepsModules(map: ModuleMap, tree: Tree, { config }: Authored): boolean {
  const roles = rolesIn(map);
  const outlines = outlinesOf(config, { tree, roles, packages: byFolder(map.packages) });
  const isAsBefore = ({ name, priority, match, folder, files }: Outline, place: number): boolean => {
    const spec = map.modules[place] as ModuleSpec;
    return (
      JSON.stringify([name, priority, match, folder, roleOfModule(folder, files, roles)]) ===
      JSON.stringify([spec.name, spec.priority, spec.match, spec.folder, spec.role])
    );
  };
  return outlines.length === map.modules.length && outlines.every(isAsBefore);
}
