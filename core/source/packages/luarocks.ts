import { asText, dependencyFields, keepEntries, type PackageReader } from './reader.ts';

const DEPENDENCIES = /^(test_|build_)?dependencies\s*=\s*\{([^{}]*)\}/gm;

export const luarocks: PackageReader = {
  ecosystem: 'luarocks',
  // A folder of that name holds the specs of past releases.
  files: (tree) => tree.withExtension('.rockspec').filter((path) => !/(?:^|\/)rockspecs?\//.test(path)),
  read(source) {
    const { text } = source;
    const readField = (key: string): string | undefined =>
      asText(new RegExp(`^\\s*${key}\\s*=\\s*(["'])(.+?)\\1`, 'm').exec(text)?.[2]);
    const name = readField('package') ?? readField('local package_name');
    const dependencies = Array.from(text.matchAll(DEPENDENCIES)).flatMap(([, scope, list = '']) =>
      Array.from(list.matchAll(/["']([\w.-]+)\s*([^"'\n]*)["']/g), ([, name = '', version = '']) => ({
        name,
        version,
        isDev: scope !== undefined,
      })),
    );
    const stem = name?.replace(/\.nvim$/, '');
    const fronts = ['', 'lua/', 'src/'].flatMap((root) => [`${root}${stem}.lua`, `${root}${stem}/init.lua`]);
    return {
      name,
      description: readField('summary'),
      published: true,
      entries: keepEntries(source, 'library', fronts),
      ...dependencyFields(dependencies.filter((dependency) => dependency.name !== 'lua')),
    };
  },
};
