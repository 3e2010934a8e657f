import { InputError } from '../../../base/errors.ts';
import { type Problem, problemOf } from '../../../base/problem.ts';
import { parseJson } from '../../../base/text/json.ts';
import { folderOf } from '../../../base/text/path.ts';
import { createRoles } from '../../../source/modules/roles.ts';
import type { Subject } from '../subject.ts';

const PACKAGE_FILES = ['package.json', 'composer.json', 'Cargo.toml', 'pyproject.toml'];
const FIX = 'Correct the file: until then the docs lack its name, commands or entry points.';

async function parseToml(text: string, file: string): Promise<void> {
  const { parse, TomlError } = await import('smol-toml');
  try {
    parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split('\n', 1)[0]?.replace(/^Invalid TOML document: /, '');
    throw new InputError(file, error.line, `not valid TOML (${cause})`);
  }
}

/** A build passes over a broken package file, so this check tells its owner what is lost by that. */
export async function checkPackageFiles({ tree, options }: Subject): Promise<Problem[]> {
  if (options.generatedOnly || options.brief) return [];
  const roles = createRoles(tree);
  const isOwn = (path: string): boolean =>
    !/templates?\b|\{\{/.test(path) && ['source', undefined].includes(roles.ofFolder(folderOf(path)));
  const problems: Problem[] = [];
  for (const file of PACKAGE_FILES.flatMap((name) => tree.named(name)).filter(isOwn)) {
    const text = tree.text(file);
    try {
      if (text) await (file.endsWith('.toml') ? parseToml : parseJson)(text, file);
    } catch (error) {
      problems.push({ ...problemOf('package-invalid', error), severity: 'warning', fix: FIX });
    }
  }
  return problems;
}
