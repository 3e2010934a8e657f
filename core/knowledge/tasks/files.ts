import { isAbsolute, relative } from 'node:path';
import type { Repository } from '../../base/git/repository.ts';
import { globMatcher } from '../../base/text/globs.ts';
import { isInside, joinPath, normalizeTypedPath, withoutLines } from '../../base/text/path.ts';
import type { Task } from './task.ts';

const IMPOSSIBLE_PATH = /\p{Cc}|[^/\\]{256}|.{2048}/u;

/** A file as it is stored, from the root; undefined for what can be no path inside the repository. */
export function storedPath({ root }: Repository, typed: string): string | undefined {
  const file = typed.trim();
  if (IMPOSSIBLE_PATH.test(file)) return undefined;
  return joinPath('', isAbsolute(file) ? relative(root, file) : file) || undefined;
}

/** The paths in `files`, without the project's folder before them or the lines and remarks after them. */
export function taskPaths({ files = [], assignedProject = '.' }: Task): string[] {
  const project = normalizeTypedPath(`${assignedProject}/`).replace(/\/+$/, '/');
  const isRooted = /^([a-z]:)?\/./i.test(project);
  const paths = files.map((entry) =>
    withoutLines(normalizeTypedPath(entry.replace(/ (\(.*\)|[-–—] .*)$/, ''))).replace(/\/$/, ''),
  );
  const inside = paths.map((path) =>
    isRooted && path.startsWith(project) ? path.slice(project.length) : path,
  );
  return [...new Set(inside.filter(Boolean))];
}

/** Whether a task names a file: itself, by a folder above it or by a glob. */
export function touchedBy(task: Task): (file: string) => boolean {
  const paths = taskPaths(task);
  const matches = globMatcher(paths);
  return (file) => matches(file) || paths.some((path) => isInside(path, file));
}
