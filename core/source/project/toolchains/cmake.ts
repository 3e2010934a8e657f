import type { Package } from '../../modules/types.ts';
import type { Frame } from '../../snapshot/types.ts';
import { inDir, readText, type Toolchain } from './toolchain.ts';

function findCtest(frame: Frame, { folder }: Package): string | undefined {
  return /enable_testing|include ?\( ?CTest/i.test(readText(frame, folder, 'CMakeLists.txt'))
    ? 'ctest --test-dir build'
    : undefined;
}

export const cmake: Toolchain = {
  ecosystem: 'cmake',
  extensions: ['.c', '.cc', '.cpp', '.cxx', '.h', '.hpp'],
  usual: (frame, root) => ({ build: 'cmake -B build && cmake --build build', test: findCtest(frame, root) }),
  testCommand(frame, _paths, _owner, root) {
    const ctest = findCtest(frame, root);
    return ctest && inDir(root.folder, ctest);
  },
};
