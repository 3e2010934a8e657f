import { parseJsonObject } from '../../base/text/json.ts';
import { stringsOf } from '../../base/text/json-value.ts';
import { entriesAt, type PackageReader, stringTable, tableAt, textOf } from './reader.ts';

export const composer: PackageReader = {
  ecosystem: 'composer',
  files: (tree) => tree.named('composer.json'),
  read(source) {
    const json = parseJsonObject(source.text) ?? {};
    const scripts = Object.entries(tableAt(json.scripts));
    return {
      name: textOf(json.name),
      description: textOf(json.description),
      published: json.name !== undefined && json.type !== 'project',
      entries: [
        ...entriesAt(source, 'library', stringsOf(tableAt(json.autoload).files)),
        ...entriesAt(source, 'program', [...[json.bin].flat(), 'public/index.php', 'artisan']),
      ],
      scripts: Object.fromEntries(
        scripts.map(([name, steps]) => [name, stringsOf([steps].flat()).join(' && ')]),
      ),
      dependencies: stringTable(json.require),
      devDependencies: stringTable(json['require-dev']),
    };
  },
};
