import { baseName } from '../../base/text/path.ts';

const PROJECT_FILE =
  /(^|\/)(package\.json|[tj]sconfig[^/]*\.json|project\.json|nx\.json|lerna\.json|deno\.jsonc?|pnpm-workspace\.yaml|go\.(mod|work)|Cargo\.toml|pyproject\.toml|setup\.(py|cfg)|tox\.ini|pytest\.ini|pom\.xml|(build|settings)\.gradle(\.kts)?|[^/]+\.(csproj|fsproj|vbproj|gemspec)|composer\.json|Gemfile|Rakefile|CMakeLists\.txt|(GNU)?[Mm]akefile|[Jj]ustfile|README(\.(md|rst|txt))?|[Rr]eadme\.md|\.gitattributes|\.gitignore|vite(st)?\.(config|workspace)\.[^/]+|\.oxfmtrc\.json|\.editorconfig|\.prettierrc[^/]*|biome\.jsonc?|\.?ruff\.toml|\.?rustfmt\.toml|\.golangci\.ya?ml)$|^\.github\/workflows\/[^/]+\.ya?ml$/;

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

const NAMED_FILES = new Set(BUNDLER_CONFIGS);

const GUIDE =
  /^(?:(?:docs?|\.github)\/)?(?:contributing|architecture|hacking|develop(?:ment|ing|ers)|\w*design(?:[-_]?doc\w*)?|(?:project|repo|code)[-_](?:layout|structure)|commit-convention)\.(?:md|rst)$/i;

/** A page that maintainers wrote for those who work on the code. */
export const isGuide = (path: string): boolean => GUIDE.test(path);

/** Files that a build is likely to read as text, so that one git run can fetch them all. */
export function isProjectFile(path: string): boolean {
  return PROJECT_FILE.test(path) || NAMED_FILES.has(baseName(path)) || isGuide(path);
}
