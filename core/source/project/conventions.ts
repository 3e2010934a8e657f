import { memoize } from '../../base/memo.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { isRecord } from '../../base/text/json-value.ts';
import type { Frame } from '../snapshot/types.ts';
import { type Convention, testHabitsOf } from './test-habits.ts';
import { firstIn } from './toolchains/toolchain.ts';
import { workspacesOf } from './workspaces.ts';

interface Rule {
  files: string[];
  /** Nothing when the file does not settle it. */
  read(text: string): string | undefined | false;
}

const sentence = (lead: string, facts: (string | false | undefined)[]): string | false => {
  const known = facts.filter(Boolean);
  return known.length > 0 && `${lead}${known.join(', ')}`;
};

function scriptStyle(tool: string, text: string): string {
  const width = /(?:printWidth|lineWidth)"?: ?(\d+)/.exec(text)?.[1];
  const facts = [
    /semi"?: ?false|"semicolons": ?"asNeeded"/.test(text) && 'no semicolons',
    /singleQuote"?: ?true|"quoteStyle": ?"single"/.test(text) && 'single quotes',
    /useTabs"?: ?true|"indentStyle": ?"tab"/.test(text) && 'tabs',
    width && `${width} columns`,
  ];
  return sentence(`Formatted by ${tool}: `, facts) || `Formatted by ${tool}`;
}

function editorStyle(text: string): string | false {
  const general = text.split(/^\[\*\]\s*$/m)[1]?.split(/^\[/m)[0] ?? '';
  const setting = (name: string): string | undefined =>
    new RegExp(`^${name} ?= ?(\\w+)`, 'm').exec(general)?.[1];
  const spaces = setting('indent_style') === 'space' && setting('indent_size');
  return sentence('Indent with ', [
    setting('indent_style') === 'tab' ? 'tabs' : spaces && `${spaces} spaces`,
  ]);
}

function nodeSetup(text: string): string | false {
  const { type, engines } = parseJsonObject(text) ?? {};
  const node = isRecord(engines) && typeof engines.node === 'string' && engines.node;
  return sentence('', [node && `Node ${node}`, type === 'module' && 'ES modules']);
}

const captured = (pattern: RegExp, template: string) => (text: string) => {
  const value = pattern.exec(text)?.[1];
  return value && template.replace('%', value);
};

const RULES: readonly Rule[] = [
  { files: ['package.json'], read: nodeSetup },
  {
    files: ['tsconfig.json', 'tsconfig.base.json'],
    read: (text) => /"strict": ?true/.test(text) && 'TypeScript in strict mode',
  },
  {
    files: ['pyproject.toml', 'setup.cfg', 'setup.py'],
    read: captured(/(?:requires-python|python_requires) ?= ?["']?([<>=~][\d.<>=~, ]+)/, 'Python %'),
  },
  { files: ['go.mod'], read: captured(/^go (\S+)/m, 'Go %') },
  {
    files: ['Cargo.toml'],
    read: (text) =>
      sentence('Rust ', [
        captured(/^edition ?= ?"(\d+)"/m, 'edition %')(text),
        captured(/^rust-version ?= ?"([\d.]+)"/m, 'version % or later')(text),
      ]),
  },
  {
    files: ['pom.xml'],
    read: captured(
      /<(?:maven\.compiler\.(?:release|source)|java\.version)>([\d.]+)</,
      'Code must compile for Java %',
    ),
  },
  { files: ['global.json'], read: captured(/"version": ?"([\w.-]+)"/, '.NET SDK %') },
  { files: ['composer.json'], read: captured(/"php": ?"([^"]{1,40})"/, 'PHP %') },
  { files: ['CMakeLists.txt'], read: captured(/CXX_STANDARD (\d+)/, 'C++%') },
  {
    files: [
      '.prettierrc',
      '.prettierrc.json',
      '.prettierrc.yaml',
      '.prettierrc.yml',
      '.prettierrc.js',
      'prettier.config.js',
    ],
    read: (text) => scriptStyle('Prettier', text),
  },
  { files: ['biome.json', 'biome.jsonc'], read: (text) => scriptStyle('Biome', text) },
  { files: ['.oxfmtrc.json'], read: (text) => scriptStyle('oxfmt', text) },
  {
    files: ['pyproject.toml', 'ruff.toml', '.ruff.toml'],
    read: captured(/^line-length ?= ?(\d+)/m, 'Python lines of up to % columns'),
  },
  {
    files: ['rustfmt.toml', '.rustfmt.toml'],
    read: captured(/^max_width ?= ?(\d+)/m, 'rustfmt wraps at % columns'),
  },
  {
    files: ['pom.xml'],
    read: (text) => text.includes('<googleJavaFormat') && 'Formatted by google-java-format',
  },
  {
    files: ['build.gradle.kts', 'build.gradle'],
    read: captured(/\b(ktlint|ktfmt|googleJavaFormat)\b/, 'Formatted by % through Spotless'),
  },
  { files: ['.clang-format'], read: () => 'Formatted by clang-format' },
  {
    files: ['package.json'],
    read: (text) => /"lint-staged": ?\{/.test(text) && 'A commit runs lint-staged on the staged files',
  },
  { files: ['.pre-commit-config.yaml'], read: () => 'A commit runs the pre-commit checks' },
  { files: ['.editorconfig'], read: editorStyle },
  {
    files: [
      'commitlint.config.js',
      'commitlint.config.mjs',
      'commitlint.config.cjs',
      'commitlint.config.ts',
      '.commitlintrc.json',
      '.commitlintrc',
    ],
    read: (text) => text.includes('conventional') && 'Commit messages follow Conventional Commits',
  },
  { files: ['.changeset/config.json'], read: () => 'A change to a published package needs a changeset' },
];

/** Only what a config file or the tree itself shows. */
export const conventionsOf = memoize((frame: Frame): Convention[] => {
  const workspaces = workspacesOf(frame);
  const folders = [...new Set([...workspaces.map(({ root }) => root.folder), ''])];
  const configured = RULES.flatMap(({ files, read }) => {
    for (const source of folders.flatMap((folder) =>
      files.flatMap((name) => firstIn(frame, folder, name) ?? []),
    )) {
      const text = read(frame.tree.text(source) ?? '');
      if (text) return [{ text, source }];
    }
    return [];
  });
  return [...configured, ...testHabitsOf(frame)];
});
