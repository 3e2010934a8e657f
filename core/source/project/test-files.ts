// What a test runner's own settings say that a test is. They are read as text, and never run.
import picomatch from 'picomatch';
import { memoize, perPath } from '../../base/memo.ts';
import { baseName, dirName, extName, inFolder } from '../../base/text/path.ts';
import { readToml } from '../../base/text/toml.ts';
import { descend } from '../packages/reader.ts';
import type { Tree } from '../snapshot/tree.ts';
import { readLiteralSettings, type Setting } from './literal-settings.ts';
import { node } from './toolchains/node.ts';
import { relativeTo } from './toolchains/toolchain.ts';

/** For a path from the settings' folder. Undefined where they leave it open. */
type Verdict = (path: string) => boolean | undefined;

const PYTEST_SECTIONS = [
  ['pytest.ini', 'pytest'],
  ['tox.ini', 'pytest'],
  ['setup.cfg', 'tool:pytest'],
] as const;
const PYTEST_FILES = ['test_*.py', '*_test.py'];
const SCRIPT_CONFIG = /^(vitest|vite|jest)\.([\w-]+\.)?config\.([cm]?[jt]s|json)$|^\.mocharc\.(c?js|jsonc?)$/;
/** Where each runner lists its tests, and what it leaves out: `test.include` in a Vitest config. */
const INCLUDES = /(^|\.)(test\.include|testMatch)$|^(mocha\.)?spec$|^ava\.files$/;
const EXCLUDES = /^test\.exclude$/;
const PROJECTS = /(^|\.)(projects|workspace)$/;
/** `*.test-d.ts` holds assertions for the type checker, which a run of the tests passes over. */
const TYPE_TEST = /\.(test|spec)-d\.\w+$|\.d\.[cm]?ts$/;

