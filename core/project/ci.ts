import type { Frame } from '../graph/types.ts';
import { memoize } from '../memo.ts';
import type { Purpose } from './toolchains/toolchain.ts';

export interface CiStep {
  purpose: Purpose;
  command: string;
  source: string;
}

const OTHER_CI_FILES = ['.gitlab-ci.yml', '.circleci/config.yml', 'azure-pipelines.yml', '.travis.yml'];
const RUNS_ON_CHANGES = /^(on:.*pull_request|\s+(- )?pull_request(:|\s*$))/m;
const STEP = /^(\s*(?:- )?)(?:run|script|command):[ \t]*(.*)$/;
const RUNNABLE =
  /^(npm|npx|pnpm|yarn|bun|make|just|go|cargo|mvn|gradle|dotnet|pytest|ruff|mypy|flake8|black|tox|nox|uv|poetry|bundle|composer|golangci-lint|ctest|python3? -m (?!pip|venv)|\.\/\w|(bin|ci|scripts?|tools)\/)/;
/** Variables, pipes and sequences only make sense in their job. */
const NEEDS_ITS_JOB = /[$|;&<>\\`]|\b(install|publish|release|deploy|upload|download|coverage)\b/;

const KINDS: readonly [Purpose, RegExp][] = [
  ['typecheck', /\b(type-?check|mypy|pyright|tsc)\b/],
  ['lint', /lint|\b(ruff check|flake8|clippy|vet)\b/],
  ['format', /\b(fmt|format|black|prettier)\b/],
  ['test', /\b(test|pytest|doctest|rspec|ctest|verify|tox)\b/],
  ['build', /\bbuild\b|^make$/],
];

const indentOf = (line: string): number => line.length - line.trimStart().length;

/** The lines of the list item around line `at`. */
function itemAround(lines: readonly string[], at: number, indent: number): readonly string[] {
  const isOutside = (line: string): boolean => line.trim() !== '' && indentOf(line) < indent;
  let start = at;
  while (start > 0 && !isOutside(lines[start] ?? '')) start--;
  let end = at + 1;
  while (end < lines.length && !isOutside(lines[end] ?? '')) end++;
  return lines.slice(start, end);
}

/** Read line by line: a YAML parser would take longer to load than the rest of a refresh. */
function commandsIn(text: string): string[] {
  const lines = text.split('\n').slice(0, 3000);
  return lines.flatMap((line, at) => {
    const [, lead, value = ''] = STEP.exec(line) ?? [];
    if (lead === undefined) return [];
    if (itemAround(lines, at, lead.length).some((other) => /working[-_]?directory:/i.test(other))) return [];
    if (value && !value.startsWith('|')) return [value.replace(/^(['"])(.*)\1$/, '$2').replace(/ #.*/, '')];
    const after = lines.slice(at + 1, at + 40);
    const end = after.findIndex((other) => other.trim() !== '' && indentOf(other) <= lead.length);
    const block = after
      .slice(0, end === -1 ? undefined : end)
      .map((other) => other.trim().replace(/^- /, ''));
    return block.some((command) => /^(cd|pushd) |\\$/.test(command)) ? [] : block;
  });
}

function ciFiles({ tree }: Frame): string[] {
  const workflows = tree.filesIn('.github/workflows').filter((path) => /\.ya?ml$/.test(path));
  const onChanges = workflows.filter((path) => RUNS_ON_CHANGES.test(tree.text(path) ?? ''));
  const named = workflows.filter((path) => /\/(ci|tests?|build|main)\.ya?ml$/.test(path));
  return workflows.length > 0 ? [...new Set([...named, ...onChanges])] : OTHER_CI_FILES.filter(tree.has);
}

/** The checks that CI runs on a change, as far as a person could type them at the root. */
export const ciStepsOf = memoize((frame: Frame): CiStep[] => {
  const steps = new Map<string, CiStep>();
  for (const source of ciFiles(frame)) {
    for (const command of commandsIn(frame.tree.text(source) ?? '').map((text) => text.trim())) {
      if (
        command.length > 100 ||
        !RUNNABLE.test(command) ||
        NEEDS_ITS_JOB.test(command) ||
        steps.has(command)
      )
        continue;
      const purpose = KINDS.find(([, words]) => words.test(command))?.[0];
      if (purpose) steps.set(command, { purpose, command, source });
    }
  }
  return [...steps.values()];
});
