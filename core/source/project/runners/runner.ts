/** Something that a task runner runs by name: a make target, a just recipe, a package's script. */
export interface Target {
  name: string;
  /** What it runs, with what it depends on. Two targets with one recipe differ in name alone. */
  recipe: string;
  /** The same as pieces of shell, each of which starts in the runner's folder. A target that it needs is called. */
  steps?: string[];
  /** It fails unless something is typed after its name. */
  needsArguments?: boolean;
  /** The tool runs it when given no name. */
  isDefault?: boolean;
}

export interface TargetFile {
  targets: Target[];
  /** Names that are made up from a pattern, as globs: `test-*` for make's `test-%`. */
  patterns?: string[];
  /** What those of the patterns run that end in their only `*`, each named by what comes before it. */
  families?: Target[];
  /** Files, relative to this one, whose targets are also its own. */
  includes?: string[];
  /** It may have targets that reading cannot show, or it does not parse. */
  isOpen?: boolean;
}

export interface TaskRunner {
  /** The program that is typed before a target's name. */
  tool: string;
  /** What the tool calls a target. */
  noun: string;
  /** Its files, relative to the folder that it runs in, in the order that it prefers them. */
  files: readonly string[];
  /** Folders, relative to the same, in which each script is a target: `test/unit.sh` is `test:unit`. */
  scriptFolders?: readonly string[];
  /** Paths that may add targets and are not read, such as an environment's settings. */
  unreadFiles?: RegExp;
  read(text: string, path: string): TargetFile;
}

/** The indented lines that follow a line, without their indentation. */
export function readIndented(lines: readonly string[], start: number): string[] {
  let end = start + 1;
  while (end < lines.length && !/^\S/.test(lines[end] ?? '')) end++;
  return lines.slice(start + 1, end).flatMap((line) => line.trim() || []);
}

/** A step of a task that may name a folder of its own, perhaps after a template for the root. */
export const startIn = (folder: unknown, step: string): string =>
  typeof folder === 'string' ? `cd ${folder.replace(/^\{\{[^}]*root[^}]*\}\}/i, '.')}\n${step}` : step;
