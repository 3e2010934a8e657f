import { inFolder } from '../../base/text/path.ts';
import { readToml } from '../../base/text/toml.ts';
import { entriesAt, type PackageReader, stringTable, tableAt, tablesOf, textOf } from './reader.ts';

export const cargo: PackageReader = {
  ecosystem: 'cargo',
  files: (tree) => tree.named('Cargo.toml'),
  read(source) {
    const { tree, folder } = source;
    const toml = readToml(source.text);
    const { name, description, publish } = tableAt(toml.package);
    const binFolder = inFolder(folder, 'src/bin');
    const binaries = [
      ...tree.filesIn(binFolder),
      ...tree.foldersIn(binFolder).map((bin) => `${bin}/main.rs`),
    ];
    const platforms = [toml, ...tablesOf(Object.values(tableAt(toml.target)))];
    const across = (section: string): Record<string, string> =>
      Object.assign({}, ...platforms.map((platform) => stringTable(platform[section])));
    return {
      name: textOf(name),
      description: textOf(description),
      published: name !== undefined && publish !== false && !(Array.isArray(publish) && publish.length === 0),
      entries: [
        ...entriesAt(source, 'library', [tableAt(toml.lib).path ?? 'src/lib.rs']),
        ...entriesAt(source, 'program', [...tablesOf(toml.bin).map(({ path }) => path), 'src/main.rs']),
        ...entriesAt(
          { ...source, folder: '' },
          'program',
          binaries.filter((path) => path.endsWith('.rs')),
        ),
      ],
      dependencies: { ...stringTable(tableAt(toml, 'workspace', 'dependencies')), ...across('dependencies') },
      devDependencies: { ...across('build-dependencies'), ...across('dev-dependencies') },
    };
  },
};
