import { baseName, commonFolder, dirName, inFolder } from '../../../base/text/path.ts';
import type { Frame } from '../../snapshot/types.ts';
import { installs } from '../installed.ts';
import { inDir, MAX_TARGETS, pickFile, quoted, relativeTo, type Toolchain } from './toolchain.ts';

const COMMAND_FOLDERS = ['cmd', 'cli', 'commands', 'internal/cmd', 'internal/cli', 'pkg/cmd'];
const SERVING = /\b(?:Use|Name):\s*"(serve|server|web|start|daemon)[" ]/g; // as cobra and urfave/cli name a subcommand

/** A program that serves by a subcommand only prints its help without one. Of several, any would be a guess. */
function buildRunCommand({ tree }: Frame, folder: string, main: string): string | false {
  const home = dirName(main);
  const names = [home, inFolder(home, 'cmd'), ...COMMAND_FOLDERS.map((name) => inFolder(folder, name))]
    .flatMap((own) => tree.listFiles(own))
    .filter((path) => /(^|\/)(main|root|cli|cmd|\w*(serve|server|web|start|daemon))\.go$/.test(path))
    .map((path) => tree.text(path) ?? '')
    .filter((text) => /\b(cobra|cli)\.Command\b/.test(text))
    .flatMap((text) => Array.from(text.matchAll(SERVING), ([, name]) => name))
    // `cmd/server` may call its root command that.
    .filter((name) => name !== baseName(home));
  const [subcommand, another] = new Set(names);
  const run = `go run ./${relativeTo(folder, home)}`.replace(/\/$/, '');
  return !another && (subcommand ? `${run} ${subcommand}` : run);
}

export const go: Toolchain = {
  ecosystem: 'go',
  extensions: ['.go'],
  usual(frame, { folder, entries }) {
    const [program, another] = entries.filter(({ kind }) => kind === 'program');
    const hasLinter = pickFile(frame, folder, '.golangci.yml', '.golangci.yaml', '.golangci.toml');
    return {
      install: pickFile(frame, folder, 'go.sum') && 'go mod download',
      run: program && !another && buildRunCommand(frame, folder, program.path),
      build: 'go build ./...',
      test: 'go test ./...',
      lint: hasLinter && installs(frame, 'golangci-lint') ? 'golangci-lint run' : 'go vet ./...',
    };
  },
  testCommand(_frame, paths, owner) {
    const folders = [...new Set(paths.map(dirName))].map((folder) => `./${relativeTo(owner.folder, folder)}`);
    const below = `./${relativeTo(owner.folder, commonFolder(paths))}/...`.replace('//', '/');
    return inDir(
      owner.folder,
      `go test ${(folders.length <= MAX_TARGETS ? folders : [below]).map(quoted).join(' ')}`,
    );
  },
};
