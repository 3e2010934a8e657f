import { baseName } from '../../base/text/path.ts';
import { findWorkflow } from '../../source/project/ci.ts';
import type { Tree } from '../../source/snapshot/tree.ts';

// Only files whose names leave their job unclear to a newcomer, or that must not be edited by hand.
const JOBS: readonly (readonly [RegExp, string])[] = [
  [/\.lockb?$|-lock\.(json|yaml)$|^go\.sum$/, 'lock file; change it through the package manager'],
  [
    /^(pnpm-workspace\.yaml|go\.work|settings\.gradle(\.kts)?)$|\.sln$/,
    'lists the packages of the workspace',
  ],
  [/^CONTRIBUTING\b/i, 'how changes are made here'],
  [/^(ARCHITECTURE|DESIGN|project-layout)\b/i, "the authors' account of the design"],
  [/^CODEOWNERS$/, 'who reviews which paths'],
  [/^pull_request_template\b/i, 'what a pull request must state'],
  [/^\.env\.(example|sample|template)$/, 'the environment variables to set'],
  [
    /^\.(nvmrc|node-version|python-version|ruby-version|tool-versions)$|^(rust-toolchain|global\.json)/,
    'pins tool versions',
  ],
  [/^\.?goreleaser\.ya?ml$/, 'release builds'],
  [/^\.pre-commit-config\.yaml$|^lefthook\.ya?ml$/, 'checks that run before a commit'],
];

export function jobOfFile(tree: Tree, path: string): string | undefined {
  if (/^\.github\/workflows\/[^/]+\.ya?ml$/.test(path)) return findWorkflow(tree, path)?.summary ?? '';
  const name = baseName(path);
  return JOBS.find(([pattern]) => pattern.test(name))?.[1];
}
