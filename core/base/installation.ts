import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { once } from './memo.ts';

declare const BUILT: { version: string; id: string; extractors: string } | undefined;

// The bundler defines BUILT; tests and scripts run the source, and find assets in the last build.
const built = typeof BUILT === 'undefined' ? undefined : BUILT;

export const VERSION: string = built?.version ?? '0.0.0-source';
/** Changes with any change to ctxd's code, so that an upgrade is noticed without a version bump. */
export const BUILD_ID: string = built?.id ?? 'source';
export const EXTRACTOR_VERSION: string = built?.extractors ?? 'source';

/** The absolute path of a file shipped in `dist/`. */
export function installedFile(name: string): string {
  // A script is bundled into `dist/` too, but without BUILT.
  const isBundled = !import.meta.url.endsWith('.ts');
  return fileURLToPath(new URL(isBundled ? name : `../../dist/${name}`, import.meta.url));
}

/** The command's script, from a folder in which ctxd is installed. */
export const PACKAGE_CLI = 'node_modules/ctxd/dist/ctxd.js';

const listAncestors = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...listAncestors(dirname(folder))];

/**
 * The command's script, by a path that outlasts an upgrade. pnpm and Bun keep each version in a folder of its own,
 * leave the old one there, and move only the link `node_modules/ctxd`.
 */
export const findEntryFile: () => string = once(() => {
  const real = installedFile('ctxd.js');
  const folders = [...listAncestors(process.cwd()), ...listAncestors(process.argv[1] ?? real).reverse()];
  const links = folders.map((folder) => join(folder, PACKAGE_CLI));
  return links.find((link) => existsSync(link) && realpathSync(link) === real) ?? real;
});
