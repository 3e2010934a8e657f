// npm runs this after an install and before a pack. It starts no daemon; a contributor's first commit does.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import husky from 'husky';

await import('./build.mjs');

if (existsSync('.git') && process.env.HUSKY !== '0') {
  husky();
  // Points the hooks in .husky/ at this checkout's own build.
  spawnSync(process.execPath, ['dist/ctxd.js', 'hook', 'v1', 'setup'], { stdio: 'inherit' });
}
