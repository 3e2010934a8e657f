import { stringsOf } from '../../base/text/json-value.ts';
import { inFolder, nameOf } from '../../base/text/path.ts';
import { readToml } from '../../base/text/toml.ts';
import {
  type Entry,
  entriesAt,
  findValue,
  type PackageFile,
  type PackageReader,
  stringTable,
  tableAt,
  textOf,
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

const programsIn = (text: string): string[] =>
  Array.from(text.matchAll(PROGRAM), ([, target = '']) => target);

function fromPyproject(toml: Record<string, unknown>): Metadata {
  const project = tableAt(toml.project);
  const poetry = tableAt(toml, 'tool', 'poetry');
  const { python: _, ...poetryDependencies } = stringTable(poetry.dependencies);
  const scripts = [project.scripts, project['gui-scripts'], poetry.scripts];
  return {
    name: textOf(project.name ?? poetry.name),
    description: textOf(project.description ?? poetry.description),
    programs: scripts.flatMap((table) => Object.values(stringTable(table, 'callable'))),
    dependencies: { ...poetryDependencies, ...requirements(stringsOf(project.dependencies)) },
  };
}

/** Only literal arguments: the script is never run. */
function fromSetupScript(script: string): Metadata {
  const call = script.slice(Math.max(script.search(/\bsetup\((?!\))/), 0));
  const argument = (name: string): string | undefined =>
    textOf(new RegExp(`\\b${name} ?= ?(['"])(.+?)\\1`).exec(call)?.[2]);
  const list = /\binstall_requires ?= ?\[((?:[^[\]]|\[[^[\]]*\])*)/.exec(call)?.[1] ?? '';
  return {
    name: argument('name'),
    description: argument('description'),
    programs: programsIn(call),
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
    name: textOf(option(metadata, 'name')),
    description: textOf(option(metadata, 'description')),
    programs: programsIn(option(config, 'console_scripts') ?? ''),
    dependencies: requirements(option(config, 'install_requires')?.split('\n') ?? []),
  };
}

function devDependenciesOf(toml: Record<string, unknown>): Record<string, string> {
  const poetry = tableAt(toml, 'tool', 'poetry');
  const lists = [tableAt(toml['dependency-groups']), tableAt(toml, 'project', 'optional-dependencies')];
  const groups = Object.values(tableAt(poetry.group)).map((group) => tableAt(group, 'dependencies'));
  return Object.assign(
    requirements(lists.flatMap((table) => Object.values(table).flatMap(stringsOf))),
    ...[poetry['dev-dependencies'], ...groups].map((table) => stringTable(table)),
  );
}

/** The import package named like the distribution, or else those beside the package file. */
function importPackagesOf({ tree, folder }: PackageFile, name: string): string[] {
  const all = SOURCE_ROOTS.flatMap((root) =>
    tree
      .foldersIn(inFolder(folder, root).replace(/\/$/, ''))
      .filter((path) => tree.has(`${path}/__init__.py`)),
  );
  const named = all.filter((path) => nameOf(path).toLowerCase() === name);
  return named.length > 0
    ? named
    : all.filter((path) => !/^(tests?|docs?|examples?|bench\w*)$/.test(nameOf(path)));
}

function entriesOf(source: PackageFile, name: string, programs: readonly string[]): Entry[] {
  const importName = name.toLowerCase().replace(/[-.]/g, '_');
  const fromRoot = { ...source, folder: '' };
  const packages = importPackagesOf(source, importName);
  const moduleFiles = (dotted: string): string[] => {
    const stem = dotted.replace(/:.*/, '').replaceAll('.', '/');
    return SOURCE_ROOTS.flatMap((root) => [`${root}${stem}.py`, `${root}${stem}/__init__.py`]);
  };
  return [
    ...entriesAt(
      fromRoot,
      'library',
      packages.map((path) => `${path}/__init__.py`),
    ),
    ...entriesAt(source, 'library', moduleFiles(importName)),
    ...entriesAt(source, 'program', [...programs.flatMap(moduleFiles), 'manage.py']),
    ...entriesAt(
      fromRoot,
      'program',
      packages.map((path) => `${path}/__main__.py`),
    ),
  ];
}

export const python: PackageReader = {
  ecosystem: 'python',
  files: (tree) => ['pyproject.toml', 'setup.cfg', 'setup.py'].flatMap((name) => tree.named(name)),
  read(source) {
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
      ? byFile[nameOf(source.file)]?.name
      : nameOf(source.file) === 'pyproject.toml' || /setuptools|distutils/.test(source.text);
    if (!isPackageFile) return undefined;
    const packaged = [findValue(toml, 'tool.uv.package'), findValue(toml, 'tool.poetry.package-mode')];
    const isPrivate = source.text.includes('Private :: ') || packaged.includes(false);
    return {
      name,
      description: all.find((metadata) => metadata.description)?.description,
      published: name !== undefined && !isPrivate,
      entries: entriesOf(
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
        ].map((keys) => stringTable(tableAt(toml.tool, ...keys), 'cmd')),
      ),
      dependencies: Object.assign({}, ...all.map(({ dependencies }) => dependencies)),
      devDependencies: devDependenciesOf(toml),
    };
  },
};
