import { compose } from '../../base/text/compose.ts';
import { baseName } from '../../base/text/path.ts';

const JS_PROJECT = /(package|project|nx|lerna|[tj]sconfig[^/]*)\.json|deno\.jsonc?|pnpm-workspace\.yaml/;
const PYTHON_PROJECT = /pyproject\.toml|setup\.(py|cfg)|(tox|pytest)\.ini/;
const COMPILED_PROJECT =
  /go\.(mod|work)|Cargo\.toml|pom\.xml|(build|settings)\.gradle(\.kts)?|CMakeLists\.txt/;
const OTHER_PROJECT = /[^/]+\.((cs|fs|vb)proj|gemspec)|composer\.json|Gemfile/;
const TASKS = /Rakefile|[^/]+\.rake|(GNU)?[Mm]akefile|[Jj]ustfile|vite(st)?\.(config|workspace)\.[^/]+/;
const ABOUT = /README(\.(md|rst|txt))?|[Rr]eadme\.md|\.git(attributes|ignore)|\.editorconfig/;
const STYLE = /\.oxfmtrc\.json|\.prettierrc[^/]*|biome\.jsonc?|\.?(ruff|rustfmt)\.toml|\.golangci\.ya?ml/;
const WORKFLOW = /^\.github\/workflows\/[^/]+\.ya?ml$/;
const PROJECT_FILE = compose()`(^|\/)(${JS_PROJECT}|${PYTHON_PROJECT}|${COMPILED_PROJECT}|${OTHER_PROJECT}|${TASKS}|${ABOUT}|${STYLE})$|${WORKFLOW}`;

const CONFIGURED_TOOLS =
  'vite vitest electron.vite webpack rspack rsbuild rollup rolldown svelte astro nuxt next vue quasar craco babel metro jest';
const WEBPACK_PARTS = ['common', 'base', 'base.conf', 'base.config', 'config.base', 'config.common', 'mix'];

/** The names of the files in which JavaScript's tools are given aliases. */
export const BUNDLER_CONFIGS: readonly string[] = [
  ...[
    ...CONFIGURED_TOOLS.split(' ').map((tool) => `${tool}.config`),
    ...WEBPACK_PARTS.map((part) => `webpack.${part}`),
  ].flatMap((stem) => ['js', 'mjs', 'cjs', 'ts', 'mts'].map((extension) => `${stem}.${extension}`)),
  ...'.babelrc .babelrc.js babel.config.json jest.config.json deno.json deno.jsonc'.split(' '),
];

const NAMED_FILES = new Set([
  ...BUNDLER_CONFIGS,
  'Package.swift',
  'pubspec.yaml',
  'build.sbt',
  'mix.exs',
  'manage.py',
  'database.yml',
]);

/** What says how the project is run: requirements, Compose files and the scripts near the root. */
const RUN_FILE =
  /(^|\/)(requirements[\w.-]*\.txt|(docker-)?compose[\w.]*\.ya?ml)$|^([\w-]+\/)?scripts?\/[\w-]+(\.sh)?$|^bin\/setup$/;

const FOR_CONTRIBUTORS =
  /contribut(?:e|ing|ors?[-_]guide|ions?)|hacking|develop(?:ment|ing|ers?)(?:[-_]guide)?/;
const ON_DESIGN =
  /architecture|internals|\w*design(?:[-_]?doc\w*)?|(?:project|repo|code)[-_](?:layout|structure)/;
const ON_STYLE =
  /(?:cod(?:e|ing)[-_]?)?(?:style(?:[-_]?guide)?|conventions|guidelines|standards)|commit-convention/;
const ON_WORK =
  /(?:(?:running|writing)[-_])?test(?:ing|s)|building|dev(?:elopment|eloper)?[-_](?:setup|environment)/;
const FOR_AGENTS =
  /(?:^|\/)(?:AGENTS|CLAUDE|GEMINI)\.md$|^\.(?:cursor|windsurf)rules$|^\.github\/copilot-instructions\.md$/;
const RULE_FOLDER = /^\.(?:cursor\/rules|claude\/rules|github\/instructions)\/.+\.mdc?$/;
const GUIDE_FOLDER = /(?:^|\/)(?:contribut(?:ing|e|ors?)|dev(?:elopment|elopers?|guide|docs)?|internals)\//;
const PAGE = /\.(?:mdx?|rst)$/;

const AGENT_GUIDE = compose()`${FOR_AGENTS}|${RULE_FOLDER}`;
const NAMED_GUIDE = compose('i')`(?:^|\/)(?:${FOR_CONTRIBUTORS}|${ON_DESIGN}|${ON_STYLE}|${ON_WORK})${PAGE}`;
const FILED_GUIDE = compose(
  'i',
)`^(?:docs?|website|\.github)(?=\/).*${GUIDE_FOLDER}.*${PAGE}|^contributing\/.*${PAGE}`;

export const isAgentGuide = (path: string): boolean => AGENT_GUIDE.test(path);

const DESIGN_PAGE = compose('i')`(?:^|\/)(?:${ON_DESIGN})${PAGE}`;

/** It explains how the code is made, and not how to work on it. */
export const isDesignPage = (path: string): boolean => DESIGN_PAGE.test(path);

/** It lies in a folder of pages for contributors, such as `docs/contributing/`. */
export const isFiledGuide = (path: string): boolean => FILED_GUIDE.test(path);

/** By its path, a page that maintainers wrote for those who work on the code. */
export const isGuide = (path: string): boolean =>
  /(mdx?|mdc|rst|rules)$/.test(path) && (NAMED_GUIDE.test(path) || isAgentGuide(path) || isFiledGuide(path));

/** Files that a build is likely to read as text, so that one git run can fetch them all. */
export function isProjectFile(path: string): boolean {
  return PROJECT_FILE.test(path) || NAMED_FILES.has(baseName(path)) || RUN_FILE.test(path) || isGuide(path);
}
