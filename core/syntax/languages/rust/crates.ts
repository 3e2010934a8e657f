import { perPath } from '../../../base/memo.ts';
import { asRecord } from '../../../base/text/json-value.ts';
import { dirName, findUpwards, inFolder, joinPath } from '../../../base/text/path.ts';
import { readToml } from '../../../base/text/toml.ts';
import { descend } from '../../../source/packages/reader.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';

type Table = Record<string, unknown>;

/** A crate of this repository by its root file, or another by its package name. */
export type CrateRef = { root: string } | { external: string };

export interface Crate {
  folder: string;
  /** The root file of the package's library, or else of its program. */
  root: string | undefined;
  /** Its dependencies, by the names that its code uses; its own library is among them. */
  dependencies: Map<string, CrateRef>;
  /** In the 2015 edition a `use` starts at the crate's root. */
  isEdition2015: boolean;
}

const SECTIONS = ['dependencies', 'dev-dependencies', 'build-dependencies'];
const asString = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const identifier = (name: string): string => name.replaceAll('-', '_');

class Manifests {
  private readonly at = perPath((folder) => readToml(this.tree.text(inFolder(folder, 'Cargo.toml'))));
  private readonly tree: Tree;

  constructor(tree: Tree) {
    this.tree = tree;
  }

  nearest(from: string, matches: (folder: string) => boolean): string | undefined {
    return findUpwards(from, (folder) => this.tree.has(inFolder(folder, 'Cargo.toml')) && matches(folder));
  }

  private findLibrary(folder: string | undefined): { root: string; name: string | undefined } | undefined {
    if (folder === undefined) return undefined;
    const { lib, package: own } = this.at(folder);
    const root = joinPath(folder, asString(asRecord(lib).path) ?? 'src/lib.rs');
    const name = asString(asRecord(lib).name) ?? asString(asRecord(own).name);
    return root && this.tree.has(root) ? { root, name } : undefined;
  }

  private dependency(key: string, declared: Table, folder: string, workspace: string): [string, CrateRef] {
    const shared = this.at(workspace);
    const inherits = declared.workspace === true;
    const spec = inherits ? descend(shared, 'workspace', 'dependencies', key) : declared;
    const name = asString(spec.package) ?? key;
    const path = asString(spec.path);
    const patch = asString(descend(shared, 'patch', 'crates-io', name).path);
    const home = path ? joinPath(inherits ? workspace : folder, path) : patch && joinPath(workspace, patch);
    const library = this.findLibrary(home);
    const spelling = identifier(spec.package ? key : (library?.name ?? key));
    return [spelling, library ? { root: library.root } : { external: name }];
  }

  readPackage(folder: string): Crate {
    const manifest = this.at(folder);
    const workspace = this.nearest(folder, (above) => 'workspace' in this.at(above)) ?? folder;
    const dependencies = new Map<string, CrateRef>();
    for (const target of [manifest, ...Object.values(asRecord(manifest.target)).map(asRecord)]) {
      for (const [key, declared] of SECTIONS.flatMap((section) =>
        Object.entries(asRecord(target[section])),
      )) {
        dependencies.set(...this.dependency(key, asRecord(declared), folder, workspace));
      }
    }
    const library = this.findLibrary(folder);
    if (library?.name) dependencies.set(identifier(library.name), { root: library.root });
    const edition = 'package' in manifest ? (asRecord(manifest.package).edition ?? '2015') : undefined;
    const root = library?.root ?? [inFolder(folder, 'src/main.rs')].find(this.tree.has);
    return { folder, root, dependencies, isEdition2015: edition === '2015' };
  }
}

/** Gives the Cargo package that a file belongs to. */
export function createCrateFinder(tree: Tree): (path: string) => Crate {
  const manifests = new Manifests(tree);
  const findCrate = perPath((from): Crate => {
    const folder = manifests.nearest(from, () => true) ?? '';
    return folder === from ? manifests.readPackage(folder) : findCrate(folder);
  });
  return (path) => findCrate(dirName(path));
}
