import { baseName, inFolder } from '../../base/text/path.ts';
import { readYamlDocuments } from '../../base/text/yaml.ts';
import { asText, descend, keepEntries, type PackageReader, stringTable } from './reader.ts';

export const pub: PackageReader = {
  ecosystem: 'pub',
  files: (tree) => tree.named('pubspec.yaml'),
  read(source) {
    const spec = descend(readYamlDocuments(source.text)[0]);
    const name = asText(spec.name);
    const programs = source.tree
      .listFiles(inFolder(source.folder, 'bin'))
      .map((path) => `bin/${baseName(path)}`);
    return {
      name,
      // `flutter create` writes this description, and many keep it.
      description: asText(spec.description)?.replace(/^A new Flutter \w+\.$/, ''),
      published: spec.publish_to !== 'none' && spec.version !== undefined,
      entries: [
        ...keepEntries(source, 'library', [`lib/${name}.dart`]),
        ...keepEntries(source, 'program', [
          'lib/main.dart',
          ...programs.filter((path) => path.endsWith('.dart')),
        ]),
      ],
      dependencies: stringTable(spec.dependencies),
      devDependencies: stringTable(spec.dev_dependencies),
    };
  },
};
