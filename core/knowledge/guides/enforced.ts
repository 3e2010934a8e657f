// The rules that a project's checks enforce, whether or not a guide states them.
import { query } from '../../base/query/query.ts';
import { asRecord } from '../../base/text/json-value.ts';
import { readToml } from '../../base/text/toml.ts';
import { readYamlDocuments } from '../../base/text/yaml.ts';
import { findValue } from '../../source/packages/reader.ts';
import { findWorkflow, listCiFiles } from '../../source/project/ci.ts';
import { listTasks } from '../../source/project/commands.ts';
import { inDir } from '../../source/project/toolchains/toolchain.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import { FRAME, type Frame } from '../../source/snapshot/types.ts';
import type { Topic } from './topics.ts';
import { findTranslationRule } from './translations.ts';

export interface EnforcedRule {
  text: string;
  source: string;
  line: number;
  weight: number;
  topic?: Topic;
}

interface Check extends Pick<EnforcedRule, 'text' | 'weight' | 'topic'> {
  /** For each kind of file, what a line of it holds where the check is on. Its first group replaces `%` in the text. */
  signs: [files: RegExp, sign: RegExp][];
}

const WORKFLOW = /^\.github\/workflows\/|^\.gitlab-ci\.yml$|^\.circleci\//;
const BUILD = /^(pom\.xml|build\.gradle(\.kts)?|build\.sbt)$/;
const PYTHON = /^(pyproject\.toml|setup\.cfg|tox\.ini|pytest\.ini|\.coveragerc)$/;
const PRE_COMMIT = /^\.pre-commit-config\.yaml$/;
const ANYTHING = /\S/;

