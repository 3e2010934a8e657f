import { dirName, isInside, stemName } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import type { Frame } from '../../snapshot/types.ts';
import { quoted, type Toolchain } from './toolchain.ts';

/** The solution nearest the repository's root among those above a project. */
export function solutionAbove({ tree }: Frame, project: Package): string | undefined {
  return [...tree.withExtension('.sln'), ...tree.withExtension('.slnx')]
    .filter((path) => isInside(dirName(path), project.file))
    .sort((a, b) => a.split('/').length - b.split('/').length || a.length - b.length)[0];
}

export const dotnet: Toolchain = {
  ecosystem: 'dotnet',
  extensions: ['.cs'],
  usual(_frame, root) {
    const target = quoted(root.file.slice(root.folder ? root.folder.length + 1 : 0));
    return { build: `dotnet build ${target}`, test: `dotnet test ${target}` };
  },
  testCommand({ tree }, [path = '', another], owner) {
    const name = stemName(path);
    const isOneClass =
      !another && /^\w+$/.test(name) && new RegExp(`\\bclass ${name}\\b`).test(tree.text(path) ?? '');
    // Microsoft.Testing.Platform has other flags for a filter.
    const takesFilter = !/Testing\.?Platform/i.test(
      ['global.json', owner.file].map((file) => tree.text(file)).join(),
    );
    return `dotnet test ${quoted(owner.file)}${isOneClass && takesFilter ? ` --filter ${name}` : ''}`;
  },
};
