import { baseName } from '../../base/text/path.ts';
import { asText, keepEntries, type PackageReader } from './reader.ts';

/** The arguments of each call of a command, without their quotes. */
function listCalls(text: string, command: string): string[][] {
  const calls = text.matchAll(new RegExp(`^[ \\t]*${command} ?\\(((?:"[^"\\n]*"|[^()"])*)`, 'gim'));
  return Array.from(calls, ([, list = '']) =>
    Array.from(list.matchAll(/#.*|"([^"]*)"|([^\s"#]+)/g)).flatMap(
      ([, quoted, bare]) => quoted ?? bare ?? [],
    ),
  );
}

export const cmake: PackageReader = {
  ecosystem: 'cmake',
  files: (tree) => tree.named('CMakeLists.txt'),
  read(source) {
    const { text } = source;
    // Most of these files only list a subfolder's sources.
    const [project] = listCalls(text, 'project');
    if (!project) return undefined;
    const name = project[0]?.includes('$') ? undefined : project[0];
    const described = project.indexOf('DESCRIPTION');
    const programs = listCalls(text, 'add_executable').map(
      ([, ...files]) =>
        files.find((file) => baseName(file).startsWith('main.')) ??
        files.find((file) => /\.c\w*$/.test(file)),
    );
    const stem = name?.toLowerCase();
    const headers = [`include/${stem}/${stem}`, `include/${stem}`].flatMap((path) => [
      `${path}.h`,
      `${path}.hpp`,
    ]);
    return {
      name,
      description: described === -1 ? undefined : asText(project[described + 1]),
      published: listCalls(text, 'add_library').length > 0 && listCalls(text, 'install').length > 0,
      entries: [...keepEntries(source, 'library', headers), ...keepEntries(source, 'program', programs)],
      dependencies: Object.fromEntries(
        listCalls(text, 'find_package').map(([dependency, version = '']) => [
          dependency,
          /^\d/.test(version) ? version : '',
        ]),
      ),
    };
  },
};
