import { query } from '../../../base/query/query.ts';
import { baseName, dirName, inFolder } from '../../../base/text/path.ts';
import { readToml } from '../../../base/text/toml.ts';
import { listProjectGuides } from '../../modules/guides.ts';
import type { Package } from '../../modules/types.ts';
import { descend, findValue } from '../../packages/reader.ts';
import { FRAME, type Frame } from '../../snapshot/types.ts';
import { installs } from '../installed.ts';
import {
  inDir,
  joinTargets,
  MAX_TARGETS,
  pickFile,
  readText,
  relativeTo,
  type Toolchain,
} from './toolchain.ts';

const MANAGERS = [
  { lock: 'uv.lock', install: 'uv sync', prefix: 'uv run ' },
  { lock: 'poetry.lock', install: 'poetry install', prefix: 'poetry run ' },
  { lock: 'pdm.lock', install: 'pdm install', prefix: 'pdm run ' },
  { lock: 'Pipfile', install: 'pipenv install --dev', prefix: 'pipenv run ' },
];
const REQUIREMENTS = [
  ...['dev', 'development', 'local', 'test', 'tests'].flatMap((use) => [
    `requirements-${use}.txt`,
    `requirements_${use}.txt`,
    `${use}-requirements.txt`,
    `requirements/${use}.txt`,
  ]),
  'requirements.txt',
];

/** The groups and extras that the application, its tests and its checks need. */
const FOR_DEVELOPMENT = /^(main|base|dev|develop|development|tests?|testing|lint|typing)$/;

/** A library may keep no lock file, and still tell its contributors to use uv. */
const isSyncedByUv = query(
  FRAME,
  'isSyncedByUv',
  ({ tree }: Frame): boolean =>
    tree.has('pyproject.toml') &&
    listProjectGuides(tree).some((path) => /\buv sync\b/.test(tree.text(path) ?? '')),
);

/** The manager whose lock file is nearest: the members of a uv workspace share the root's. */
export function findPythonManager(frame: Frame, start: string): (typeof MANAGERS)[number] | undefined {
  const own = MANAGERS.find(({ lock }) => pickFile(frame, start, lock));
  if (own || start) return own ?? findPythonManager(frame, dirName(start));
  return isSyncedByUv(frame) ? MANAGERS[0] : undefined;
}

function isConfigured(frame: Frame, { folder }: Package, tool: string, ...files: string[]): boolean {
  const section = new RegExp(`^\\[(tool[.:])?${tool}[\\].]`, 'm');
  const inIni = ['setup.cfg', 'tox.ini'].some((name) => section.test(readText(frame, folder, name)));
  const inPyproject =
    findValue(readToml(readText(frame, folder, 'pyproject.toml')), `tool.${tool}`) !== undefined;
  return inIni || inPyproject || pickFile(frame, folder, ...files) !== undefined;
}

function usesPytest(frame: Frame, root: Package): boolean {
  const listed = 'pytest' in root.devDependencies || 'pytest' in root.dependencies;
  return (
    listed ||
    (root === REQUIREMENTS_ONLY && installs(frame, 'pytest')) ||
    isConfigured(frame, root, 'pytest', 'pytest.ini') ||
    frame.tree.named('conftest.py').length > 0
  );
}

const listForDevelopment = (pyproject: Record<string, unknown>, ...keys: string[]): string[] =>
  Object.keys(descend(pyproject, ...keys)).filter((name) => FOR_DEVELOPMENT.test(name));

function installCommand(frame: Frame, root: Package): string | false {
  const requirements = pickFile(frame, root.folder, ...REQUIREMENTS);
  if (requirements && !root.published) {
    const lists = new Set([pickFile(frame, root.folder, 'requirements.txt') ?? requirements, requirements]);
    return `pip install ${Array.from(lists, (path) => `-r ${relativeTo(root.folder, path)}`).join(' ')}`;
  }
  if (requirements) return `pip install -r ${relativeTo(root.folder, requirements)} -e .`;
  const pyproject = readToml(readText(frame, root.folder, 'pyproject.toml'));
  const extras = listForDevelopment(pyproject, 'project', 'optional-dependencies');
  const groups = listForDevelopment(pyproject, 'dependency-groups').map((name) => ` --group ${name}`);
  // A `pyproject.toml` may hold nothing but groups and the settings of tools.
  const isBuilt =
    root.file !== inFolder(root.folder, 'pyproject.toml') ||
    Boolean(pyproject.project ?? pyproject['build-system'] ?? pickFile(frame, root.folder, 'setup.py'));
  const own = extras.length > 0 ? ` -e '.[${extras.join()}]'` : isBuilt ? ' -e .' : '';
  return (own || groups.length > 0) && `pip install${own}${groups.join('')}`;
}

