import { PATHS } from '../../../base/paths.ts';
import { type Problem, problemOf } from '../../../base/problem.ts';
import type { Subject } from '../subject.ts';

export function checkAuthoredFiles({ unreadable }: Subject): Problem[] {
  if (!unreadable) return [];
  return [problemOf(unreadable.file === PATHS.config ? 'config-invalid' : 'unreadable-file', unreadable)];
}
