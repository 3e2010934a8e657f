import { globMatcher } from '../../../base/text/globs.ts';
import { baseName, dirName, extName, joinPath, stemName } from '../../../base/text/path.ts';
import type { Tree } from '../../snapshot/tree.ts';
import { just } from './just.ts';
import { make } from './make.ts';
import { mise } from './mise.ts';
import { rake } from './rake.ts';
import type { Target, TargetFile, TaskRunner } from './runner.ts';
import { cargo, composer, npm } from './scripts.ts';
import { taskfile } from './taskfile.ts';
import { tox } from './tox.ts';

export const RUNNERS = { npm, just, task: taskfile, make, tox, cargo, composer, mise, rake };

export type RunnerName = keyof typeof RUNNERS;

function findIncluded(tree: Tree, from: string, written: string): readonly string[] {
  const path = joinPath(dirName(from), written);
  if (path === undefined) return [];
  if (path.includes('**')) return tree.withExtension(extName(path)).filter(globMatcher([path]));
  return path.includes('*') ? tree.listFiles(dirName(path)).filter(globMatcher([path])) : [path];
}

function listScripts(tree: Tree, folder: string, namespace: string[] = []): Target[] {
  const own = tree.listFiles(folder).flatMap((path) => {
    const recipe = tree.text(path) ?? '';
    const name = [...namespace, stemName(path)].filter((part) => part !== '_default').join(':');
    const needs = /^# ?\[?MISE\]? depends ?=(.*)/m.exec(recipe)?.[1]?.match(/[\w:*-]+/g) ?? [];
    const steps = [...needs.map((other) => `mise run ${other}`), recipe];
    return name && recipe.startsWith('#!') ? [{ name, recipe, steps }] : [];
  });
  return [
    ...own,
    ...tree.listFolders(folder).flatMap((inner) => listScripts(tree, inner, [...namespace, baseName(inner)])),
  ];
}

/** A runner's file with all that it includes, whose paths `includes` then lists. */
export function readTargets(tree: Tree, runner: TaskRunner, path: string): Required<TargetFile> {
  const all: Required<TargetFile> = { targets: [], patterns: [], families: [], includes: [], isOpen: false };
  const files = new Set([path]);
  for (const file of files) {
    const text = tree.text(file);
    const {
      targets = [],
      patterns = [],
      families = [],
      includes = [],
      isOpen,
    } = text ? runner.read(text, file) : {};
    // Settings and compilers' dependency lists are included too, and hold no target that people type.
    const found = includes
      .filter((written) => !/(^|\/|\.)env\b|\.d$/.test(written))
      .map((written) => findIncluded(tree, file, written));
    for (const included of found.flat()) files.add(included);
    all.targets.push(...targets);
    all.patterns.push(...patterns);
    all.families.push(...families);
    all.isOpen ||= isOpen === true || text === undefined || found.some(({ length }) => length === 0);
  }
  const home = path.slice(
    0,
    -(runner.files.findLast((name) => `/${path}`.endsWith(`/${name}`)) ?? baseName(path)).length,
  );
  for (const folder of runner.scriptFolders ?? []) all.targets.push(...listScripts(tree, home + folder));
  return { ...all, includes: [...files].slice(1) };
}
