import type { Config } from '../authored/config.ts';
import type { Authored } from '../authored/read.ts';
import { readPackages } from '../packages/index.ts';
import { PATHS } from '../paths.ts';
import type { Tree } from '../snapshot/tree.ts';
import { globMatcher } from '../text/globs.ts';
import { append, byText } from '../text/order.ts';
import { commonFolder } from '../text/path.ts';
import { describeModule, type Surroundings } from './describe.ts';
import { discover } from './discover.ts';
import { assignNames } from './names.ts';
import { createRoles } from './roles.ts';
import { createRouter } from './routing.ts';
import { rulesFor } from './rules.ts';
import type { ModuleMap, ModuleSpec, Package } from './types.ts';

type Listed = Config['modules'][number];

/** The files of each listed module, and the rest that may not stay unmapped. */
function divide(tree: Tree, config: Config): { owned: Map<string, string[]>; remaining: string[] } {
  const route = createRouter(config.modules);
  const isAllowed = globMatcher(config.unmapped.allowedGlobs ?? []);
  const owned = new Map<string, string[]>();
  const remaining: string[] = [];
  for (const path of tree.paths) {
    const owners = config.modules.length > 0 ? route(path) : [];
    for (const name of owners) append(owned, name, path);
    if (owners.length === 0 && !isAllowed(path)) remaining.push(path);
  }
  return { owned, remaining };
}

/** Its one prefix apart from tests, so that tests which sit elsewhere do not move it to the root. */
function folderOfListed({ match }: Listed, files: readonly string[], { tree, roles }: Surroundings): string {
  const folders = (match.prefixes ?? []).map((prefix) => prefix.replace(/\/$/, '')).filter(tree.hasFolder);
  const product = folders.filter((folder) => roles.ofFolder(folder) !== 'test');
  const [only, ...others] = product.length > 0 ? product : folders;
  const hasLooseFiles = match.exactFiles?.some((path) => !path.includes('/'));
  return only !== undefined && others.length === 0 && !hasLooseFiles ? only : commonFolder(files);
}

function listedSpec(listed: Listed, files: readonly string[], surroundings: Surroundings): ModuleSpec {
  const { name, priority, match, summary } = listed;
  const described = describeModule(
    { name, folder: folderOfListed(listed, files, surroundings), files },
    surroundings,
  );
  const purpose = summary?.trim() ? { purpose: { text: summary, source: PATHS.config } } : {};
  return { name, priority, match, ...described, ...purpose, listed };
}

function discoveredSpecs(
  { owned, remaining }: ReturnType<typeof divide>,
  listed: readonly Listed[],
  surroundings: Surroundings,
): ModuleSpec[] {
  const drafts = discover(remaining, surroundings.roles, surroundings.packages);
  const taken = listed.map(({ name }) => name);
  const named = Array.from(assignNames(drafts, taken), ([draft, name]) => ({ ...draft, name }));
  return rulesFor(named, listed, [...owned.values()].flat()).map((rules, index) => {
    const { folder = '', files = [] } = named[index] ?? {};
    return { ...rules, ...describeModule({ name: rules.name, folder, files }, surroundings) };
  });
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
export function mapModules(tree: Tree, { config }: Authored): ModuleMap {
  const roles = createRoles(tree);
  const packages = readPackages(tree, roles.ofFolder);
  const surroundings = { tree, roles, packages: byFolder(packages) };
  const division = divide(tree, config);
  const modules = [
    ...config.modules.map((listed) =>
      listedSpec(listed, division.owned.get(listed.name) ?? [], surroundings),
    ),
    ...(config.discover ? discoveredSpecs(division, config.modules, surroundings) : []),
  ].sort((a, b) => byText(a.name, b.name));
  return { packages, modules, ownersOf: createRouter(modules), roleOf: roles.ofFile };
}
