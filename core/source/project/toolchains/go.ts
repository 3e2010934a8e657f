import { query } from '../../../base/query/query.ts';
import { baseName, commonFolder, dirName, inFolder, isInside } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import { FRAME, type Frame } from '../../snapshot/types.ts';
import { installs } from '../installed.ts';
import { inDir, MAX_TARGETS, pickFile, quoted, relativeTo, type Toolchain } from './toolchain.ts';

const COMMAND_FOLDERS = ['cmd', 'cli', 'commands', 'internal/cmd', 'internal/cli', 'pkg/cmd'];
/** `cmd/gen-docs` serves the build, and is no rival of the product's program. */
const GENERATOR = /(^|\/)cmd\/gen(erate)?[-_][\w-]+\//;
const SERVING = /\b(?:Use|Name):\s*"(serve|server|web|start|daemon)[" ]/g; // as cobra and urfave/cli name a subcommand

/** A default such as "../../configs" holds from one folder only, and a plug-in is started by its host. */
const NOT_FROM_ROOT = /"\.\.\/|\b(plugin|providerserver|tf\dserver)\.Serve\(/;

/** The file's one command has an action, which is not to print its help. */
const runsByItself = (text: string): boolean =>
  text.split(/Command\{/).length === 2 && /^\s*RunE?:/m.test(text) && !/\.(Help|Usage)\(\)/.test(text);

/** A program that serves by a subcommand only prints its help without one. Of several, any would be a guess. */
function buildRunCommand({ tree }: Frame, folder: string, main: string): string | false {
  if (NOT_FROM_ROOT.test(tree.text(main) ?? '')) return false;
  const home = dirName(main);
  const files = [home, inFolder(home, 'cmd'), ...COMMAND_FOLDERS.map((name) => inFolder(folder, name))]
    .flatMap((own) => tree.listFiles(own))
    .filter((path) => /(^|\/)(main|root|cli|cmd|\w*(serve|server|web|start|daemon))\.go$/.test(path));
  const run = `go run ./${relativeTo(folder, home)}`.replace(/\/$/, '');
  if (files.some((path) => baseName(path) === 'root.go' && runsByItself(tree.text(path) ?? ''))) return run;
  const names = files
    .map((path) => tree.text(path) ?? '')
    .filter((text) => /\b(cobra|cli)\.Command\b/.test(text))
    .flatMap((text) => Array.from(text.matchAll(SERVING), ([, name]) => name))
    // `cmd/server` may call its root command that.
    .filter((name) => name !== baseName(home));
  const [subcommand, another] = new Set(names);
  return !another && (subcommand ? `${run} ${subcommand}` : run);
}

const EMBEDDING_FILE = /(^|\/)(main|embed\w*|assets|static|serve|ui|web|frontend|fs)\.go$/;
const MAX_EMBEDDING_FILES = 20;

/** A path that `//go:embed` names and git lacks, mostly a front end's output. The module does not compile without it. */
const findUnbuilt = query(
  FRAME,
  'unbuiltEmbed',
  ({ tree, ignoredPaths, map }: Frame, folder): string | undefined => {
    const isThere = (path: string): boolean =>
      tree.has(path) ||
      tree.hasFolder(path) ||
      ignoredPaths.some((other) => isInside(path, other) || other === path);
    return tree
      .withExtension('.go')
      .filter((path) => EMBEDDING_FILE.test(path) && isInside(folder, path) && map.getRole(path) === 'source')
      .slice(0, MAX_EMBEDDING_FILES)
      .flatMap((path) => {
        const text = tree.text(path) ?? '';
        const embeds = /^\/\/go:build \w/m.test(text)
          ? []
          : text.matchAll(/^\/\/go:embed "?(?:all:)?([\w./-]+?)(?:\/\*\S*)?(?=["\s])/gm);
        return Array.from(embeds, ([, name = '']) => inFolder(dirName(path), name));
      })
      .find((path) => !isThere(path));
  },
);

/** Each file that is read costs a git run, so only those named like a separate suite are. */
const MAY_BE_TAGGED = /integration|e2e|acceptance|functional|system|smoke|slow/;

/** `//go:build integration` keeps a test out of a plain run. */
function listTestTags({ tree }: Frame, paths: readonly string[]): string {
  const tags = paths
    .filter((path) => MAY_BE_TAGGED.test(path))
    .slice(0, MAX_TARGETS)
    .flatMap((path) => /^\/\/go:build (\w+)$/m.exec(tree.text(path) ?? '')?.[1] ?? []);
  const own = new Set(
    tags.filter((tag) => !/^(linux|darwin|windows|unix|\w+bsd|cgo|amd64|arm64|race|ignore)$/.test(tag)),
  );
  return own.size > 0 ? ` -tags ${[...own].join()}` : '';
}

/** The plain way to start the module's only program. */
export function findRunCommand(frame: Frame, { folder, entries }: Package): string | undefined {
  const [program, another] = entries.filter(({ kind, path }) => kind === 'program' && !GENERATOR.test(path));
  // A program with a `go.mod` of its own is another module's.
  if (program && dirName(program.path) !== folder && pickFile(frame, dirName(program.path), 'go.mod'))
    return undefined;
  return (program && !another && buildRunCommand(frame, folder, program.path)) || undefined;
}

export const go: Toolchain = {
  ecosystem: 'go',
  extensions: ['.go'],
  usual(frame, root) {
    const { folder } = root;
    const hasLinter = pickFile(frame, folder, '.golangci.yml', '.golangci.yaml', '.golangci.toml');
    return {
      install: pickFile(frame, folder, 'go.sum') && 'go mod download',
      run: findRunCommand(frame, root),
      build: 'go build ./...',
      test: 'go test ./...',
      lint: hasLinter && installs(frame, 'golangci-lint') ? 'golangci-lint run' : 'go vet ./...',
    };
  },
  findPrerequisite(frame, { folder }, purpose) {
    const unbuilt = purpose === 'install' ? undefined : findUnbuilt(frame, folder);
    return unbuilt && `\`${unbuilt}\` built`;
  },
  testCommand(frame, paths, owner) {
    const folders = [...new Set(paths.map(dirName))].map((folder) => `./${relativeTo(owner.folder, folder)}`);
    const below = `./${relativeTo(owner.folder, commonFolder(paths))}/...`.replace('//', '/');
    return inDir(
      owner.folder,
      `go test${listTestTags(frame, paths)} ${(folders.length <= MAX_TARGETS ? folders : [below]).map(quoted).join(' ')}`,
    );
  },
};