function matchGlobs(globs: readonly string[]): (path: string) => boolean {
  const relative = globs
    .map((glob) => glob.replace(/^(<rootDir>|\.)\//, ''))
    .filter((glob) => /^[^!]/.test(glob));
  return relative.length > 0 ? picomatch(relative, { dot: true }) : () => false;
}

function matchPatterns(patterns: readonly string[]): (path: string) => boolean {
  const compiled = patterns.flatMap((pattern) => {
    try {
      return new RegExp(pattern.replace('<rootDir>', '^'));
    } catch {
      return [];
    }
  });
  return (path) => compiled.some((pattern) => pattern.test(`/${path}`));
}

/** The keys of one section of an INI file. A value may run on over indented lines. */
function readIniSection(text: string, name: string): Record<string, string> | undefined {
  const section = text.split(/^(?=\[)/m).find((part) => part.startsWith(`[${name}]`));
  const entries = section?.replace(/^\s*[#;].*/gm, '').matchAll(/^(\w+) *[=:](.*(?:\r?\n+[ \t].*)*)/gm);
  return entries && Object.fromEntries(Array.from(entries, ([, key, value]) => [key, value]));
}

function readPytest(tree: Tree, folder: string): Verdict | undefined {
  const read = (name: string): string => tree.text(inFolder(folder, name)) ?? '';
  const pyproject = read('pyproject.toml');
  const table = pyproject.includes('pytest') ? descend(readToml(pyproject), 'tool', 'pytest') : {};
  const [ini, ...shared] = PYTEST_SECTIONS.map(([file, section]) => readIniSection(read(file), section));
  const inToml = Object.keys(table).length > 0 ? { ...table, ...descend(table, 'ini_options') } : undefined;
  const settings: Record<string, unknown> | undefined = [ini, inToml, ...shared].find(Boolean);
  if (!settings) return undefined;
  const list = (key: string): string[] =>
    [settings[key] ?? []].flat().flatMap((item) => String(item).match(/[^\s"']+/g) ?? []);
  const names = list('python_files').length > 0 ? list('python_files') : PYTEST_FILES;
  const isNamed = matchGlobs(names.map((name) => `**/${name}`));
  const places = list('testpaths').map((place) => place.replace(/\/$/, ''));
  const isPlaced = matchGlobs(places.flatMap((place) => [place, `${place}/**`]));
  const isAnywhere = places.length === 0 || places.includes('.');
  return (path) =>
    isNamed(path) && (isAnywhere || isPlaced(path)) && !/(^|\/)(conftest|__init__)\.py$/.test(path);
}

function readScriptRunners(tree: Tree, folder: string): Verdict | undefined {
  const configs = tree.listFiles(folder).filter((path) => SCRIPT_CONFIG.test(baseName(path)));
  const manifest = tree.text(inFolder(folder, 'package.json')) ?? '';
  const inManifest = /"(jest|mocha|ava)"\s*:\s*\{/.test(manifest) ? [manifest] : [];
  const sources = [...configs.map((path) => tree.text(path) ?? ''), ...inManifest].map(readLiteralSettings);
  const settings = sources.flat();
  const pick = (key: RegExp): Setting[] => settings.filter(({ path }) => key.test(path));
  const values = (key: RegExp): string[] => pick(key).flatMap(({ strings }) => strings);
  const lists = [...pick(INCLUDES), ...pick(/(^|\.)testRegex$/)];
  const isMocha = /"test"\s*:\s*"[^"]*\bmocha\b/.test(manifest);
  const usual = [
    ...(isMocha ? ['test/*.*'] : []),
    ...(/"jest"\s*:/.test(manifest) ? ['**/__tests__/**'] : []),
  ];
  if (settings.length + usual.length === 0) return undefined;
  const isIncluded = matchGlobs(lists.length > 0 ? values(INCLUDES) : usual);
  const isMatched = matchPatterns(values(/(^|\.)testRegex$/));
  const isExcluded = matchGlobs(values(EXCLUDES));
  const isIgnored = matchPatterns(values(/^(jest\.)?testPathIgnorePatterns$/));
  // What one of several runs leaves out, another may take; and a root moves every pattern.
  const isOnlyRun =
    sources.length === 1 && pick(PROJECTS).length + pick(/(^|\.)(root|rootDir|dir)$/).length === 0;
  const isWhole = isOnlyRun && lists.length > 0 && lists.every(({ isLiteral }) => isLiteral);
  return (path) => {
    if (isOnlyRun && (isExcluded(path) || isIgnored(path))) return false;
    return isIncluded(path) || isMatched(path) || (isWhole ? false : undefined);
  };
}

/** Whether the nearest runner's settings take a file as a test; undefined where they do not say. Make one for each question. */
export function createTestJudge(tree: Tree): (path: string) => boolean | undefined {
  const getReader = memoize((read: typeof readPytest) => perPath((folder) => read(tree, folder)));
  return (path) => {
    if (TYPE_TEST.test(path)) return false;
    const extension = extName(path);
    const read = extension === '.py' ? readPytest : node.extensions.includes(extension) && readScriptRunners;
    for (let folder = path; read && folder; ) {
      folder = dirName(folder);
      const verdict = getReader(read)(folder)?.(relativeTo(folder, path));
      // A package with a test script of its own is not run by the settings above it.
      const standsAlone =
        read !== readPytest && /"test"\s*:/.test(tree.text(inFolder(folder, 'package.json')) ?? '');
      if (verdict !== undefined || standsAlone) return verdict;
    }
    return undefined;
  };
}

/** A test in such a place is one even where pytest's settings keep it out of a plain run. */
const TEST_PLACE = /(^|\/)(\w*(tests?|testing|e2e)\w*\/|tests?\.py$)/;

/** Whether a Python file is only named like a test: pytest's settings pass over it, and it lies apart from the tests. */
export function createScriptFilter(tree: Tree): (path: string) => boolean {
  const judge = createTestJudge(tree);
  return (path) => extName(path) === '.py' && !TEST_PLACE.test(path) && judge(path) === false;
}
