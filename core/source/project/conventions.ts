import { query } from '../../base/query/query.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { isRecord } from '../../base/text/json-value.ts';
import { groupBy } from '../../base/text/order.ts';
import { dirName, isInside } from '../../base/text/path.ts';
import { readToml } from '../../base/text/toml.ts';
import { findElement, readXml } from '../../base/text/xml.ts';
import { findValue } from '../packages/reader.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { installs } from './installed.ts';
import { type Convention, getTestHabits } from './test-habits.ts';
import { isConsumerRange } from './toolchains/node-manager.ts';
import { pickFile, readText } from './toolchains/toolchain.ts';
import { getWorkspaces } from './workspaces.ts';

interface Rule {
  files: string[];
  /** Nothing when the file does not settle it. */
  read(text: string, path: string, frame: Frame): string | undefined | false;
}

const NUMBERS = /^[\d.*<>=~!, ]{1,40}$/;
const LINE_LENGTH_KEYS = ['tool.ruff.line-length', 'tool.black.line-length', 'line-length'];
const IGNORE_KEYS = ['tool.ruff.lint.', 'tool.ruff.', 'lint.', ''].flatMap((table) => [
  `${table}ignore`,
  `${table}extend-ignore`,
]);
const FORMATTER_TABLE = /^\[(tool\.black|(tool\.ruff\.)?format)\]/m;
const FORMATTER_HOOK = /^\s*- id: (black|ruff-format)\b/m;
const LOOSENED = /^[^/\n]*"(strictNullChecks|noImplicitAny)": ?false/m;
const JAVA_VERSION = /^(maven\.compiler\.(release|source)|java\.version)$/;

const sentence = (lead: string, facts: (string | false | undefined)[]): string | false => {
  const known = facts.filter(Boolean);
  return known.length > 0 && `${lead}${known.join(', ')}`;
};

/** A project in JavaScript may keep a `tsconfig.json` for its editor, and a few files of types. */
function isTyped({ tree, map }: Frame, folder: string): boolean {
  const count = (...extensions: string[]): number =>
    extensions
      .flatMap((extension) => tree.withExtension(extension))
      .filter((path) => isInside(folder, path) && !path.endsWith('.d.ts') && map.getRole(path) === 'source')
      .length;
  return 2 * count('.ts', '.tsx', '.mts') >= count('.js', '.jsx', '.mjs');
}

const hasOtherLanguage = (frame: Frame): boolean =>
  getWorkspaces(frame).some(({ root }) => root.ecosystem !== 'npm');

/** The folder of a file whose settings leave some workspace out. */
function findScope(frame: Frame, path: string, ecosystem?: string): string | undefined {
  const folder = dirName(path);
  const rivals = getWorkspaces(frame).filter(({ root }) => !ecosystem || root.ecosystem === ecosystem);
  return folder && rivals.some(({ root }) => !isInside(folder, root.file)) ? `${folder}/` : undefined;
}

const limit = (text: string | false, scope: string | undefined): string | false =>
  text && (scope ? `${text}, for ${scope}` : text);

/** Unless the formatter has the whole project to itself, it says what it formats. */
function scriptStyle(tool: string, text: string, path: string, frame: Frame): string {
  const folder = dirName(path);
  const scope = findScope(frame, path);
  const language =
    pickFile(frame, folder, 'tsconfig.json') && isTyped(frame, folder) ? 'TypeScript' : 'JavaScript';
  const subject = scope ? `${language} in ${scope}` : hasOtherLanguage(frame) && language;
  const lead = `${subject ? `${subject} is formatted` : 'Formatted'} by ${tool}`;
  const width = /(?:printWidth|lineWidth)"?: ?(\d+)/.exec(text)?.[1];
  const facts = [
    /semi"?: ?false|"semicolons": ?"asNeeded"/.test(text) && 'no semicolons',
    /singleQuote"?: ?true|"quoteStyle": ?"single"/.test(text) && 'single quotes',
    /useTabs"?: ?true|"indentStyle": ?"tab"/.test(text) && 'tabs',
    width && `${width} columns`,
  ];
  return sentence(`${lead}: `, facts) || lead;
}

