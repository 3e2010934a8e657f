import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import type { Package } from '../modules/types.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';

/** Programs whose package has another name. */
const PACKAGES: Record<string, string> = {
  tsc: 'typescript',
  standardrb: 'standard',
  phpstan: 'larastan',
  phpcs: 'php_codesniffer',
  phpcbf: 'php_codesniffer',
  rake: 'rails',
  ng: 'angular',
  'py.test': 'pytest',
  uvicorn: 'fastapi',
};
const PYTHON_LISTS = /.*requirements.*\.txt|tox\.ini|noxfile\.py|setup\.(py|cfg)|Pipfile|environment\.ya?ml/;
const TOOL_LISTS = /\.?mise\.toml|\.tool-versions/;
/** These serve only those who use Nix or Homebrew, and no step of a set-up reads them. */
const OPTIONAL_LISTS = ['flake.nix', 'Brewfile'];
const LISTS = compose()`^(${PYTHON_LISTS}|${TOOL_LISTS})$`;

const listNames = (own: Package): string[] => Object.keys({ ...own.dependencies, ...own.devDependencies });

/** The names of all that the packages depend on, and the lists that install more. */
function readDependencies({ tree, map }: Frame): string[] {
  const folders = [...new Set(['', ...map.packages.map(({ folder }) => folder).slice(0, 8)])];
  const lists = folders.flatMap((folder) =>
    tree.listFiles(folder).filter((path) => LISTS.test(path.slice(folder ? folder.length + 1 : 0))),
  );
  const texts = [...lists, ...tree.listFiles('requirements').filter((path) => path.endsWith('.txt'))].map(
    // A section such as [flake8] only configures the tool.
    (path) => (tree.text(path) ?? '').replace(/^\[.*|#.*/gm, ''),
  );
  // Go fetches a module's source, and puts no program on the path.
  const names = map.packages.filter(({ ecosystem }) => ecosystem !== 'go').flatMap(listNames);
  return [...names, ...texts];
}

function isNamed(program: string, texts: readonly string[]): boolean {
  const names = [program, PACKAGES[program] ?? program].map((name) => name.replace(/[^\w]/g, '.'));
  const named = new RegExp(`(?<![\\w-])(${names.join('|')})(?!\\w)`, 'i');
  return texts.some((text) => named.test(text));
}

/** Whether a checkout's set-up installs a program. */
export const isDependency = query(FRAME, 'isDependency', (frame: Frame, program): boolean =>
  isNamed(program, readDependencies(frame)),
);

/** Whether the project installs a program, if only in CI. Settings for it are no evidence: they outlive the tool. */
export const installs = query(FRAME, 'installs', (frame: Frame, program): boolean => {
  const readUncommented = (path: string): string => (frame.tree.text(path) ?? '').replace(/#.*/g, '');
  return (
    isDependency(frame, program) ||
    isNamed(program, frame.map.packages.flatMap(listNames)) ||
    isNamed(program, [...OPTIONAL_LISTS, ...frame.tree.listFiles('.github/workflows')].map(readUncommented))
  );
});
