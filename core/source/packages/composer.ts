import { parseJsonObject } from '../../base/text/json.ts';
import { asStrings } from '../../base/text/json-value.ts';
import { asText, descend, keepEntries, type PackageReader, stringTable } from './reader.ts';

export const composer: PackageReader = {
  ecosystem: 'composer',
  files: (tree) => tree.named('composer.json'),
  read(source) {
    const json = parseJsonObject(source.text) ?? {};
    const scripts = Object.entries(descend(json.scripts));
    return {
      name: asText(json.name),
      description: asText(json.description),
      published: json.name !== undefined && json.type !== 'project',
      entries: [
        ...keepEntries(source, 'library', asStrings(descend(json.autoload).files)),
        ...keepEntries(source, 'program', [...[json.bin].flat(), 'public/index.php', 'artisan']),
      ],
      scripts: Object.fromEntries(
        scripts.map(([name, steps]) => [name, asStrings([steps].flat()).join(' && ')]),
      ),
      dependencies: stringTable(json.require),
      devDependencies: stringTable(json['require-dev']),
    };
  },
};
