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
  exampleTest({ tree, map }, _root, typical = '') {
    const name = stemName(typical);
    const owner = map.packages
      .filter(({ ecosystem, folder }) => ecosystem === 'dotnet' && isInside(folder, typical))
      .sort((a, b) => b.folder.length - a.folder.length)[0];
    if (!owner || !/^\w+$/.test(name) || !new RegExp(`\\bclass ${name}\\b`).test(tree.text(typical) ?? ''))
      return undefined;
    // Microsoft.Testing.Platform has other flags for a filter.
    const takesFilter = !/Testing\.?Platform/i.test(`${tree.text('global.json')}${tree.text(owner.file)}`);
    return takesFilter ? `dotnet test ${quoted(owner.file)} --filter ${name}` : undefined;
  },
  testCommand: (_frame, _paths, owner) => `dotnet test ${quoted(owner.file)}`,
};
