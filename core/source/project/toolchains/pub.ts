import { inFolder } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import { inDir, joinTargets, type Toolchain } from './toolchain.ts';

/** A plain run passes over such a file. */
const FOR_BROWSER = /^@TestOn\(['"](browser|chrome|js|!vm)['"]\)/m;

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
  testCommand({ tree }, paths, owner) {
    const onVm = paths.filter((path) => !FOR_BROWSER.test(tree.text(path) ?? ''));
    const [own, platform] = onVm.length > 0 ? [onVm, ''] : [paths, ' --platform chrome'];
    return inDir(owner.folder, `${pickTool(owner)} test${platform}${joinTargets(own, owner.folder)}`);
  },
};
