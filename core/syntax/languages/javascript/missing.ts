import { compose } from '../../../base/text/compose.ts';
import { baseName, dirName, inFolder } from '../../../base/text/path.ts';
import type { Tree } from '../../../source/snapshot/tree.ts';
import type { Import } from '../../facts/types.ts';

const GENERATED_NAME = /(?:^|[/._-])(?:generated|gen|local|env)(?:$|[/._-])/; // ./routes.gen
const TOOL_FOLDER = /(?:^|\/)(?:[$+.]|(?:dist|build|out|node_modules)(?:$|\/))/; // ./$types, ../dist/a
const MADE_BY_TOOLS = compose()`${GENERATED_NAME}|${TOOL_FOLDER}|\.(?:node|wasm)$|[*!]`;

const TEST_OR_STORY = /test|spec|test-d|e2e|cy|bench|stories|story|mock|fixture/; // a.test.ts
/** What follows the name in a file that goes with `a.ts`, and never stands in for it. */
const COMPANION = compose()`\.(?:(?:${TEST_OR_STORY})s?\.|module\.\w*ss$|(?:md|snap|map)$)`;

/** A line of some `.gitignore` above the path names it. Looser than git, which errs towards silence. */
function isIgnoredByGit(tree: Tree, path: string): boolean {
  const name = baseName(path);
  const stem = name.split('.')[0] || name;
  for (let folder = dirName(path); ; folder = dirName(folder)) {
    for (const line of tree.text(inFolder(folder, '.gitignore'))?.split('\n') ?? []) {
      const rule = baseName(line.trim());
      if (
        rule.startsWith(stem) ||
        (rule.startsWith('*') && name.endsWith(rule.slice(1)) && (rule !== '*' || folder === dirName(path)))
      )
        return true;
    }
    if (folder === '') return false;
  }
}

/**
 * Whether an import that found no file is a fault. It is none when a build or an install may supply
 * the file, or when a bundler may pick a variant of it, such as `a.ios.ts` for `./a`.
 */
export function isSurelyMissing(tree: Tree, imported: Import, path: string): boolean {
  if (imported.form === 'jsdoc' || (imported.form === 'require' && imported.lazy)) return false;
  const folder = dirName(path);
  if (MADE_BY_TOOLS.test(path.replace(/^\.[^/]+\//, '')) || !tree.hasFolder(folder) || tree.hasFolder(path))
    return false;
  const isVariant = (file: string): boolean =>
    file.startsWith(`${path}.`) && !COMPANION.test(file.slice(path.length));
  return !tree.listFiles(folder).some(isVariant) && !isIgnoredByGit(tree, path);
}
