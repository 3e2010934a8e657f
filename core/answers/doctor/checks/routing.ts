import { resolveCommit } from '../../../base/git/repository.ts';
import { diffTrees } from '../../../base/git/trees.ts';
import { isContextPath, PATHS } from '../../../base/paths.ts';
import type { Problem } from '../../../base/problem.ts';
import { globMatcher } from '../../../base/text/globs.ts';
import { code, plural } from '../../../base/text/markdown.ts';
import { groupBy } from '../../../base/text/order.ts';
import type { Manifest } from '../../../publish/layout/manifest.ts';
import type { Config } from '../../../source/authored/config.ts';
import { createRouter } from '../../../source/modules/routing.ts';
import type { RoutedModule } from '../../../source/modules/types.ts';
import { getBuilt } from '../built.ts';
import { getFrame } from '../frame.ts';
import type { Subject } from '../subject.ts';

type Fault = Pick<Problem, 'code' | 'message' | 'fix'>;

interface Routing {
  modules: readonly RoutedModule[];
  findOwners(path: string): readonly string[];
  allowedGlobs: readonly string[];
}

const MAX_LISTED = 10;
const SETTLE_TIE = `In ${PATHS.config}, give one of the modules a higher priority or a narrower match.`;
const GIVE_OWNER = `In ${PATHS.config}, add it to a module or to unmapped.allowedGlobs.`;

function capFaults(faults: Fault[]): Fault[] {
  const last = faults[MAX_LISTED];
  if (!last) return faults;
  return [
    ...faults.slice(0, MAX_LISTED),
    { ...last, message: `and ${plural(faults.length - MAX_LISTED, 'more path')} like that` },
  ];
}

function sharedExactFiles(modules: readonly RoutedModule[]): Map<string, string[]> {
  const claims = modules.flatMap(({ name, match }) =>
    [...new Set(match.exactFiles)].map((path) => ({ name, path })),
  );
  const shared = [...groupBy(claims, ({ path }) => path)].filter(([, group]) => group.length > 1);
  return new Map(shared.map(([path, group]) => [path, group.map(({ name }) => name)]));
}

function findFaults({ modules, findOwners, allowedGlobs }: Routing, strays: readonly string[]): Fault[] {
  const isAllowed = globMatcher(allowedGlobs);
  const unmapped = strays.filter((path) => findOwners(path).length === 0 && !isAllowed(path));
  if (modules.length === 0 && unmapped.length > 0) {
    const fix = `In ${PATHS.config}, list modules or turn discover on.`;
    return [
      { code: 'no-modules', message: `has no modules, and ${plural(unmapped.length, 'file')} to map`, fix },
    ];
  }
  const shared = sharedExactFiles(modules);
  const tied = strays.filter((path) => findOwners(path).length > 1 && !shared.has(path));
  return [
    Array.from(shared, ([path, names]) => ({
      code: 'exact-file-shared',
      message: `${code(path)} is in the exactFiles of ${names.join(' and ')}`,
      fix: `In ${PATHS.config}, keep it in one module's exactFiles.`,
    })),
    tied.map((path) => ({
      code: 'path-ambiguous',
      message: `${code(path)} belongs equally to ${findOwners(path).join(' and ')}`,
      fix: SETTLE_TIE,
    })),
    unmapped.map((path) => ({
      code: 'path-unmapped',
      message: `${code(path)} belongs to no module`,
      fix: GIVE_OWNER,
    })),
  ].flatMap(capFaults);
}

/** Discovery by itself gives each path one owner, so only a config can go wrong. */
const shapesModules = ({ modules, discover }: Config): boolean => modules.length > 0 || !discover;

async function configFaults(subject: Subject): Promise<Fault[]> {
  if (!subject.authored || !shapesModules(subject.authored.config)) return [];
  const { tree, map, authored } = await getFrame(subject);
  const routing = { ...map, allowedGlobs: authored.config.unmapped.allowedGlobs ?? [] };
  return findFaults(
    routing,
    tree.paths.filter((path) => map.findOwners(path).length !== 1 && !isCtxdFile(path)),
  );
}

/** `init` adds ctxd's own files, which the repository's config cannot be expected to route. */
const isCtxdFile = (path: string): boolean =>
  isContextPath(path) || path === PATHS.agents || path === PATHS.config;

/** The paths that the manifest could not know of; `all` when that cannot be told. */
async function unforeseen(
  { repo, commit, freshness }: Subject,
  manifest: Manifest,
): Promise<Set<string> | 'all'> {
  if (freshness && !(freshness.state && freshness.pending)) return new Set();
  const builtFrom = await resolveCommit(repo, manifest.sourceCommit);
  if (!builtFrom) return 'all';
  const changes = await diffTrees(repo, builtFrom, commit);
  return new Set(changes.filter(({ status }) => status === 'added').map(({ path }) => path));
}

async function manifestFaults(subject: Subject, manifest: Manifest): Promise<Fault[]> {
  const { modules, unmapped } = manifest;
  const findOwners = createRouter(modules);
  let strays = subject.tree.paths.filter((path) => findOwners(path).length !== 1 && !isCtxdFile(path));
  if (strays.length > 0) {
    const { ignoredAmong } = await import('../../../source/snapshot/snapshot.ts');
    const ignored = new Set(ignoredAmong(strays, subject.authored?.ignore.patterns ?? []));
    const excused = await unforeseen(subject, manifest);
    strays = excused === 'all' ? [] : strays.filter((path) => !ignored.has(path) && !excused.has(path));
  }
  return findFaults({ modules, findOwners, allowedGlobs: unmapped.allowedGlobs }, strays);
}

/** Checks that every tracked path belongs to one module, or is left unmapped on purpose. */
export async function checkRouting(subject: Subject): Promise<Problem[]> {
  const { manifest, repair } = getBuilt(subject);
  const inManifest = manifest ? await manifestFaults(subject, manifest) : [];
  if (manifest && inManifest.length === 0) return [];
  // A rebuild would repeat a fault that comes from the config, so the fix depends on where it is from.
  const inConfig = await configFaults(subject);
  if (inConfig.length > 0)
    return inConfig.map((fault) => ({ ...fault, severity: 'error', file: PATHS.config }));
  const severity = subject.freshness?.pending === 'authored-changed' ? 'warning' : 'error';
  return inManifest.map((fault) => ({ ...fault, severity, file: PATHS.manifest, fix: repair }));
}
