import { code } from '../../base/text/markdown.ts';
import { ranked } from '../../base/text/order.ts';
import type { Analysis } from '../analysis.ts';
import { type Companion, rateCompanion } from '../companions.ts';
import { getVisibility } from '../files.ts';
import type { Finding } from './finding.ts';

const MIN_TOGETHER = 5;
const MIN_SHARE = 0.8;
const MAX_FINDINGS = 5;

/** The files that nearly always change with a changed one, and did not. */
export function findAbsentCompanions(
  { codebase, filesByPath }: Analysis,
  companions: readonly Companion[],
): Finding[] {
  const isVisible = getVisibility(codebase.frame.authored);
  const absent = companions
    .filter(({ together, of }) => together >= MIN_TOGETHER && together / of >= MIN_SHARE)
    .filter(({ path }) => !filesByPath.has(path) && codebase.frame.tree.has(path) && isVisible(path));
  return ranked(absent, rateCompanion, ({ path }) => path)
    .filter(({ path }, at, all) => all.findIndex((other) => other.path === path) === at)
    .slice(0, MAX_FINDINGS)
    .map((companion) => ({
      code: 'companion-unchanged',
      severity: 'note',
      file: companion.path,
      message: `Changed in ${companion.together} of the last ${companion.of} commits to ${code(companion.with)}, but not now.`,
      cause: { path: companion.with },
    }));
}
