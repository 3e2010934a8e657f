import { type Problem, toProblem } from '../../../base/problem.ts';
import { parseJson } from '../../../base/text/json.ts';
import { dirName } from '../../../base/text/path.ts';
import { parseToml } from '../../../base/text/toml.ts';
import { createRoles } from '../../../source/modules/roles.ts';
import type { Subject } from '../subject.ts';

const PACKAGE_FILES = ['package.json', 'composer.json', 'Cargo.toml', 'pyproject.toml'];
const FIX = 'Correct the file: until then the docs lack its name, commands or entry points.';

/** A build passes over a broken package file, so this check tells its owner what is lost by that. */
export function checkPackageFiles({ tree, options }: Subject): Problem[] {
  if (options.generatedOnly || options.brief) return [];
  const roles = createRoles(tree);
  const isOwn = (path: string): boolean =>
    !/templates?\b|\{\{/.test(path) && ['source', undefined].includes(roles.ofFolder(dirName(path)));
  const problems: Problem[] = [];
  for (const file of PACKAGE_FILES.flatMap((name) => tree.named(name)).filter(isOwn)) {
    const text = tree.text(file);
    try {
      if (text) (file.endsWith('.toml') ? parseToml : parseJson)(text, file);
    } catch (error) {
      problems.push({ ...toProblem('package-invalid', error), severity: 'warning', fix: FIX });
    }
  }
  return problems;
}
