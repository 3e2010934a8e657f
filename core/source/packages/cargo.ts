import { inFolder } from '../../base/text/path.ts';
import { readToml } from '../../base/text/toml.ts';
import { asTables, asText, descend, keepEntries, type PackageReader, stringTable } from './reader.ts';

export const cargo: PackageReader = {
  ecosystem: 'cargo',
  files: (tree) => tree.named('Cargo.toml'),
  read(source) {
    const { tree, folder } = source;
    const toml = readToml(source.text);
    const { name, description, publish } = descend(toml.package);
    const binFolder = inFolder(folder, 'src/bin');
    const binaries = [
      ...tree.listFiles(binFolder),
      ...tree.listFolders(binFolder).map((bin) => `${bin}/main.rs`),
    ];
    const platforms = [toml, ...asTables(Object.values(descend(toml.target)))];
    const across = (section: string): Record<string, string> =>
      Object.assign({}, ...platforms.map((platform) => stringTable(platform[section])));
    return {
      name: asText(name),
      description: asText(description),
      published: name !== undefined && publish !== false && !(Array.isArray(publish) && publish.length === 0),
      entries: [
        ...keepEntries(source, 'library', [descend(toml.lib).path ?? 'src/lib.rs']),
        ...keepEntries(source, 'program', [...asTables(toml.bin).map(({ path }) => path), 'src/main.rs']),
        ...keepEntries(
          { ...source, folder: '' },
          'program',
          binaries.filter((path) => path.endsWith('.rs')),
        ),
      ],
      dependencies: { ...stringTable(descend(toml, 'workspace', 'dependencies')), ...across('dependencies') },
      devDependencies: { ...across('build-dependencies'), ...across('dev-dependencies') },
    };
  },
};
