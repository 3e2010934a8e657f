import type { Package } from '../../modules/types.ts';
import type { Frame } from '../../snapshot/types.ts';
import { runIn, type Toolchain, textIn } from './toolchain.ts';

function ctestOf(frame: Frame, { folder }: Package): string | undefined {
  return /enable_testing|include ?\( ?CTest/i.test(textIn(frame, folder, 'CMakeLists.txt'))
    ? 'ctest --test-dir build'
    : undefined;
}

export const cmake: Toolchain = {
  ecosystem: 'cmake',
  extensions: ['.c', '.cc', '.cpp', '.cxx', '.h', '.hpp'],
  usual: (frame, root) => ({ build: 'cmake -B build && cmake --build build', test: ctestOf(frame, root) }),
  testCommand(frame, _paths, _owner, root) {
    const ctest = ctestOf(frame, root);
    return ctest && runIn(root.folder, ctest);
  },
};