/** uv installs no extra, and only the default groups and those that they include. */
function listUvFlags(frame: Frame, root: Package): string {
  const pyproject = readToml(readText(frame, root.folder, 'pyproject.toml'));
  const groups = descend(pyproject, 'dependency-groups');
  const defaults = [descend(pyproject, 'tool', 'uv')['default-groups'] ?? 'dev'].flat().map(String);
  const included = JSON.stringify(defaults.map((name) => groups[name]));
  const isDefault = (name: string): boolean =>
    defaults.includes('all') || defaults.includes(name) || included.includes(`"include-group":"${name}"`);
  const extras = listForDevelopment(pyproject, 'project', 'optional-dependencies');
  const further = listForDevelopment(pyproject, 'dependency-groups').filter((name) => !isDefault(name));
  return [...extras.map((name) => ` --extra ${name}`), ...further.map((name) => ` --group ${name}`)].join('');
}

/** Flask's applications have a `manage.py` too, with other commands. */
const usesDjango = (frame: Frame, root: Package): boolean =>
  pickFile(frame, root.folder, 'manage.py') !== undefined &&
  !/flask/i.test(readText(frame, root.folder, 'manage.py'));

function pickRunner(frame: Frame, root: Package): string {
  if (usesPytest(frame, root)) return 'pytest';
  return usesDjango(frame, root) ? 'python manage.py test' : 'python -m unittest';
}

const hasPythonTests = query(FRAME, 'hasPythonTests', ({ tree }) =>
  tree.withExtension('.py').some((path) => /^test|_test\.py$/.test(baseName(path))),
);

/** Stands in for the package of an application that has only a list of requirements. */
export const REQUIREMENTS_ONLY: Package = {
  name: '',
  ecosystem: 'python',
  folder: '',
  file: 'requirements.txt',
  published: false,
  entries: [],
  scripts: {},
  dependencies: {},
  devDependencies: {},
};

export const python: Toolchain = {
  ecosystem: 'python',
  extensions: ['.py'],
  usual(frame, root) {
    const { prefix = '', install = installCommand(frame, root) } =
      findPythonManager(frame, root.folder) ?? {};
    const has = (tool: string, ...files: string[]): boolean =>
      isConfigured(frame, root, tool, ...files) && installs(frame, tool.replace(/\..*/, ''));
    const linter = has('ruff', 'ruff.toml', '.ruff.toml')
      ? 'ruff check .'
      : has('flake8', '.flake8') && 'flake8';
    const formatter = has('ruff.format') ? 'ruff format .' : has('black') && 'black .';
    const settings = descend(readToml(readText(frame, root.folder, 'pyproject.toml')), 'tool', 'mypy');
    // Unless its settings say what to check, `mypy .` would take files that nobody keeps typed.
    const mypy = Boolean(settings.files || settings.packages) && 'mypy';
    const checker = has('mypy', 'mypy.ini') ? mypy : has('pyright', 'pyrightconfig.json') && 'pyright';
    const hooks =
      pickFile(frame, root.folder, '.pre-commit-config.yaml') &&
      ['prek', 'pre-commit'].find((tool) => installs(frame, tool));
    const django = usesDjango(frame, root) && `${prefix}python manage.py`;
    const alembic = pickFile(frame, root.folder, 'alembic.ini') && installs(frame, 'alembic');
    // Flask's own settings file names the application, so its commands need no more.
    const flask = readText(frame, root.folder, '.flaskenv').includes('FLASK_APP') && `${prefix}flask`;
    const flaskMigrate =
      flask && pickFile(frame, root.folder, 'migrations/alembic.ini') && `${flask} db upgrade`;
    return {
      run: django ? `${django} runserver` : flask && `${flask} run`,
      migrate: django ? `${django} migrate` : flaskMigrate || (alembic && `${prefix}alembic upgrade head`),
      install: install === 'uv sync' ? install + listUvFlags(frame, root) : install,
      test: hasPythonTests(frame) && prefix + pickRunner(frame, root),
      lint: hooks ? `${prefix}${hooks} run --all-files` : linter && prefix + linter,
      typecheck: checker && prefix + checker,
      format: formatter && prefix + formatter,
    };
  },
  findPrerequisite(frame, root, purpose) {
    const isByDjango = /^(run|migrate)$/.test(purpose) || (purpose === 'test' && !usesPytest(frame, root));
    const manage = isByDjango ? readText(frame, root.folder, 'manage.py') : '';
    const lacksSettings = manage.includes('execute_from_command_line') && !/settings/i.test(manage);
    const isExported = (page: string): boolean =>
      /export DJANGO_SETTINGS_MODULE=/.test(frame.tree.text(page) ?? '');
    return lacksSettings && !listProjectGuides(frame.tree).some(isExported)
      ? '`DJANGO_SETTINGS_MODULE`'
      : undefined;
  },
  testCommand(frame, paths, owner, root) {
    const runner = pickRunner(frame, root);
    const takesFolders = runner !== 'python -m unittest';
    const named = takesFolders || paths.length <= MAX_TARGETS ? joinTargets(paths, owner.folder) : '';
    // Django's runner refuses the path of a file, and takes its dotted name.
    const toDotted = (path: string): string => path.slice(0, -'.py'.length).replaceAll('/', '.');
    const targets = runner.includes('manage.py') ? named.replace(/[\w/]+\.py\b/g, toDotted) : named;
    return inDir(owner.folder, `${findPythonManager(frame, root.folder)?.prefix ?? ''}${runner}${targets}`);
  },
};
