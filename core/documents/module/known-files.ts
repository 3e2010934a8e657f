import { compose } from '../../base/text/compose.ts';
import { baseName } from '../../base/text/path.ts';
import { redactCode } from '../../base/text/secrets.ts';
import { isBareScript } from '../../source/modules/roles.ts';
import { getCiSteps } from '../../source/project/commands.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { listed } from '../phrases.ts';

const LINTER = /biome|eslint|prettier|oxlint|oxfmt|stylelint|rubocop|erb[-_]lint|ruff|flake8|pylint|golangci/;
const OTHER_LINTER =
  /pint|phpstan|phpcs|php-cs-fixer|rustfmt|clippy|clang-(format|tidy)|swift-?(format|lint)|credo/;
const TEST_RUNNER = /phpunit|vitest|jest|playwright|cypress|karma|pytest|tox|mocha|rspec/;
const SETTINGS_ENDING = /(rc|\.conf(ig)?)?(\.[\w.]+)?$/;

const JOBS: readonly (readonly [RegExp, string])[] = [
  [/^(pnpm-workspace\.yaml|go\.work)$|\.sln$/, 'lists the packages of the workspace'],
  [/^(ARCHITECTURE|DESIGN|project-layout)\b/i, "the authors' account of the design"],
  [/^\.env\.(example|sample|template)$/, 'the environment variables to set'],
  [compose()`^\.?(${LINTER}|${OTHER_LINTER})${SETTINGS_ENDING}`, 'settings for linting and formatting'],
  [compose()`^\.?(${TEST_RUNNER})${SETTINGS_ENDING}`, 'settings for tests'],
  [/^(Dockerfile|(docker-)?compose\b.*\.ya?ml$)/, 'how it is built and run in containers'],
  [/^\.?goreleaser\.ya?ml$/, 'release builds'],
  [/^\.pre-commit-config\.yaml$|^lefthook\.ya?ml$/, 'checks that run before a commit'],
];

const MEDIA = /\.(png|jpe?g|gif|webp|avif|svg|ico|pxm|ai|psd|sketch|woff2?|ttf|eot|mp[34]|webm|pdf)$/;
const LEGAL = /(UN)?LICEN[CS]E|COPYING|NOTICE|AUTHORS|CODE_OF_CONDUCT|SECURITY|FUNDING|CODEOWNERS/;
const FORMS = /(ISSUE|DISCUSSION|PULL_REQUEST)_TEMPLATE|(dependabot|funding)\.ya?ml$|pull_request_template/;
const OF_TOOLS =
  /\.(git[\w-]+$|keep$|\w+ignore$|editorconfig$|vscode\/|idea\/|mvn\/)|gradlew|mvnw|gradle\/wrapper\//;
const BOILERPLATE = /\.lockb?$|-lock\.(json|yaml)$|(^|\/)(go\.sum|__init__\.py|robots\.txt)$/;
const HOUSEKEEPING = compose()`(^|\/)(${LEGAL}|${FORMS}|${OF_TOOLS})|${BOILERPLATE}|${MEDIA}`;

/** Pictures, licences, lock files and the like: every project has them, and nobody looks for them in a doc. */
export const isHousekeeping = (path: string): boolean => HOUSEKEEPING.test(path);

const CHECKS_SHOWN = 3;

/** The checks of a workflow that a person could type. */
function describeWorkflow(frame: Frame, path: string): string | undefined {
  const steps = getCiSteps(frame).filter(({ source, purpose }) => source === path && purpose !== 'install');
  const checks = [...new Set(steps.map(({ command }) => redactCode(command)))];
  return checks.length > 0 ? `runs ${listed(checks, CHECKS_SHOWN)}` : undefined;
}

export function describeFile(frame: Frame, path: string): string | undefined {
  if (/^\.github\/workflows\/[^/]+\.ya?ml$/.test(path)) return describeWorkflow(frame, path);
  const name = baseName(path);
  // `bin/rspec` starts the tool, and holds none of its settings.
  return isBareScript(path) ? undefined : JOBS.find(([pattern]) => pattern.test(name))?.[1];
}
