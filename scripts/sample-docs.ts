// Prints a seeded sample of the lines in built docs, for reading against the source.
// Usage: node scripts/run.mjs sample-docs SEED LINES_EACH REPOSITORY...
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PATHS } from '../core/base/paths.ts';
import { sha256 } from '../core/base/text/hash.ts';
import { byText } from '../core/base/text/order.ts';

/** The bullets, table rows and opening of a doc, each after the doc's name and its section's. */
function readLines(root: string, path: string): string[] {
  let section = 'Opening';
  return readFileSync(join(root, path), 'utf8')
    .split('\n')
    .flatMap((line) => {
      if (line.startsWith('## ')) section = line.slice(3);
      const isContent = section === 'Opening' ? /^[^#<]/.test(line) : /^(- |\| [[(])/.test(line);
      return isContent ? [`${basename(root)} ${basename(path)} [${section}] ${line}`] : [];
    });
}

const [seed = '', count = '', ...roots] = process.argv.slice(2);
if (roots.length === 0 || !(Number(count) > 0)) {
  console.error('Usage: node scripts/run.mjs sample-docs SEED LINES_EACH REPOSITORY...');
  process.exit(64);
}

const draw = (lines: readonly string[], share: number): string[] =>
  lines
    .map((line) => ({ line, lot: sha256(seed + line) }))
    .sort((a, b) => byText(a.lot, b.lot))
    .slice(0, Math.round(Number(count) * share))
    .map(({ line }) => line);

for (const root of roots) {
  const modules = readdirSync(join(root, PATHS.moduleDocs)).map((name) => `${PATHS.moduleDocs}/${name}`);
  const sample = [
    ...draw(readLines(root, PATHS.boot), 0.4),
    ...draw(readLines(root, PATHS.index), 0.2),
    ...draw(
      modules.flatMap((path) => readLines(root, path)),
      0.4,
    ),
  ];
  console.log(sample.join('\n'));
}
