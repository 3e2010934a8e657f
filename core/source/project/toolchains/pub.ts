import { inFolder } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import { inDir, joinTargets, type Toolchain } from './toolchain.ts';

const pickTool = ({ dependencies, devDependencies }: Package): string =>
  'flutter' in dependencies || 'flutter_test' in devDependencies ? 'flutter' : 'dart';

export const pub: Toolchain = {
  ecosystem: 'pub',
  extensions: ['.dart'],
  usual({ tree }, root) {
    const tool = pickTool(root);
    return {
      install: `${tool} pub get`,
      generate: 'build_runner' in root.devDependencies && 'dart run build_runner build',
      test: tree.hasFolder(inFolder(root.folder, 'test')) && `${tool} test`,
      lint: `${tool} analyze`,
      format: 'dart format .',
      run: tool === 'flutter' && tree.has(inFolder(root.folder, 'lib/main.dart')) && 'flutter run',
    };
  },
  testCommand: (_frame, paths, owner) =>
    inDir(owner.folder, `${pickTool(owner)} test${joinTargets(paths, owner.folder)}`),
};
