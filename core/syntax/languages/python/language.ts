import { dirName, isInside } from '../../../base/text/path.ts';
import type { FileFacts, Language, Link } from '../../facts/types.ts';

/**
 * `import pkg` loads `pkg` alone, whatever the file later reaches through it, and from inside
 * `pkg` it loads nothing: the package has already begun.
 */
function onlyBindsName(path: string, facts: FileFacts | undefined, { to, line }: Link): boolean {
  if (!path.endsWith('.py')) return false;
  const modules =
    facts?.imports.filter((other) => other.line === line && other.form?.endsWith('module')) ?? [];
  if (modules.length === 0) return false;
  if (to.endsWith('/__init__.py') && isInside(dirName(to), path)) return true;
  const dotted = `.${to.replace(/(?:\/__init__)?\.pyi?$/, '').replaceAll('/', '.')}`;
  return !modules.some(({ specifier }) => dotted.endsWith(`.${specifier}`));
}

export const python: Language = {
  name: 'Python',
  extensions: ['.py', '.pyi'],
  packageFile: '__init__.py',
  family: 'python',
  runsOnImport: true,
  onlyBindsName,
  loadExtractor: async () => (await import('./extract.ts')).loadExtractor(),
  loadResolver: async () => (await import('./resolve.ts')).createResolver,
};