const CHECKS: readonly Check[] = [
  {
    text: 'Every commit needs a Signed-off-by line: use `git commit -s`.',
    weight: 3.25,
    topic: 'signOff',
    signs: [
      [/^\.github\/dco\.ya?ml$/, ANYTHING],
      [WORKFLOW, /uses: \S*\bdco\b/i],
    ],
  },
  {
    text: 'Commit messages must follow Conventional Commits.',
    weight: 3,
    topic: 'message',
    signs: [
      [/^(commitlint\.config\.|\.commitlintrc)/, /conventional/],
      [/^package\.json$/, /"@commitlint\/config-conventional"(?!:)/],
      [PRE_COMMIT, /id: conventional-pre-commit/],
    ],
  },
  {
    text: "A pull request's title must follow Conventional Commits.",
    weight: 2.9,
    topic: 'message',
    signs: [[WORKFLOW, /uses: \S*action-semantic-pull-request/]],
  },
  {
    text: 'A change to a published package needs a changeset.',
    weight: 2.75,
    topic: 'changelog',
    signs: [[/^\.changeset\/config\.json$/, ANYTHING]],
  },
  {
    text: 'A pull request needs an entry for the changelog.',
    weight: 2.5,
    topic: 'changelog',
    signs: [[WORKFLOW, /uses: \S*changelog-(?:enforcer|check)|towncrier check/]],
  },
  {
    text: 'Never commit straight to the main branch: a hook refuses it.',
    weight: 2.5,
    signs: [[PRE_COMMIT, /id: no-commit-to-branch/]],
  },
  {
    text: 'Install with % only: any other package manager is refused.',
    weight: 2.5,
    signs: [[/^package\.json$/, /"preinstall": ".*only-allow (\w+)/]],
  },
  {
    text: 'Never change a model without its migration: CI runs `%`.',
    weight: 3,
    signs: [[WORKFLOW, /\b(makemigrations(?: --[\w-]+)* --check|alembic check)\b/]],
  },
  {
    text: 'Never break the public API: % compares it with an earlier version.',
    weight: 3,
    signs: [
      [BUILD, /\b(japicmp|revapi|binary-compatibility-validator|mima)(?:\b|(?=[A-Z]))/],
      [WORKFLOW, /\b(cargo[ -]semver-checks|diagnose-api-breaking-changes|go-apidiff|griffe(?= check))\b/],
    ],
  },
  {
    text: "A package may import only what Checkstyle's import control allows it.",
    weight: 3,
    signs: [[/^(config\/)?checkstyle\/import-control\.xml$/, /<import-control\b/]],
  },
  {
    text: 'Never write a URL with plain HTTP: the nohttp check fails the build.',
    weight: 2.5,
    signs: [[BUILD, /\bio\.spring\.nohttp\b/]],
  },
  {
    text: 'Every source file needs the licence header.',
    weight: 2.5,
    signs: [
      [BUILD, /apache-rat-plugin|\bapache\.rat\b|\blicenseHeader(?:File)?\b/],
      [/^\.licenserc\.ya?ml$/, /^header:/],
      [PRE_COMMIT, /id: insert-license/],
    ],
  },
  {
    text: 'Test coverage must not fall below %%.',
    weight: 2.25,
    signs: [
      [PYTHON, /fail[-_]under ?[= ] ?([1-9]\d+)/],
      [WORKFLOW, /fail-under[= ]([1-9]\d+)/],
    ],
  },
  {
    text: 'Leave no compiler warning: it fails the build.',
    weight: 2,
    signs: [
      [BUILD, /["'>]-Werror["'<]|<failOnWarning>true|allWarningsAsErrors(?: = |\.set\()true/],
      [/^Directory\.Build\.props$/, /<TreatWarningsAsErrors>true/i],
      [WORKFLOW, /compile .*--warnings-as-errors|RUSTFLAGS: .*-D ?warnings/],
    ],
  },
];

const FOLDERS = [
  '',
  '.github',
  '.github/workflows',
  '.circleci',
  '.changeset',
  'checkstyle',
  'config/checkstyle',
];
const COMMENT = /^\s*(#|\/\/|<!--)/;
const MAX_BANNED = 5;

/** Counted from 1, and 0 where no line but a comment passes. */
const findLine = (tree: Tree, source: string, passes: (line: string) => boolean): number =>
  (tree.text(source) ?? '').split('\n').findIndex((line) => passes(line) && !COMMENT.test(line)) + 1;

function applyCheck(tree: Tree, paths: readonly string[], { signs, text, ...rest }: Check): EnforcedRule[] {
  for (const [files, sign] of signs) {
    for (const source of paths.filter((path) => files.test(path))) {
      const line = findLine(tree, source, (own) => sign.test(own));
      if (!line) continue;
      const value = sign.exec(tree.text(source)?.split('\n')[line - 1] ?? '')?.[1] ?? '';
      return [{ ...rest, text: text.replace('%', value), source, line }];
    }
  }
  return [];
}

const DIRTY_TREE = /\bgit diff\b.*--exit-code/;
const RUNNER = /^(go|make|just|task|npm|pnpm|yarn|bun|cargo|mix|composer|dart|uv|\.\/\S+) /;
const REWRITES = /(\b|_)(gen|generate|codegen|fmt|format|tidy|build|update|docs|sync)(\b|_)/;

/** A step that writes files, before one that fails if git sees a difference. */
function listComparedSteps(frame: Frame): EnforcedRule[] {
  return listCiFiles(frame).flatMap((source) => {
    const steps = (findWorkflow(frame.tree, source)?.commands ?? []).flatMap(({ command, folder }) =>
      command.split(/ && |; /).map((part) => ({ command: part, folder })),
    );
    return steps.flatMap(({ command, folder }, at) => {
      const writer = command.replace(/(?<=^go mod tidy) -diff$/, '');
      const isCompared = writer !== command || DIRTY_TREE.test(steps[at + 1]?.command ?? '');
      if (!isCompared || !RUNNER.test(writer) || !REWRITES.test(writer) || /[$`|]/.test(writer)) return [];
      const text = `Run \`${inDir(folder, writer)}\` and commit the result: CI fails if it changes a file.`;
      return [
        {
          text,
          source,
          line: findLine(frame.tree, source, (own) => own.includes(command)) || 1,
          weight: 2.75,
        },
      ];
    });
  });
}

/** A task that writes the generated files again, and fails if they differ. */
function listComparingTasks(frame: Frame): EnforcedRule[] {
  return listTasks(frame, '').flatMap(({ command, recipe, source }) => {
    const compares = DIRTY_TREE.test(recipe) || /git status --porcelain[\s\S]*\bexit 1/.test(recipe);
    const name = command.split(' ').at(-1) ?? '';
    if (!compares || !/check|verify/.test(name) || /clean|dirty|git|release/.test(name)) return [];
    const line = findLine(frame.tree, source, (own) => own.trim().replace(/^"/, '').startsWith(name)) || 1;
    return [
      {
        text: `Never commit stale generated files: \`${command}\` fails on them.`,
        source,
        line,
        weight: 2.75,
      },
    ];
  });
}

const listField = (items: unknown, field: string): unknown[] =>
  [items ?? []].flat().map((item) => (typeof item === 'string' ? item : asRecord(item)[field]));

/** The names that each linter's file bans throughout the project. */
const BAN_LISTS: [files: RegExp, read: (text: string) => unknown[]][] = [
  [
    /^(pyproject|\.?ruff)\.toml$/,
    (text) =>
      ['tool.ruff.lint.', 'tool.ruff.', 'lint.'].flatMap((table) =>
        Object.keys(asRecord(findValue(readToml(text), `${table}flake8-tidy-imports.banned-api`))),
      ),
  ],
  [
    /^\.?clippy\.toml$/,
    (text) =>
      ['methods', 'types', 'macros'].flatMap((kind) =>
        listField(findValue(readToml(text), `disallowed-${kind}`), 'path'),
      ),
  ],
  [
    /^\.golangci\.ya?ml$/,
    (text) =>
      ['linters.settings', 'linters-settings']
        .map((table) => findValue(asRecord(readYamlDocuments(text)[0]), `${table}.depguard.rules`))
        .flatMap((rules) => Object.values(asRecord(rules)).map(asRecord))
        .flatMap(({ files, deny }) =>
          listField(files, '').every((glob) => glob === '$all') ? listField(deny, 'pkg') : [],
        ),
  ],
];

function listBans(tree: Tree): EnforcedRule[] {
  return tree.listFiles('').flatMap((source) => {
    const read = BAN_LISTS.find(([files]) => files.test(source))?.[1];
    const text = (read && tree.text(source)) ?? '';
    const found = /banned-api|disallowed-|depguard/.test(text) ? (read?.(text) ?? []) : [];
    const names = [...new Set(found)].filter((name) => typeof name === 'string' && /^[\w./:-]+$/.test(name));
    if (names.length === 0) return [];
    const shown = names.slice(0, MAX_BANNED).map((name) => `\`${name}\``);
    const line = findLine(tree, source, (own) => own.includes(String(names[0]))) || 1;
    const rest = names.length > MAX_BANNED ? ', among others' : '';
    return [
      { text: `Never use what the linter bans: ${shown.join(', ')}${rest}.`, source, line, weight: 3.25 },
    ];
  });
}

export const getEnforcedRules = query(FRAME, 'enforcedRules', (frame: Frame): EnforcedRule[] => {
  const { tree } = frame;
  const paths = FOLDERS.flatMap((folder) => tree.listFiles(folder));
  return [
    ...CHECKS.flatMap((check) => applyCheck(tree, paths, check)),
    ...[...listComparedSteps(frame), ...listComparingTasks(frame)].slice(0, 2),
    ...listBans(tree),
    ...findTranslationRule(frame).map(
      (rule): EnforcedRule => ({ ...rule, weight: 3.5, topic: 'translations' }),
    ),
  ];
});
