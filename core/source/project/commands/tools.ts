// What well-known programs are for. A row's pattern meets the command without its wrappers and folders.
import { compose } from '../../../base/text/compose.ts';
import type { CommandKind } from '../toolchains/toolchain.ts';
import { stripToProgram } from './shell.ts';

/** The files that show where a stack's tools can run. With none, they run anywhere. */
export const STACKS = {
  npm: ['package.json'],
  python: ['pyproject.toml', 'setup.py', 'setup.cfg', 'requirements.txt', 'manage.py'],
  go: ['go.mod'],
  cargo: ['Cargo.toml'],
  maven: ['pom.xml'],
  gradle: ['settings.gradle', 'settings.gradle.kts', 'build.gradle', 'build.gradle.kts'],
  dotnet: [],
  ruby: ['Gemfile'],
  composer: ['composer.json'],
  cmake: ['CMakeLists.txt'],
  swift: ['Package.swift'],
  dart: ['pubspec.yaml'],
  mix: ['mix.exs'],
  sbt: ['build.sbt'],
  deno: ['deno.json', 'deno.jsonc'],
  lua: [],
  shell: [],
  preCommit: ['.pre-commit-config.yaml', 'prek.toml', 'pyproject.toml'],
} as const;

export type Stack = keyof typeof STACKS;

/** Its arguments may only be flags: with a package's name, `npm install` is advice to users. */
const alone = (start: string): RegExp =>
  new RegExp(`^(?:${start})(?: (?!-g\\b|--global|--no-save|--dry-run|--\\S*lock\\w*-only)-\\S+)*$`);
export const starts = (start: string): RegExp => new RegExp(`^(?:${start})(?: |$)`);

type Rows = Partial<Record<CommandKind, RegExp>>;

