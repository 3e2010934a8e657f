import { perPath } from '../../../base/memo.ts';
import { recordOf } from '../../../base/text/json-value.ts';
import { folderOf, inFolder, joinPath } from '../../../base/text/path.ts';
import { readToml } from '../../../base/text/toml.ts';
import { tableAt } from '../../../source/packages/reader.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';

type Table = Record<string, unknown>;

/** A crate of this repository by its root file, or another by its package name. */
export type Dependency = { root: string } | { external: string };

export interface Package {
  folder: string;
  /** The root file of the package's library, or else of its program. */
  root: string | undefined;
  /** Its dependencies, by the names that its code uses; its own library is among them. */
  dependencies: Map<string, Dependency>;
  /** In the 2015 edition a `use` starts at the crate's root. */
  isEdition2015: boolean;
}

const SECTIONS = ['dependencies', 'dev-dependencies', 'build-dependencies'];
const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const identifier = (name: string): string => name.replaceAll('-', '_');

class Manifests {
  private readonly at = perPath((folder) => readToml(this.tree.text(inFolder(folder, 'Cargo.toml'))));
  private readonly tree: Tree;

  constructor(tree: Tree) {
    this.tree = tree;
  }

  nearest(from: string, matches: (folder: string) => boolean): string | undefined {
    for (let folder = from; ; folder = folderOf(folder)) {
      if (this.tree.has(inFolder(folder, 'Cargo.toml')) && matches(folder)) return folder;
      if (folder === '') return undefined;
    }
  }

  private libraryIn(folder: string | undefined): { root: string; name: string | undefined } | undefined {
    if (folder === undefined) return undefined;
    const { lib, package: own } = this.at(folder);
    const root = joinPath(folder, textOf(recordOf(lib).path) ?? 'src/lib.rs');
    const name = textOf(recordOf(lib).name) ?? textOf(recordOf(own).name);
    return root && this.tree.has(root) ? { root, name } : undefined;
  }

  private dependency(key: string, declared: Table, folder: string, workspace: string): [string, Dependency] {
    const shared = this.at(workspace);
    const inherits = declared.workspace === true;
    const spec = inherits ? tableAt(shared, 'workspace', 'dependencies', key) : declared;
    const name = textOf(spec.package) ?? key;
    const path = textOf(spec.path);
    const patch = textOf(tableAt(shared, 'patch', 'crates-io', name).path);
    const home = path ? joinPath(inherits ? workspace : folder, path) : patch && joinPath(workspace, patch);
    const library = this.libraryIn(home);
    const spelling = identifier(spec.package ? key : (library?.name ?? key));
    return [spelling, library ? { root: library.root } : { external: name }];
  }

  packageAt(folder: string): Package {
    const manifest = this.at(folder);
    const workspace = this.nearest(folder, (above) => 'workspace' in this.at(above)) ?? folder;
    const dependencies = new Map<string, Dependency>();
    for (const target of [manifest, ...Object.values(recordOf(manifest.target)).map(recordOf)]) {
      for (const [key, declared] of SECTIONS.flatMap((section) =>
        Object.entries(recordOf(target[section])),
      )) {
        dependencies.set(...this.dependency(key, recordOf(declared), folder, workspace));
      }
    }
    const library = this.libraryIn(folder);
    if (library?.name) dependencies.set(identifier(library.name), { root: library.root });
    const edition = 'package' in manifest ? (recordOf(manifest.package).edition ?? '2015') : undefined;
    const root = library?.root ?? [inFolder(folder, 'src/main.rs')].find(this.tree.has);
    return { folder, root, dependencies, isEdition2015: edition === '2015' };
  }
}

/** Gives the Cargo package that a file belongs to. */
export function createPackageFinder(tree: Tree): (path: string) => Package {
  const manifests = new Manifests(tree);
  const packageFor = perPath((from): Package => {
    const folder = manifests.nearest(from, () => true) ?? '';
    return folder === from ? manifests.packageAt(folder) : packageFor(folder);
  });
  return (path) => packageFor(folderOf(path));
}