const MAX_EXCEPTIONS = 2;
const MAX_EXCEPTIONS_LENGTH = 80;
/** Formats whose indentation is their own matter. */
const NOT_SOURCE = /^[^a-z]*((ya?ml|json\w*|md|txt|toml|[Mm]akefile|mk|bat|cmd|lock)[^a-z]*)+$/i;

function editorStyle(text: string): string | false {
  const sections = Array.from(text.matchAll(/^\[(.*)\]\s*$([^[]*)/gm), ([, glob = '', body = '']) => {
    const [style, size] = ['style', 'size'].map(
      (key) => new RegExp(`^indent_${key} ?= ?(\\w+)`, 'm').exec(body)?.[1],
    );
    return { glob, style, size };
  });
  const general = sections.find(({ glob }) => glob === '*');
  const describe = ({ style = general?.style, size = general?.size }): string | undefined =>
    style === 'tab' ? 'tabs' : style === 'space' && size ? `${size} spaces` : undefined;
  const usual = general && describe(general);
  const others = sections.filter((section) => describe(section) !== usual && !NOT_SOURCE.test(section.glob));
  if (!usual || others.length > MAX_EXCEPTIONS || others.some((section) => !describe(section))) return false;
  const exceptions = Array.from(
    groupBy(others, describe),
    ([style, same]) => `${style} in ${same.map(({ glob }) => glob).join(' and ')}`,
  );
  const isLong = exceptions.join().length > MAX_EXCEPTIONS_LENGTH;
  return sentence('Indent with ', [
    usual,
    ...(isLong ? ['except in the formats that it lists'] : exceptions),
  ]);
}

function nodeSetup(text: string, path: string, frame: Frame): string | false {
  const { type, engines } = parseJsonObject(text) ?? {};
  const node = isRecord(engines) && typeof engines.node === 'string' && engines.node;
  return sentence('', [
    node && `${isConsumerRange(frame, path, node) ? 'Code must run on ' : ''}Node ${node}`,
    type === 'module' && !hasOtherLanguage(frame) && 'ES modules',
  ]);
}

const captured = (pattern: RegExp, template: string) => (text: string) => {
  const value = pattern.exec(text)?.[1];
  return value && template.replace('%', value);
};

/** The first of these keys that holds a version, a range of them or a number. */
const inToml = (template: string, keys: string[]) => (text: string) => {
  const toml = readToml(text);
  const values = keys.map((key) => findValue(toml, key)).filter((value) => typeof value !== 'object');
  const value = values.map(String).find((written) => NUMBERS.test(written));
  return value && template.replace('%', value);
};

function describeJava(pom: string): string | undefined {
  const stated = readXml(pom).find(({ name, text }) => JAVA_VERSION.test(name) && NUMBERS.test(text));
  return stated && `Code must compile for Java ${stated.text.trim()}`;
}

/** A limit that the linter ignores holds only if a formatter wraps the lines. */
function describeLineLength(text: string, _: string, { tree }: Frame): string | undefined {
  const toml = readToml(text);
  const isIgnored = IGNORE_KEYS.flatMap((key) => findValue(toml, key)).includes('E501');
  const isWrapped =
    FORMATTER_TABLE.test(text) || FORMATTER_HOOK.test(tree.text('.pre-commit-config.yaml') ?? '');
  return isIgnored && !isWrapped
    ? undefined
    : inToml('Python lines of up to % columns', LINE_LENGTH_KEYS)(text);
}

const pythonInToml = inToml('Python %', ['project.requires-python']);
const pythonInSetup = captured(/python_requires ?= ?["']?([<>=~][\d.<>=~, ]+)/, 'Python %');

const phpInComposer = captured(/"php": ?"([^"]{1,40})"/, 'PHP %');

/** A formatter's settings outlive the tool. */
const isInUse = (frame: Frame, program: string): boolean =>
  installs(frame, program) || frame.tree.text('.pre-commit-config.yaml')?.includes(program) === true;

const HOOK_FILES = [
  '.husky/pre-commit',
  '.githooks/pre-commit',
  '.vite-hooks/pre-commit',
  'lefthook.yml',
  '.pre-commit-config.yaml',
];

/** Its settings do nothing until a hook calls it, from a file or from the manifest. */
const hooksLintStaged = (frame: Frame, manifest: string, folder: string): boolean =>
  /"pre-?commit": ?"[^"]*lint-staged/.test(manifest) ||
  [folder, ''].some((own) => HOOK_FILES.some((name) => readText(frame, own, name).includes('lint-staged')));

const RULES: readonly Rule[] = [
  { files: ['package.json'], read: nodeSetup },
  {
    files: ['tsconfig.json', 'tsconfig.base.json'],
    read: (text, path, frame) =>
      /"strict": ?true/.test(text) &&
      !LOOSENED.test(text) &&
      isTyped(frame, dirName(path)) &&
      limit('TypeScript in strict mode', findScope(frame, path, 'npm')),
  },
  {
    files: ['pyproject.toml', 'setup.cfg', 'setup.py'],
    read: (text, path) => (path.endsWith('.toml') ? pythonInToml(text) : pythonInSetup(text)),
  },
  { files: ['go.mod'], read: captured(/^go (\S+)/m, 'Go %') },
  {
    files: ['Cargo.toml'],
    read: (text) =>
      sentence('Rust ', [
        inToml('edition %', ['package.edition', 'workspace.package.edition'])(text),
        inToml('version % or later', ['package.rust-version', 'workspace.package.rust-version'])(text),
      ]),
  },
  { files: ['pom.xml'], read: describeJava },
  { files: ['global.json'], read: captured(/"version": ?"([\w.-]+)"/, '.NET SDK %') },
  { files: ['composer.json'], read: (text) => !/"platform":/.test(text) && phpInComposer(text) },
  { files: ['CMakeLists.txt'], read: captured(/CXX_STANDARD (\d+)/, 'C++%') },
  { files: ['.pre-commit-config.yaml'], read: captured(FORMATTER_HOOK, 'Python is formatted by %') },
  {
    files: [
      '.prettierrc',
      '.prettierrc.json',
      '.prettierrc.yaml',
      '.prettierrc.yml',
      '.prettierrc.js',
      'prettier.config.js',
    ],
    read: (text, path, frame) => isInUse(frame, 'prettier') && scriptStyle('Prettier', text, path, frame),
  },
  { files: ['biome.json', 'biome.jsonc'], read: (...file) => scriptStyle('Biome', ...file) },
  { files: ['.oxfmtrc.json'], read: (...file) => scriptStyle('oxfmt', ...file) },
  {
    files: ['pyproject.toml', 'ruff.toml', '.ruff.toml'],
    read: describeLineLength,
  },
  {
    files: ['rustfmt.toml', '.rustfmt.toml'],
    read: inToml('rustfmt wraps at % columns', ['max_width']),
  },
  {
    files: ['pom.xml'],
    read: (text) => findElement(readXml(text), 'googleJavaFormat') && 'Formatted by google-java-format',
  },
  {
    files: ['build.gradle.kts', 'build.gradle'],
    read: (text) =>
      captured(
        /\b(ktlint|ktfmt|googleJavaFormat)\b/,
        `Formatted by %${/spotless/.test(text) ? ' through Spotless' : ''}`,
      )(text),
  },
  { files: ['.clang-format'], read: () => 'Formatted by clang-format' },
  {
    files: ['package.json'],
    read: (text, path, frame) =>
      /"lint-staged": ?\{/.test(text) &&
      hooksLintStaged(frame, text, dirName(path)) &&
      'A commit runs lint-staged on the staged files',
  },
  {
    files: ['.pre-commit-config.yaml'],
    read: () => 'Once its hook is installed, a commit runs the pre-commit checks',
  },
  { files: ['.editorconfig'], read: (text, path, frame) => limit(editorStyle(text), findScope(frame, path)) },
];

/** Only what a config file or the tree itself shows. */
export const getConventions = query(FRAME, 'conventions', (frame: Frame): Convention[] => {
  const workspaces = getWorkspaces(frame);
  const folders = [...new Set([...workspaces.map(({ root }) => root.folder), ''])];
  const configured = RULES.flatMap(({ files, read }) => {
    for (const source of folders.flatMap((folder) =>
      files.flatMap((name) => pickFile(frame, folder, name) ?? []),
    )) {
      const text = read(frame.tree.text(source) ?? '', source, frame);
      if (text) return [{ text, source }];
    }
    return [];
  });
  return [...configured, ...getTestHabits(frame).filter(({ isCommon }) => isCommon)];
});
