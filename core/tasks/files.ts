import { globMatcher } from '../text/globs.ts';
import { isInside, normalizeTypedPath } from '../text/path.ts';
import type { Task } from './task.ts';

/** The paths in `files`, without the line numbers and remarks that people put after them. */
export function pathsOf({ files = [] }: Task): string[] {
  const paths = files.map((entry) =>
    normalizeTypedPath(entry.replace(/ (\(.*\)|[-–—] .*)$/, ''))
      .replace(/(:L?|#L)\d[\dL:-]*$/, '')
      .replace(/\/$/, ''),
  );
  return [...new Set(paths.filter(Boolean))];
}

/** Whether a task names a file: itself, by a folder above it or by a glob. */
export function touchedBy(task: Task): (file: string) => boolean {
  const paths = pathsOf(task);
  const matches = globMatcher(paths);
  return (file) => matches(file) || paths.some((path) => isInside(path, file));
}
