import { firstIn, quoted, runIn, type Toolchain, textIn } from './toolchain.ts';

export const cargo: Toolchain = {
  ecosystem: 'cargo',
  extensions: ['.rs'],
  usual(frame, { folder }) {
    const manifest = textIn(frame, folder, 'Cargo.toml');
    const scope = /^\[workspace\]/m.test(manifest) ? ' --workspace' : '';
    const usesClippy =
      manifest.includes('lints.clippy') || firstIn(frame, folder, 'clippy.toml', '.clippy.toml');
    return {
      build: `cargo build${scope}`,
      test: `cargo test${scope}`,
      lint: usesClippy && `cargo clippy${scope}`,
      format: 'cargo fmt --all',
    };
  },
  testCommand: (_frame, _paths, owner, root) =>
    runIn(root.folder, `cargo test${owner.name ? ` -p ${quoted(owner.name)}` : ''}`),
};
