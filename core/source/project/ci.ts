import { query } from '../../base/query/query.ts';
import { readWorkflow } from '../../base/text/workflow.ts';
import { textQuery } from '../snapshot/tree.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import type { CommandKind } from './toolchains/toolchain.ts';

export interface CiStep {
  purpose: CommandKind;
  command: string;
  source: string;
}

const OTHER_CI_FILES = ['.gitlab-ci.yml', '.circleci/config.yml', 'azure-pipelines.yml', '.travis.yml'];

const KINDS: readonly [CommandKind, RegExp][] = [
  ['typecheck', /\b(type-?check|mypy|pyright|tsc)\b/],
  ['lint', /lint|\b(ruff check|flake8|clippy|vet)\b/],
  ['format', /\b(fmt|format|black|prettier)\b/],
  ['test', /\b(test|pytest|doctest|rspec|ctest|verify|tox)\b/],
  ['build', /\bbuild\b|^make$/],
];

export const findWorkflow = textQuery('workflow', readWorkflow);

function ciFiles({ tree }: Frame): string[] {
  const workflows = tree.listFiles('.github/workflows').filter((path) => /\.ya?ml$/.test(path));
  const onChanges = workflows.filter((path) => findWorkflow(tree, path)?.runsOnChanges);
  const named = workflows.filter((path) => /\/(ci|tests?|build|main)\.ya?ml$/.test(path));
  return workflows.length > 0 ? [...new Set([...named, ...onChanges])] : OTHER_CI_FILES.filter(tree.has);
}

/** The checks that CI runs on a change, as far as a person could type them at the root. */
export const getCiSteps = query(FRAME, 'ciSteps', (frame: Frame): CiStep[] => {
  const steps = new Map<string, CiStep>();
  for (const source of ciFiles(frame)) {
    for (const command of findWorkflow(frame.tree, source)?.commands ?? []) {
      const purpose = KINDS.find(([, words]) => words.test(command))?.[0];
      if (purpose && !steps.has(command)) steps.set(command, { purpose, command, source });
    }
  }
  return [...steps.values()];
});
