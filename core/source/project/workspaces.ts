import { memoize } from '../../base/memo.ts';
import { liveQuery, query } from '../../base/query/query.ts';
import { groupBy, ranked } from '../../base/text/order.ts';
import { dirName, extName } from '../../base/text/path.ts';
import type { ModuleMap, Package } from '../modules/types.ts';
import { filesByFolder, perFolder } from '../snapshot/by-folder.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { cargo } from './toolchains/cargo.ts';
import { cmake } from './toolchains/cmake.ts';
import { composer } from './toolchains/composer.ts';
import { dotnet, solutionAbove } from './toolchains/dotnet.ts';
import { go } from './toolchains/go.ts';
import { gradle, maven } from './toolchains/jvm.ts';
import { luarocks } from './toolchains/luarocks.ts';
import { mix } from './toolchains/mix.ts';
import { node } from './toolchains/node.ts';
import { isMember } from './toolchains/node-members.ts';
import { pub } from './toolchains/pub.ts';
import { python } from './toolchains/python.ts';
import { ruby } from './toolchains/ruby.ts';
import { sbt } from './toolchains/sbt.ts';
import { swift } from './toolchains/swift.ts';
import type { Toolchain } from './toolchains/toolchain.ts';

export const TOOLCHAINS: readonly Toolchain[] = [
  node,
  python,
  go,
  cargo,
  maven,
  gradle,
  dotnet,
  ruby,
  composer,
  cmake,
  swift,
  pub,
  sbt,
  mix,
  luarocks,
];

/** Packages that are installed and built together, from their root. */
export interface Workspace {
  toolchain: Toolchain;
  root: Package;
}

type Counted = Workspace & { sourceFiles: number };

const MAX_WORKSPACES = 3;
const MIN_SHARE = 0.1;
const OWN_LOCKFILES = [
  'package-lock.json',
  'yarn.lock',
  'pnpm-lock.yaml',
  'bun.lock',
  'nx.json',
  'Cargo.lock',
  'go.mod',
  'Package.swift',
  'mix.lock',
  'pubspec.lock',
  'uv.lock',
  'poetry.lock',
];

const packagesByFolder = liveQuery(FRAME, 'packagesByFolder', ({ map }) =>
  groupBy(map.packages, ({ folder }) => folder),
);

/** The packages of one ecosystem that hold a path, the nearest first. */
export function packagesAround(frame: Frame, { ecosystem }: Toolchain, path: string): Package[] {
  const found: Package[] = [];
  let folder = path;
  do {
    folder = dirName(folder);
    const own = packagesByFolder(frame)
      .get(folder)
      ?.find((candidate) => candidate.ecosystem === ecosystem);
    if (own) found.push(own);
  } while (folder);
  return found;
}

/** The outermost package around `owner`, unless a nearer one has a lockfile of its own. */
export function findRoot(frame: Frame, toolchain: Toolchain, owner: Package): Package {
  const solution = toolchain === dotnet ? solutionAbove(frame, owner) : undefined;
  if (solution) return { ...owner, folder: dirName(solution), file: solution };
  const around = packagesAround(frame, toolchain, owner.file);
  const standsAlone = ({ folder }: Package): boolean =>
    OWN_LOCKFILES.some((name) => frame.tree.has(`${folder}/${name}`)) &&
    !(toolchain === node && isMember(frame, folder));
  return around.find(standsAlone) ?? around.at(-1) ?? owner;
}

const sourcesByExtension = perFolder((files, getRole: ModuleMap['getRole']) =>
  groupBy(
    files.filter((path) => !path.startsWith('.') && getRole(path) === 'source'),
    extName,
  ),
);

function findWorkspaces(frame: Frame, toolchain: Toolchain): Counted[] {
  if (!frame.map.packages.some(({ ecosystem }) => ecosystem === toolchain.ecosystem)) return [];
  const workspaces = new Map<string, Counted>();
  const getRoot = memoize((owner: Package) => findRoot(frame, toolchain, owner));
  const count = (owner: Package | undefined, files: number): void => {
    if (!owner) return;
    const root = getRoot(owner);
    const sourceFiles = (workspaces.get(root.file)?.sourceFiles ?? 0) + files;
    workspaces.set(root.file, { toolchain, root, sourceFiles });
  };
  count(packagesAround(frame, toolchain, '')[0], 0);
  const folderSources = sourcesByExtension(frame.map.getRole);
  for (const files of filesByFolder(frame.tree)) {
    const sources = folderSources(files);
    const size = toolchain.extensions.reduce(
      (sum, extension) => sum + (sources.get(extension)?.length ?? 0),
      0,
    );
    if (size > 0) count(packagesAround(frame, toolchain, files[0] ?? '')[0], size);
  }
  return [...workspaces.values()];
}

const largestRoots = query(FRAME, 'workspaceRoots', (frame): Package[] => {
  const all = TOOLCHAINS.flatMap((toolchain) => findWorkspaces(frame, toolchain));
  const total = all.reduce((sum, { sourceFiles }) => sum + sourceFiles, 0);
  const largest = ranked(
    all,
    ({ sourceFiles }) => sourceFiles,
    ({ root }) => root.file,
  );
  return largest
    .filter(({ sourceFiles }, place) => place === 0 || sourceFiles >= total * MIN_SHARE)
    .slice(0, MAX_WORKSPACES)
    .map(({ root }) => root);
});

/** The few workspaces that hold the product, the largest first. */
export const getWorkspaces = (frame: Frame): Workspace[] =>
  largestRoots(frame).map((root) => ({
    root,
    toolchain: TOOLCHAINS.find(({ ecosystem }) => ecosystem === root.ecosystem) as Toolchain,
  }));
