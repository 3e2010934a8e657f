import { readWorkflow } from '../../base/text/workflow.ts';
import { textQuery } from '../snapshot/tree.ts';
import type { Frame } from '../snapshot/types.ts';

const OTHER_CI_FILES = ['.gitlab-ci.yml', '.circleci/config.yml', 'azure-pipelines.yml', '.travis.yml'];

export const findWorkflow = textQuery('workflow', readWorkflow);

/** The workflows that check a change, the main one first. */
export function listCiFiles({ tree }: Frame): string[] {
  const workflows = tree
    .listFiles('.github/workflows')
    .filter((path) => /\.ya?ml$/.test(path) && !/codeql/i.test(path));
  const onChanges = workflows.filter((path) => findWorkflow(tree, path)?.runsOnChanges);
  const named = workflows.filter((path) => /\/(ci|tests?|build|main)\.ya?ml$/.test(path));
  return workflows.length > 0 ? [...new Set([...named, ...onChanges])] : OTHER_CI_FILES.filter(tree.has);
}
