import { stemName } from '../../../base/text/path.ts';
import { installs } from '../installed.ts';
import { inDir, MAX_TARGETS, pickFile, quoted, readText, type Toolchain } from './toolchain.ts';

export const swift: Toolchain = {
  ecosystem: 'swift',
  extensions: ['.swift'],
  usual: (frame, { folder }) => ({
    build: 'swift build',
    test: readText(frame, folder, 'Package.swift').includes('.testTarget(') && 'swift test',
    lint:
      pickFile(frame, folder, '.swiftlint.yml') !== undefined && installs(frame, 'swiftlint') && 'swiftlint',
    format:
      pickFile(frame, folder, '.swiftformat') !== undefined &&
      installs(frame, 'swiftformat') &&
      'swiftformat .',
  }),
  testCommand(_frame, paths, { folder }) {
    const filters =
      paths.length <= MAX_TARGETS ? paths.map((path) => ` --filter ${quoted(stemName(path))}`) : [];
    return inDir(folder, `swift test${filters.join('')}`);
  },
};
