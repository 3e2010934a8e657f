import { asStrings } from '../../base/text/json-value.ts';
import { baseName, inFolder } from '../../base/text/path.ts';
import { readToml } from '../../base/text/toml.ts';
import {
  asText,
  descend,
  type Entry,
  findValue,
  keepEntries,
  type PackageFields,
  type PackageFile,
  type PackageReader,
  stringTable,
} from './reader.ts';

/** What one of the three files that describe a distribution says. */
interface Metadata {
  name?: string;
  description?: string;
  /** `package.module:function` */
  programs: string[];
  dependencies: Record<string, string>;
}

const SOURCE_ROOTS = ['src/', '', 'lib/', 'python/'];
const PROGRAM = /[\w-] ?= ?([\w.]+:[\w.]+)/g;

/** From lines such as `numpy[extra] >=1.26; python_version < "3.13"`. */
export function requirements(lines: readonly string[]): Record<string, string> {
  const parsed = lines.map((line) => /^\s*(\w[\w.-]*)\s*(?:\[[^\]]*\])?([^;#]*)/.exec(line));
  return Object.fromEntries(parsed.flatMap((match) => (match ? [[match[1], match[2]?.trim() ?? '']] : [])));
}

const parsePrograms = (text: string): string[] =>
  Array.from(text.matchAll(PROGRAM), ([, target = '']) => target);

function fromPyproject(toml: Record<string, unknown>): Metadata {
  const project = descend(toml.project);
  const poetry = descend(toml, 'tool', 'poetry');
  const { python: _, ...poetryDependencies } = stringTable(poetry.dependencies);
  const scripts = [project.scripts, project['gui-scripts'], poetry.scripts];
  return {
    name: asText(project.name ?? poetry.name),
    description: asText(project.description ?? poetry.description),
    programs: scripts.flatMap((table) => Object.values(stringTable(table, 'callable'))),
    dependencies: { ...poetryDependencies, ...requirements(asStrings(project.dependencies)) },
  };
}

/** Only literal arguments: the script is never run. */
function fromSetupScript(script: string): Metadata {
  const call = script.slice(Math.max(script.search(/\bsetup\((?!\))/), 0));
  const argument = (name: string): string | undefined =>
    asText(new RegExp(`\\b${name} ?= ?(['"])(.+?)\\1`).exec(call)?.[2]);
  const list = /\binstall_requires ?= ?\[((?:[^[\]]|\[[^[\]]*\])*)/.exec(call)?.[1] ?? '';
  return {
    name: argument('name'),
    description: argument('description'),
    programs: parsePrograms(call),
    dependencies: requirements(
      Array.from(list.matchAll(/"([^"\n]+)"|'([^'\n]+)'/g), ([, a, b]) => a ?? b ?? ''),
    ),
  };
}

function fromSetupConfig(config: string): Metadata {
  const metadata = config.split(/^\[/m).find((section) => section.startsWith('metadata]')) ?? '';
  const option = (text: string, name: string): string | undefined =>
    new RegExp(`^${name} *[=:](.*(?:\\n[ \\t].*)*)`, 'm').exec(text)?.[1];
  return {
    name: asText(option(metadata, 'name')),
    description: asText(option(metadata, 'description')),
    programs: parsePrograms(option(config, 'console_scripts') ?? ''),
    dependencies: requirements(option(config, 'install_requires')?.split('\n') ?? []),
  };
}

function readDevDependencies(toml: Record<string, unknown>): Record<string, string> {
  const poetry = descend(toml, 'tool', 'poetry');
  const lists = [descend(toml['dependency-groups']), descend(toml, 'project', 'optional-dependencies')];
  const groups = Object.values(descend(poetry.group)).map((group) => descend(group, 'dependencies'));
  return Object.assign(
    requirements(lists.flatMap((table) => Object.values(table).flatMap(asStrings))),
    ...[poetry['dev-dependencies'], ...groups].map((table) => stringTable(table)),
  );
}

/** The import package named like the distribution, or else those beside the package file. */
function findImportPackages({ tree, folder }: PackageFile, name: string): string[] {
  const all = SOURCE_ROOTS.flatMap((root) =>
    tree
      .listFolders(inFolder(folder, root).replace(/\/$/, ''))
      .filter((path) => tree.has(`${path}/__init__.py`)),
  );
  const named = all.filter((path) => baseName(path).toLowerCase() === name);
  return named.length > 0
    ? named
    : all.filter((path) => !/^(tests?|docs?|examples?|bench\w*)$/.test(baseName(path)));
}

function findEntries(source: PackageFile, name: string, programs: readonly string[]): Entry[] {
  const importName = name.toLowerCase().replace(/[-.]/g, '_');
  const fromRoot = { ...source, folder: '' };
  const packages = findImportPackages(source, importName);
  const moduleFiles = (dotted: string): string[] => {
    const stem = dotted.replace(/:.*/, '').replaceAll('.', '/');
    return SOURCE_ROOTS.flatMap((root) => [`${root}${stem}.py`, `${root}${stem}/__init__.py`]);
  };
  return [
    ...keepEntries(
      fromRoot,
      'library',
      packages.map((path) => `${path}/__init__.py`),
    ),
    ...keepEntries(source, 'library', moduleFiles(importName)),
    ...keepEntries(source, 'program', [...programs.flatMap(moduleFiles), 'manage.py']),
    ...keepEntries(
      fromRoot,
      'program',
      packages.map((path) => `${path}/__main__.py`),
    ),
  ];
}

/** An application often has no package file but the list of what it needs. */
function readApplication(source: PackageFile): PackageFields | undefined {
  const entries = keepEntries(source, 'program', ['manage.py', 'app.py', 'main.py', 'wsgi.py']);
  return entries.length > 0 ? { entries, dependencies: requirements(source.text.split('\n')) } : undefined;
}

export const python: PackageReader = {
  ecosystem: 'python',
  files: (tree) => [
    ...['pyproject.toml', 'setup.cfg', 'setup.py'].flatMap((name) => tree.named(name)),
    ...['requirements.txt'].filter(tree.has),
  ],
  read(source) {
    if (source.file === 'requirements.txt') return readApplication(source);
    const beside = (name: string): string => source.tree.text(inFolder(source.folder, name)) ?? '';
    const toml = readToml(beside('pyproject.toml'));
    const script = beside('setup.py');
    const byFile: Record<string, Metadata> = {
      'pyproject.toml': fromPyproject(toml),
      'setup.cfg': fromSetupConfig(beside('setup.cfg')),
      'setup.py': fromSetupScript(/setuptools|distutils/.test(script) ? script : ''),
    };
    const all = Object.values(byFile);
    const name = all.find((metadata) => metadata.name)?.name;
    // The package file is the one that names it; the others may hold only tools' settings.
    const isPackageFile = name
      ? byFile[baseName(source.file)]?.name
      : baseName(source.file) === 'pyproject.toml' || /setuptools|distutils/.test(source.text);
    if (!isPackageFile) return undefined;
    const packaged = [findValue(toml, 'tool.uv.package'), findValue(toml, 'tool.poetry.package-mode')];
    const isPrivate = source.text.includes('Private :: ') || packaged.includes(false);
    return {
      name,
      description: all.find((metadata) => metadata.description)?.description,
      published: name !== undefined && !isPrivate,
      entries: findEntries(
        source,
        name ?? '',
        all.flatMap(({ programs }) => programs),
      ),
      scripts: Object.assign(
        {},
        ...[
          ['pdm', 'scripts'],
          ['poe', 'tasks'],
          ['taskipy', 'tasks'],
        ].map((keys) => stringTable(descend(toml.tool, ...keys), 'cmd')),
      ),
      dependencies: Object.assign({}, ...all.map(({ dependencies }) => dependencies)),
      devDependencies: readDevDependencies(toml),
    };
  },
};
