import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCE_FOLDERS = ['cli', 'core', 'daemon', 'hooks', 'scripts'];
const SETTINGS = ['package.json', 'package-lock.json', 'tsconfig.json'];

/** Every build empties `dist/`, so this never outlives the build that it describes. */
const STAMP = 'dist/.sources';

function hashSources() {
  const paths = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)),
  );
  const hash = createHash('sha256');
  for (const path of [...SETTINGS, ...paths.sort()])
    if (statSync(path).isFile()) hash.update(`\0${path}\0`).update(readFileSync(path));
  return hash.digest('hex');
}

/** Builds only after a change, which also keeps the CLI's code cache warm from run to run. */
export default function build() {
  const sources = hashSources();
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === sources) return;
  execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
  writeFileSync(STAMP, sources);
}