const TOOLS: Record<Stack, Rows> = {
  npm: {
    install: alone('(?:npm|pnpm|yarn|bun) (?:install|i|ci)|yarn'),
    test: starts('vitest|jest|mocha|ava|playwright test|cypress run|bun test|ng test'),
    lint: starts('eslint|oxlint|biome (?:check|lint|ci)|stylelint|next lint|prettier.* (?:--check|-c)'),
    typecheck: starts('(?:vue-)?tsc.* --noEmit|svelte-check'),
    format: starts('prettier.* (?:--write|-w)|biome format'),
    migrate: starts('prisma migrate (?:dev|deploy)|drizzle-kit (?:migrate|generate)|knex migrate:latest'),
    generate: starts('prisma generate|graphql-codegen|openapi-ts|openapi-typescript'),
  },
  python: {
    install:
      /^((uv sync|(poetry|pdm|pipenv) install)( -.*)?|(uv )?pip3? install( (-[re] ?\S+|--group \S+|-U|['"]?\.\S*))+)$/,
    run: starts('manage\\.py runserver|fastapi dev|uvicorn|flask(?: --\\S+(?: \\w+)?)* run'),
    test: starts('pytest|py\\.test|unittest|manage\\.py test|tox$|nox$'),
    lint: starts('ruff check|flake8|pylint|(?:ruff format|black|isort).* --check'),
    typecheck: starts('mypy|pyright|ty check'),
    format: starts('ruff format|black|isort'),
    migrate: starts(
      'manage\\.py (?:migrate|makemigrations)|alembic (?:upgrade|revision)|flask db (?:upgrade|migrate)',
    ),
  },
  go: {
    install: alone('go mod download'),
    run: /^go run( -tags[ =]\S+)? (\.|main\.go|(\.\/)?cmd(\/(?!gen)\S*)?)( serve\w*| web| start)?( --port[ =]\d+)?$/,
    build: starts('go build|mage build$'),
    test: starts('go test|gotestsum|mage test(?::(?:all|unit|feature))?$'),
    lint: starts('golangci-lint run|go vet|staticcheck|mage lint$'),
    format: starts('go fmt|mage fmt$|(?:gofmt|goimports|gofumpt).* -w'),
    generate: starts('go generate|sqlc generate|buf generate|protoc|swag init|swagger generate|mockery'),
  },
  cargo: {
    run: alone('cargo run(?:(?: -p \\S+)?(?: --bin| --)? (?:serve|server|start))?'),
    migrate: starts('diesel migration run|sqlx migrate run'),
    build: starts('cargo build'),
    test: starts('cargo (?:test|nextest run)'),
    lint: starts('cargo (?:clippy|fmt.* --check)'),
    format: starts('cargo fmt'),
  },
  maven: {
    run: /^mvnw?\b.* (spring-boot:run|quarkus:dev)( |$)/,
    generate: /^mvnw?\b.* generate-(re)?sources( |$)/,
    lint: /^mvnw?\b.* (spotless|checkstyle):check( |$)/,
    format: /^mvnw?\b.* (spotless|spring-javaformat):apply( |$)/,
    build: /^mvnw?\b(.* compile$|(?=.* -DskipTests).* (package|install|verify)( |$))/,
    test: /^mvnw?\b.* (test|verify)( |$)/,
  },
  gradle: {
    run: /^gradlew? (\S*:)?(bootRun|run)$/,
    lint: /^gradlew?\b(?!.* build\b).* (checkstyleMain|spotlessCheck|ktlintCheck|detekt|lint)( |$)/,
    format: /^gradlew?\b.* (spotlessApply|ktlintFormat)( |$)/,
    test: /^gradlew?\b.* (?<!-x )(\S*:)?(test|check)( |$)/,
    build: /^gradlew?( clean| -\S+)* (build|assemble|jar)( |$)/,
  },
  dotnet: {
    install: starts('dotnet restore'),
    run: starts('dotnet (?:run|watch)'),
    build: starts('dotnet build'),
    test: starts('dotnet test'),
    format: starts('dotnet format'),
    migrate: starts('dotnet ef (?:database update|migrations add)'),
  },
  ruby: {
    install: alone('bundle(?: install)?'),
    run: starts('rails (?:server|s)|foreman start'),
    test: starts('rspec|(?:rails|rake) (?:test|spec)(?::\\w+)?'),
    lint: starts('rubocop|standardrb|erb_?lint|brakeman'),
    migrate: starts('(?:rails|rake) (?:db:migrate|db:prepare|g(?:enerate)? migration)'),
  },
  composer: {
    install: alone('composer install'),
    run: starts('artisan serve'),
    test: starts('phpunit|pest|artisan test'),
    lint: starts('phpcs|pint --test|php-cs-fixer (?:check|fix.* --dry-run)'),
    typecheck: starts('phpstan|psalm'),
    format: starts('pint|php-cs-fixer fix|phpcbf'),
    migrate: starts('artisan (?:migrate|make:migration)|console doctrine:migrations:migrate'),
  },
  cmake: { test: starts('ctest') },
  swift: {
    build: starts('swift build'),
    test: starts('swift test'),
    lint: starts('swiftlint|swift[- ]format lint'),
    format: starts('swiftformat|swift[- ]format'),
  },
  dart: {
    install: alone('(?:dart|flutter) pub get|melos (?:bootstrap|bs)'),
    test: starts('(?:dart|flutter|melos(?: run)?) test'),
    lint: starts('(?:dart|flutter|melos(?: run)?) analyze'),
    format: starts('(?:dart|melos(?: run)?) format'),
    generate: starts('(?:dart|flutter)(?: pub)? run build_runner build'),
  },
  mix: {
    install: alone('mix (?:deps\\.get|setup)'),
    run: starts('(?:iex -S )?mix phx\\.server'),
    test: starts('mix test'),
    lint: starts('mix (?:credo|format --check-formatted|deps\\.unlock --check-unused)'),
    typecheck: starts('mix dialyzer'),
    format: starts('mix format'),
    migrate: starts('mix ecto\\.migrate'),
  },
  sbt: { build: starts('sbt compile'), test: starts('sbt \\+?test'), format: starts('sbt scalafmt(?:All)?') },
  deno: { test: starts('deno test'), lint: starts('deno lint'), format: starts('deno fmt') },
  lua: {
    test: starts('busted|luarocks test'),
    lint: starts('luacheck|selene|stylua.* --check'),
    format: starts('stylua'),
  },
  shell: {
    test: starts('bats|shellspec'),
    lint: starts('shellcheck|shfmt.* (?:-d|--diff)'),
    format: starts('shfmt.* (?:-w|--write)'),
  },
  preCommit: { lint: starts('(?:pre-commit|prek) run') },
};

const FOR_JS_OR_PYTHON = /npm|pnpm|yarn|bun|deno|uv|pip3?|poetry|pdm|pipenv|unittest|manage\.py/;
const FOR_COMPILED = /go|gofmt|cargo|mvnw?|gradlew?|dotnet|ctest|swift|sbt/;
const FOR_OTHERS = /bundle|composer|artisan|console|dart|flutter|melos|mix|iex/;
/** Programs that come with a stack, or that are files of the repository. Any other has to be installed. */
export const BUILT_IN = compose()`^(${FOR_JS_OR_PYTHON}|${FOR_COMPILED}|${FOR_OTHERS})$`;

/** With no argument, `generate` needs one of these in its folder. */
export const GENERATOR_FILES: Record<string, string[]> = {
  buf: ['buf.gen.yaml'],
  sqlc: ['sqlc.yaml', 'sqlc.yml', 'sqlc.json'],
};

/** It writes a new migration, where the others apply those that there are. */
export const WRITES_MIGRATION =
  /makemigrations|revision|make:migration|migrations add| migration(?!:| run)\b|generate|:(create|diff|make)|flask db migrate/;

export const REWRITES =
  /(^|\s)(--fix|--write|--apply|--auto-?correct(-all)?)(\s|$)|rubocop.* -[aA]\b|erb_?lint.* -a\b/m;

export interface Tool {
  stack: Stack;
  purpose: CommandKind;
}

const ROWS = Object.entries(TOOLS).flatMap(([stack, rows]) =>
  Object.entries(rows).map(
    ([purpose, pattern]) => ({ stack, purpose, pattern }) as Tool & { pattern: RegExp },
  ),
);

export function findTool(command: string): Tool | undefined {
  const bare = stripToProgram(command);
  return ROWS.find(({ pattern }) => pattern.test(bare));
}
