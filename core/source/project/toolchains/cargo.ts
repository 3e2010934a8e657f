import { inFolder, isInside, stemName } from '../../../base/text/path.ts';
import { readToml } from '../../../base/text/toml.ts';
import type { Package } from '../../modules/types.ts';
import { findValue } from '../../packages/reader.ts';
import type { Frame } from '../../snapshot/types.ts';
import { installs } from '../installed.ts';
import { inDir, pickFile, quoted, readText, type Toolchain } from './toolchain.ts';

/** Without the feature, the target compiles to no tests. */
const GATED = /^#!\[cfg\(|^#\[cfg\(.*\bfeature\b/m;

/** `-p` runs one crate, without those in its subfolders. */
function spansCrates({ map }: Frame, paths: readonly string[], owner: Package): boolean {
  return map.packages.some(
    ({ ecosystem, folder }) =>
      ecosystem === 'cargo' &&
      folder !== owner.folder &&
      isInside(owner.folder, folder) &&
      paths.some((path) => isInside(folder, path)),
  );
}

export const cargo: Toolchain = {
  ecosystem: 'cargo',
  extensions: ['.rs'],
  usual(frame, { folder, entries, dependencies }) {
    const manifest = readToml(readText(frame, folder, 'Cargo.toml'));
    const scope = manifest.workspace ? ' --workspace' : '';
    const hasLints = [manifest, manifest.workspace].some((table) => findValue(table, 'lints.clippy'));
    const usesClippy =
      hasLints || pickFile(frame, folder, 'clippy.toml', '.clippy.toml') || installs(frame, 'clippy');
    // What a program does with no arguments is not known, and clap gives each one its help.
    const hasHelp =
      entries.filter(({ kind }) => kind === 'program').length === 1 &&
      'clap' in dependencies &&
      !/^(required-features|default-members)/m.test(readText(frame, folder, 'Cargo.toml'));
    return {
      run: hasHelp && 'cargo run -- --help',
      build: `cargo build${scope}`,
      test: `cargo test${scope}`,
      lint: usesClippy && `cargo clippy${scope}`,
      format: 'cargo fmt --all',
    };
  },
  exampleTest(frame, root) {
    // Each file directly under a crate's `tests` is a target, unless its manifest says otherwise.
    const [example] = frame.map.packages
      .filter(
        ({ ecosystem, name, file, folder }) =>
          ecosystem === 'cargo' && name && isInside(root.folder, file) && !frame.map.roleOfFolder(folder),
      )
      .filter(({ file }) => !/^(autotests|\[\[test\]\])/m.test(frame.tree.text(file) ?? ''))
      .flatMap(({ name, folder }) =>
        frame.tree
          .listFiles(inFolder(folder, 'tests'))
          .filter((path) => path.endsWith('.rs') && !/^(common|utils?|helpers?|mod)$/.test(stemName(path)))
          .filter((path) => !GATED.test(frame.tree.text(path) ?? ''))
          .map((path) => `cargo test -p ${quoted(name)} --test ${quoted(stemName(path))}`),
      );
    return example && inDir(root.folder, example);
  },
  testCommand(frame, paths, owner, root) {
    const scope = spansCrates(frame, paths, owner)
      ? ' --workspace'
      : owner.name && ` -p ${quoted(owner.name)}`;
    return inDir(root.folder, `cargo test${scope || ''}`);
  },
};
