import { baseName, inFolder } from '../../base/text/path.ts';
import { asText, type Dependency, dependencyFields, keepEntries, type PackageReader } from './reader.ts';

const DEPENDENCY = /\.add_(\w*)dependency[ (]+["']([\w.-]+)["'](?:, ?["']([^"'\n]+))?/g;
const GEM = /^[ \t]*gem[ (]+["']([\w.-]+)["'](?:, ?["']([^"'\n]+))?/;

function gemfileDependencies(text: string): Dependency[] {
  let inDevGroup = false;
  return text.split('\n').flatMap((line) => {
    if (/^(group|end)\b/.test(line)) inDevGroup = /:(development|test)\b/.test(line);
    const [, name, version = ''] = GEM.exec(line) ?? [];
    return name ? [{ name, version, isDev: inDevGroup || /:(development|test)\b/.test(line) }] : [];
  });
}

export const ruby: PackageReader = {
  ecosystem: 'ruby',
  files: (tree) => [...tree.withExtension('.gemspec'), ...tree.named('Gemfile')],
  read(source) {
    const { tree, folder, text, file } = source;
    const bundled = gemfileDependencies(tree.text(inFolder(folder, 'Gemfile')) ?? '');
    if (baseName(file) === 'Gemfile') {
      return { entries: keepEntries(source, 'program', ['config.ru']), ...dependencyFields(bundled) };
    }
    const field = (name: string): string | undefined =>
      asText(
        new RegExp(`\\.${name} *= *(?:"([^"\\n]+)|'([^'\\n]+)|%[qQ]\\{([^}\\n]+))`)
          .exec(text)
          ?.slice(1)
          .join(''),
      );
    const name = field('name') ?? baseName(file).replace(/\.gemspec$/, '');
    const stated = Array.from(text.matchAll(DEPENDENCY), ([, kind, gem = '', version = '']) => ({
      name: gem,
      version,
      isDev: kind === 'development_',
    }));
    const executables = tree.listFiles(inFolder(folder, 'exe')).map((path) => `exe/${baseName(path)}`);
    return {
      name,
      description: [field('summary'), field('description')].find((words) => words && !words.includes('#{')),
      published: true,
      entries: [
        ...keepEntries(
          source,
          'library',
          ['-', '/', '_'].map((mark) => `lib/${name.replaceAll('-', mark)}.rb`),
        ),
        ...keepEntries(source, 'program', [...executables, `bin/${name}`]),
      ],
      ...dependencyFields([...stated, ...bundled.map((gem) => ({ ...gem, isDev: true }))]),
    };
  },
};
