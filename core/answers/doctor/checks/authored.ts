import { PATHS } from '../../../base/paths.ts';
import { type Problem, toProblem } from '../../../base/problem.ts';
import type { Subject } from '../subject.ts';

export function checkAuthoredFiles({ unreadable }: Subject): Problem[] {
  if (!unreadable) return [];
  return [toProblem(unreadable.file === PATHS.config ? 'config-invalid' : 'unreadable-file', unreadable)];
}
