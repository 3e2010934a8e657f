import { commonFolder, dirName, findUpwards, inFolder, isInside } from '../../../base/text/path.ts';
import type { Ecosystem, Package } from '../../modules/types.ts';
import type { Frame } from '../../snapshot/types.ts';

export const PURPOSES = [
  'install',
  'services',
  'run',
  'assets',
  'build',
  'test',
  'lint',
  'typecheck',
  'format',
  'migrate',
  'generate',
] as const;
export type CommandKind = (typeof PURPOSES)[number];

export type Commands = Partial<Record<CommandKind, string | false>>;

export interface Toolchain {
  ecosystem: Ecosystem;
  /** Its source and its tests. */
  extensions: readonly string[];
  /** What the project itself declares, such as package scripts; run in the package's folder. */
  declared?(frame: Frame, root: Package): Commands;
  /** What the tools do in any project, where the files show that they are in use. */
  usual(frame: Frame, root: Package): Commands;
  /** What the usual command for a purpose needs first, which a checkout lacks. */
  findPrerequisite?(frame: Frame, root: Package, purpose: CommandKind): string | undefined;
  /** Runs a part of the tests, from the repository's root, where `testCommand` runs a whole package's. */
  exampleTest?(frame: Frame, root: Package, typical?: string): string | undefined;
  /** Runs these tests, from the repository's root. `owner` is the package nearest to them. */
  testCommand(frame: Frame, paths: readonly string[], owner: Package, root: Package): string | undefined;
}

/** A word that a POSIX shell reads back as this text. */
export function quoted(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

export function inDir(folder: string, command: string): string {
  return folder ? `cd ${quoted(folder)} && ${command}` : command;
}

export function relativeTo(folder: string, path: string): string {
  return folder ? path.slice(folder.length + 1) : path;
}

export const MAX_TARGETS = 3;

/** A few tests by name, more by their folders, as arguments relative to `base`. */
export function joinTargets(paths: readonly string[], base: string): string {
  const folders = [...new Set(paths.map(dirName))];
  const outermost = folders.filter(
    (folder) => !folders.some((other) => other !== folder && isInside(other, folder)),
  );
  const few = outermost.length <= MAX_TARGETS ? outermost : [commonFolder(paths)];
  const targets = (paths.length <= MAX_TARGETS ? paths : few).map((path) => relativeTo(base, path));
  return targets.includes('') ? '' : ` ${targets.map(quoted).join(' ')}`;
}

/** The first of these files that a folder holds. */
export function pickFile({ tree }: Frame, folder: string, ...names: string[]): string | undefined {
  return names.map((name) => inFolder(folder, name)).find((path) => tree.has(path));
}

/** The folder of the nearest such file above a path. An example's package is not on the map, and still runs by itself. */
export function findHolder(frame: Frame, path: string, name: string): string {
  return findUpwards(dirName(path), (folder) => pickFile(frame, folder, name) !== undefined) ?? '';
}

export function readText({ tree }: Frame, folder: string, name: string): string {
  return tree.text(inFolder(folder, name)) ?? '';
}
