import { byText } from '../../base/text/order.ts';
import { baseName, dirName } from '../../base/text/path.ts';
import type { Ecosystem, Package, Role } from '../modules/types.ts';
import type { Tree } from '../snapshot/tree.ts';
import { cargo } from './cargo.ts';
import { cmake } from './cmake.ts';
import { composer } from './composer.ts';
import { dotnet } from './dotnet.ts';
import { go } from './go.ts';
import { gradle } from './gradle.ts';
import { luarocks } from './luarocks.ts';
import { maven } from './maven.ts';
import { mix } from './mix.ts';
import { npm } from './npm.ts';
import { pub } from './pub.ts';
import { python } from './python.ts';
import type { Entry, PackageFields, PackageReader } from './reader.ts';
import { ruby } from './ruby.ts';
import { sbt } from './sbt.ts';
import { swift } from './swift.ts';

const READERS: readonly PackageReader[] = [
  cargo,
  go,
  python,
  maven,
  gradle,
  dotnet,
  swift,
  pub,
  sbt,
  mix,
  luarocks,
  ruby,
  composer,
  npm,
  cmake,
];

function distinct(entries: readonly Entry[]): Entry[] {
  return [...new Map(entries.map((entry) => [`${entry.kind} ${entry.path}`, entry])).values()];
}

function withDefaults(place: Pick<Package, 'ecosystem' | 'folder' | 'file'>, fields: PackageFields): Package {
  return {
    ...place,
    name: fields.name ?? baseName(place.folder),
    ...(fields.description && { description: fields.description }),
    published: fields.published ?? false,
    entries: distinct(fields.entries ?? []),
    scripts: fields.scripts ?? {},
    dependencies: fields.dependencies ?? {},
    devDependencies: fields.devDependencies ?? {},
    ...(fields.references && { references: fields.references }),
  };
}

/** One of the many in a playground or among fixtures. Other ecosystems do keep real projects under `tests/`. */
function isIncidental(ecosystem: Ecosystem, role: Role | undefined, parentRole: Role | undefined): boolean {
  if (role === 'fixture' || role === 'vendored' || role === 'generated') return true;
  return parentRole !== undefined && (parentRole !== 'test' || ecosystem === 'npm');
}

/**
 * The project's own packages, sorted by folder. One that states no name goes by its folder's, which is ''
 * at the root.
 */
export function readPackages(tree: Tree, roleOfFolder: (folder: string) => Role | undefined): Package[] {
  const packages: Package[] = [];
  for (const { ecosystem, files, read } of READERS) {
    const seen = new Set<string>();
    for (const file of files(tree)) {
      const folder = dirName(file);
      const role = roleOfFolder(folder);
      if (seen.has(folder) || isIncidental(ecosystem, role, roleOfFolder(dirName(folder)))) continue;
      const fields = read({ tree, file, folder, text: tree.text(file) ?? '' });
      if (!fields) continue;
      seen.add(folder);
      // Test helpers may well be published for others' tests.
      if (role && !(role === 'test' && ecosystem === 'npm')) fields.published = false;
      packages.push(withDefaults({ ecosystem, folder, file }, fields));
    }
  }
  return packages.sort((a, b) => byText(a.folder, b.folder));
}
