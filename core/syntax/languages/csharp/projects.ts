import { perPath } from '../../../base/memo.ts';
import { groupBy } from '../../../base/text/order.ts';
import { dirName, inFolder, joinPath, stemName } from '../../../base/text/path.ts';
import { readXml } from '../../../base/text/xml.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import type { Import } from '../../facts/types.ts';

export interface CsProject {
  folder: string;
  /** The namespace of a Razor file in that folder. */
  rootNamespace: string;
  /** The folders of this project and of all that it references, directly or not; undefined if unknown. */
  sees?: ReadonlySet<string>;
  /** NuGet packages, with those that reach it through references. */
  packages: readonly string[];
  usings: readonly Import[];
}

interface ProjectFile {
  /** The referenced projects; an entry is undefined where its path cannot be worked out. */
  references: (string | undefined)[];
  packages: string[];
  usings: Import[];
}

function readItems(tree: Tree, path: string, into: ProjectFile): void {
  for (const { name: item, attributes } of readXml(tree.text(path))) {
    const include = attributes.Include?.replace('$(MSBuildThisFileDirectory)', '');
    // A shared project, like a linked file, compiles sources from elsewhere.
    if (
      item === 'Import'
        ? attributes.Project?.includes('.projitems')
        : item === 'Compile' && /^\.\.|\$/.test(include ?? '')
    ) {
      into.references.push(undefined);
    }
    if (!include) continue;
    if (item === 'PackageReference') into.packages.push(include);
    else if (item === 'ProjectReference') {
      const target = joinPath(dirName(path), include);
      into.references.push(target !== undefined && tree.has(target) ? dirName(target) : undefined);
    } else if (item === 'Using') {
      const as = attributes.Alias;
      const form = attributes.Static?.toLowerCase() === 'true' ? 'static' : undefined;
      into.usings.push({ specifier: include, line: 1, form, names: as ? [{ name: '*', as }] : [] });
    }
  }
}

/** Finds the project that compiles a file: that of the nearest folder with a `.csproj`. */
export function createProjectFinder(tree: Tree): (path: string) => CsProject | undefined {
  const byFolder = groupBy(tree.withExtension('.csproj'), dirName);

  const readProjectFile = perPath((folder) => {
    const file: ProjectFile = { references: [], packages: [], usings: [] };
    for (const path of byFolder.get(folder) ?? []) readItems(tree, path, file);
    for (let above = folder; ; above = dirName(above)) {
      readItems(tree, inFolder(above, 'Directory.Build.props'), file);
      if (above === '') return file;
    }
  });

  function describe(folder: string): CsProject {
    const sees = new Set([folder]);
    let isKnown = true;
    for (const seen of sees) {
      for (const reference of readProjectFile(seen).references) {
        if (reference === undefined) isKnown = false;
        else sees.add(reference);
      }
    }
    const packages = [...new Set([...sees].flatMap((seen) => readProjectFile(seen).packages))];
    const [file = ''] = byFolder.get(folder) ?? [];
    const stated = readXml(tree.text(file))
      .find(({ name }) => name === 'RootNamespace')
      ?.text.trim();
    return {
      folder,
      rootNamespace: stated || stemName(file),
      sees: isKnown ? sees : undefined,
      packages,
      usings: readProjectFile(folder).usings,
    };
  }

  const findProject = perPath((folder): CsProject | undefined => {
    if (byFolder.has(folder)) return describe(folder);
    return folder ? findProject(dirName(folder)) : undefined;
  });

  return (path) => findProject(dirName(path));
}

/** The NuGet package behind a namespace that the repository does not declare; nothing for .NET's own. */
export function findNuGetPackage(namespace: string, project: CsProject | undefined): string | undefined {
  const wanted = `${namespace.toLowerCase()}.`;
  const packages = project?.packages ?? [];
  const [declared] = packages
    .filter((name) => wanted.startsWith(`${name.toLowerCase()}.`))
    .sort((a, b) => b.length - a.length);
  if (declared || /^(?:System|Microsoft|Windows)\b/.test(namespace)) return declared;
  const root = namespace.split('.', 1)[0] ?? namespace;
  const related = packages.filter((name) => name.toLowerCase().startsWith(`${root.toLowerCase()}.`));
  return related.sort((a, b) => a.length - b.length)[0] ?? root;
}
