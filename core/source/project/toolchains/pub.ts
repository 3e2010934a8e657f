import { inFolder } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import { findHolder, inDir, joinTargets, type Toolchain } from './toolchain.ts';

/** A plain run passes over such a file. */
const FOR_BROWSER = /^@TestOn\(['"](browser|chrome|js|!vm)['"]\)/m;

/** Each file that is read costs a git run, so only those named for the web are. */
const MAY_BE_FOR_BROWSER = /browser|web|html|chrome|(\b|_)js(\b|_)/;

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
  testCommand(frame, paths, owner) {
    // A package's tests run in its own folder only.
    const tests = paths.filter((path) => path.endsWith('_test.dart'));
    const homes = tests.map((path) => findHolder(frame, path, 'pubspec.yaml'));
    const [home] = homes;
    if (home === undefined) return undefined;
    const atHome = tests.filter((_, at) => homes[at] === home);
    const onVm = atHome.filter(
      (path) => !MAY_BE_FOR_BROWSER.test(path) || !FOR_BROWSER.test(frame.tree.text(path) ?? ''),
    );
    const [own, platform] = onVm.length > 0 ? [onVm, ''] : [atHome, ' --platform chrome'];
    const holder = frame.map.packages.find(({ file }) => file === inFolder(home, 'pubspec.yaml'));
    return inDir(home, `${pickTool(holder ?? owner)} test${platform}${joinTargets(own, home)}`);
  },
};
