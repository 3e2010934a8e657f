// npm runs this after an install and before a pack. It starts no daemon; a contributor's first commit does.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const { env } = process;

/**
 * To build a git dependency, npm runs `npm install` in a temporary clone, and passes `--global` on to it
 * (npm/cli#8440). That sets the folder of the real installation aside as `.ctxd-<hash>`, and leaves in its place
 * a link to the clone, which is about to be deleted.
 */
function restoreGlobalFolder() {
  const modules = join(
    env.npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
  );
  const folder = join(modules, 'ctxd');
  const isLink = lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || !existsSync(folder) || realpathSync(folder) !== realpathSync('.')) return;
  rmSync(folder);
  const setAside = readdirSync(modules).find((name) => name.startsWith('.ctxd-'));
  if (setAside) renameSync(join(modules, setAside), folder);
  else mkdirSync(folder);
}

/** A global install fetches no development dependencies. esbuild works without its install script. */
function installBuildTools() {
  const here = ['--global=false', '--location=project', '--prefix', process.cwd()];
  const options = ['--include=dev', '--include=optional', '--ignore-scripts', '--no-audit', '--no-fund'];
  execFileSync(process.execPath, [env.npm_execpath, 'ci', ...here, ...options], { stdio: 'inherit' });
}

const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';
if (isGlobal && env._PACOTE_NO_PREPARE_) restoreGlobalFolder();
if (isGlobal && !existsSync('node_modules/esbuild')) installBuildTools();

await import('./build.mjs');

if (existsSync('.git') && !isGlobal && env.HUSKY !== '0') {
  (await import('husky')).default();
  // Points the hooks in .husky/ at this checkout's own build.
  spawnSync(process.execPath, ['dist/ctxd.js', 'hook', 'v1', 'setup'], { stdio: 'inherit' });
}
