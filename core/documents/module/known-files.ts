import { baseName } from '../../base/text/path.ts';
import { redactCode } from '../../base/text/secrets.ts';
import { findWorkflow } from '../../source/project/ci.ts';
import { getCiSteps } from '../../source/project/commands.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import { listed } from '../phrases.ts';

// Only files whose names leave their job unclear to a newcomer.
const JOBS: readonly (readonly [RegExp, string])[] = [
  [
    /^(pnpm-workspace\.yaml|go\.work|settings\.gradle(\.kts)?)$|\.sln$/,
    'lists the packages of the workspace',
  ],

  [/^(ARCHITECTURE|DESIGN|project-layout)\b/i, "the authors' account of the design"],

  [/^\.env\.(example|sample|template)$/, 'the environment variables to set'],
  [
    /^\.(nvmrc|node-version|python-version|ruby-version|tool-versions)$|^(rust-toolchain|global\.json)/,
    'pins tool versions',
  ],
  [/^\.?goreleaser\.ya?ml$/, 'release builds'],
  [/^\.pre-commit-config\.yaml$|^lefthook\.ya?ml$/, 'checks that run before a commit'],
];

const CHECKS_SHOWN = 3;

/** When a workflow runs, and the checks of it that a person could type. */
function describeWorkflow(frame: Frame, path: string): string | undefined {
  const summary = findWorkflow(frame.tree, path)?.summary;
  const steps = getCiSteps(frame).filter(({ source, purpose }) => source === path && purpose !== 'install');
  const checks = [...new Set(steps.map(({ command }) => redactCode(command)))];
  if (summary && checks.length > 0) return `${summary}: ${listed(checks, CHECKS_SHOWN)}`;
  // With one job, its file's name has said it.
  return summary && /runs .*,/.test(summary) ? summary : undefined;
}

export function describeFile(frame: Frame, path: string): string | undefined {
  if (/^\.github\/workflows\/[^/]+\.ya?ml$/.test(path)) return describeWorkflow(frame, path);
  const name = baseName(path);
  return JOBS.find(([pattern]) => pattern.test(name))?.[1];
}
