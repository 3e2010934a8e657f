const PROJECT_FILE =
  /(^|\/)(package\.json|[tj]sconfig[^/]*\.json|project\.json|nx\.json|lerna\.json|deno\.jsonc?|pnpm-workspace\.yaml|go\.(mod|work)|Cargo\.toml|pyproject\.toml|setup\.(py|cfg)|tox\.ini|pytest\.ini|pom\.xml|(build|settings)\.gradle(\.kts)?|[^/]+\.(csproj|fsproj|vbproj|gemspec)|composer\.json|Gemfile|Rakefile|CMakeLists\.txt|(GNU)?[Mm]akefile|[Jj]ustfile|README(\.(md|rst|txt))?|[Rr]eadme\.md|\.gitattributes|\.gitignore|vite(st)?\.(config|workspace)\.[^/]+|\.oxfmtrc\.json|\.editorconfig|\.prettierrc[^/]*|biome\.jsonc?|\.?ruff\.toml|\.?rustfmt\.toml|\.golangci\.ya?ml)$|^\.github\/workflows\/[^/]+\.ya?ml$/;

const GUIDE =
  /^(?:(?:docs?|\.github)\/)?(?:contributing|architecture|hacking|develop(?:ment|ing|ers)|\w*design(?:[-_]?doc\w*)?|(?:project|repo|code)[-_](?:layout|structure)|commit-convention)\.(?:md|rst)$/i;

/** A page that maintainers wrote for those who work on the code. */
export const isGuide = (path: string): boolean => GUIDE.test(path);

/** Files that a build is likely to read as text, so that one git run can fetch them all. */
export function isProjectFile(path: string): boolean {
  return PROJECT_FILE.test(path) || isGuide(path);
}
