import { baseName } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import type { Frame } from '../../snapshot/types.ts';
import { installs } from '../installed.ts';
import { inDir, joinTargets, pickFile, quoted, type Toolchain } from './toolchain.ts';

const usesBusted = (frame: Frame, { folder, devDependencies }: Package): boolean =>
  'busted' in devDependencies || pickFile(frame, folder, '.busted') !== undefined;

export const luarocks: Toolchain = {
  ecosystem: 'luarocks',
  extensions: ['.lua'],
  usual: (frame, root) => ({
    install: `luarocks install --only-deps ${quoted(baseName(root.file))}`,
    test: usesBusted(frame, root) && 'busted',
    lint:
      pickFile(frame, root.folder, '.luacheckrc') !== undefined &&
      installs(frame, 'luacheck') &&
      'luacheck .',
    format:
      pickFile(frame, root.folder, 'stylua.toml', '.stylua.toml') !== undefined &&
      installs(frame, 'stylua') &&
      'stylua .',
  }),
  testCommand: (frame, paths, owner) =>
    usesBusted(frame, owner) ? inDir(owner.folder, `busted${joinTargets(paths, owner.folder)}`) : undefined,
};
