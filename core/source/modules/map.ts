import { perPath } from '../../base/memo.ts';
import { PATHS } from '../../base/paths.ts';
import { liveQuery, query } from '../../base/query/query.ts';
import { byText } from '../../base/text/order.ts';
import { commonFolder } from '../../base/text/path.ts';
import type { Config } from '../authored/config.ts';
import { readPackages } from '../packages/index.ts';
import { filesByFolder } from '../snapshot/by-folder.ts';
import { TREE } from '../snapshot/tree.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { describeModule, type Surroundings } from './describe.ts';
import { discover } from './discover.ts';
import { type Division, divide } from './division.ts';
import { assignNames } from './names.ts';
import { getRoles } from './roles.ts';
import { createRouter } from './routing.ts';
import { deriveRules } from './rules.ts';
import type { ModuleMap, ModuleSpec, Package, RoutedModule } from './types.ts';

type Listed = Config['modules'][number];

/** A module that has its files, and no description yet. */
type BareModule = RoutedModule & { folder: string; files: readonly string[]; listed?: Listed };

/** Its one prefix apart from tests, so that tests which sit elsewhere do not move it to the root. */
function folderOfListed({ match }: Listed, files: readonly string[], { tree, roles }: Surroundings): string {
  const folders = (match.prefixes ?? []).map((prefix) => prefix.replace(/\/$/, '')).filter(tree.hasFolder);
  const product = folders.filter((folder) => roles.ofFolder(folder) !== 'test');
  const [only, ...others] = product.length > 0 ? product : folders;
  const hasLooseFiles = match.exactFiles?.some((path) => !path.includes('/'));
  return only !== undefined && others.length === 0 && !hasLooseFiles ? only : commonFolder(files);
}

function draftDiscovered(
  { owned, remaining }: Division,
  listed: readonly Listed[],
  surroundings: Surroundings,
): BareModule[] {
  const drafts = discover(remaining, surroundings.roles, surroundings.packages);
  const taken = listed.map(({ name }) => name);
  const named = Array.from(assignNames(drafts, taken), ([draft, name]) => ({ ...draft, name }));
  return deriveRules(named, listed, [...owned.values()].flat()).map((rules, index) => {
    const { folder = '', files = [] } = named[index] ?? {};
    return { ...rules, folder, files };
  });
}

function draftModules(config: Config, surroundings: Surroundings): BareModule[] {
  const division = divide(filesByFolder(surroundings.tree), config);
  const draftListed = (listed: Listed): BareModule => {
    const { name, priority, match } = listed;
    const files = division.owned.get(name) ?? [];
    return { name, priority, match, folder: folderOfListed(listed, files, surroundings), files, listed };
  };
  return [
    ...config.modules.map(draftListed),
    ...(config.discover ? draftDiscovered(division, config.modules, surroundings) : []),
  ].sort((a, b) => byText(a.name, b.name));
}

function buildSpec(bare: BareModule, surroundings: Surroundings): ModuleSpec {
  const { name, priority, match, listed } = bare;
  const summary = listed?.summary;
  const purpose = summary?.trim() ? { purpose: { text: summary, source: PATHS.config } } : {};
  const described = describeModule(bare, surroundings);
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

const getPackages = query(TREE, 'packages', (tree) => readPackages(tree, getRoles(tree).ofFolder));

/** The modules listed in the config, and discovered ones for the files that those leave. */
const getModules = query(FRAME, 'modules', ({ tree, config }) => {
  const surroundings = { tree, roles: getRoles(tree), packages: byFolder(getPackages(tree)) };
  return draftModules(config, surroundings).map((bare) => buildSpec(bare, surroundings));
});

const getRouting = query(FRAME, 'routing', (frame) =>
  getModules(frame).map(({ name, priority, match }) => ({ name, priority, match })),
);

const getRouter = liveQuery(FRAME, 'router', (frame) => perPath(createRouter(getRouting(frame))));

/** Each part is a query of its own, so that a reader of one outlasts changes to the others. */
export function openMap(frame: Frame): ModuleMap {
  return {
    get packages() {
      return getPackages(frame.tree);
    },
    get modules() {
      return getModules(frame);
    },
    get findOwners() {
      return getRouter(frame);
    },
    get getRole() {
      return getRoles(frame.tree).ofFile;
    },
    get roleOfFolder() {
      return getRoles(frame.tree).ofFolder;
    },
  };
}
