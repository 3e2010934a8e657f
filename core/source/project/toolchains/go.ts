import { commonFolder, dirName } from '../../../base/text/path.ts';
import { installs } from '../installed.ts';
import { inDir, pickFile, quoted, relativeTo, type Toolchain } from './toolchain.ts';

export const go: Toolchain = {
  ecosystem: 'go',
  extensions: ['.go'],
  usual(frame, { folder, entries }) {
    const [program, another] = entries.filter(({ kind }) => kind === 'program');
    const hasLinter = pickFile(frame, folder, '.golangci.yml', '.golangci.yaml', '.golangci.toml');
    return {
      run: program && !another && `go run ./${relativeTo(folder, dirName(program.path))}`.replace(/\/$/, ''),
      build: 'go build ./...',
      test: 'go test ./...',
      lint: hasLinter && installs(frame, 'golangci-lint') ? 'golangci-lint run' : 'go vet ./...',
    };
  },
  testCommand(_frame, paths, owner) {
    const folders = [...new Set(paths.map(dirName))].map((folder) => `./${relativeTo(owner.folder, folder)}`);
    const below = `./${relativeTo(owner.folder, commonFolder(paths))}/...`.replace('//', '/');
    return inDir(owner.folder, `go test ${(folders.length <= 3 ? folders : [below]).map(quoted).join(' ')}`);
  },
};
