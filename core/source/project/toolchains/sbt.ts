import { stemName } from '../../../base/text/path.ts';
import { inDir, MAX_TARGETS, quoted, readText, type Toolchain } from './toolchain.ts';

export const sbt: Toolchain = {
  ecosystem: 'sbt',
  extensions: ['.scala', '.java'],
  usual: (frame, { folder }) => ({
    build: 'sbt compile',
    test: 'sbt test',
    format: readText(frame, folder, 'project/plugins.sbt').includes('sbt-scalafmt') && 'sbt scalafmtAll',
  }),
  testCommand(_frame, paths, _owner, { folder }) {
    const suites = paths.map((path) => `*${stemName(path)}`).join(' ');
    return inDir(folder, `sbt ${paths.length <= MAX_TARGETS ? quoted(`testOnly ${suites}`) : 'test'}`);
  },
};
