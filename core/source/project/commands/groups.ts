// Which workspace a command serves, and so which other commands are its rivals.
import { dirName } from '../../../base/text/path.ts';
import type { Frame } from '../../snapshot/types.ts';
import { pickFile } from '../toolchains/toolchain.ts';
import { findRoot, getWorkspaces, TOOLCHAINS } from '../workspaces.ts';
import type { Action } from './effects.ts';
import { STACKS, type Stack } from './tools.ts';

/** The root file of the workspace in which a stack's tools run; nothing where the folder is in none. */
export function findGroup(frame: Frame, stack: Stack, start: string): string | undefined {
  if (stack === 'dotnet') return getWorkspaces(frame).find(({ root }) => root.ecosystem === stack)?.root.file;
  if (STACKS[stack].length === 0) return getWorkspaces(frame)[0]?.root.file ?? stack;
  for (let folder = start; ; folder = dirName(folder)) {
    const file = pickFile(frame, folder, ...STACKS[stack]);
    const own = frame.map.packages.find(
      (it) => it.folder === folder && (it.ecosystem === stack || it.file === file),
    );
    const toolchain = TOOLCHAINS.find(({ ecosystem }) => ecosystem === own?.ecosystem);
    if (own && toolchain) return findRoot(frame, toolchain, own).file;
    if (file || !folder) return file;
  }
}

function findActionGroup(frame: Frame, { stack, runner, command, folder }: Action): string | undefined {
  const byProgram = /\b(uv|poetry|python3?) /.test(command)
    ? 'python'
    : /^(\w+=\S* )*go /.test(command) && 'go';
  const own = stack ?? (runner === 'npm' || runner === 'composer' ? runner : byProgram);
  if (!own || own === 'preCommit' || own === 'shell') return undefined;
  return (
    findGroup(frame, own, folder) ??
    getWorkspaces(frame).find(({ root }) => root.ecosystem === own)?.root.file
  );
}

/** The one workspace that these actions work in, if there is just one. */
export function findOnlyGroup(frame: Frame, actions: readonly Action[]): string | undefined {
  const [only, another] = new Set(actions.flatMap((action) => findActionGroup(frame, action) ?? []));
  return another ? undefined : only;
}

/** What serves no one workspace stands for the largest in its folder. */
export function findHomeGroup(frame: Frame, folder: string): string {
  const roots = getWorkspaces(frame).map(({ root }) => root);
  return (
    (
      roots.find((root) => root.folder === folder) ??
      frame.map.packages.find((own) => folder && own.folder === folder) ??
      roots[0]
    )?.file ?? ''
  );
}
