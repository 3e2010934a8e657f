// Tools that generate hook files from their own config, and would overwrite a block added to one.
// ctxd gives such a tool an entry that runs a committed script, and the script holds the usual block.
import type { Repository } from '../../../core/api/git.ts';
import type { YamlPath } from '../../../core/api/json.ts';
import { type HookName, hookCommand } from '../block.ts';
import type { HookFile } from '../hook-file.ts';

export type Settings = Record<string, unknown>;

export interface Entry {
  path: YamlPath;
  value: unknown;
}

export interface Manager {
  name: string;
  /** Found in the hook files that it generates. */
  signature: RegExp;
  /** The first that exists is edited. */
  configs: readonly [string, ...string[]];
  /** From the root. A hook's script is `<folder>/<hook>/ctxd.sh`. */
  findScriptFolder(settings: Settings): string;
  /** Whether the hook goes into the config. `file` is what git runs for it now, unless that is ctxd's alone. */
  takes(settings: Settings, hook: HookName, file: HookFile | undefined): boolean;
  createEntry(settings: Settings, hook: HookName): Entry;
  /** ctxd's entry, and whether it is still as ctxd wrote it. */
  findEntry(settings: Settings, hook: HookName): { path: YamlPath; isEdited: boolean } | undefined;
  /** The entry that earlier releases printed, which fails or is skipped where ours is not. */
  findPrintedEntry(settings: Settings, hook: HookName): YamlPath | undefined;
  /** The suffix of a file beside this one that the tool runs first, with git's whole input. */
  findChainedSuffix?(file: HookFile, hook: HookName): string | undefined;
  /** The texts of the scripts and commands that the tool runs every time that this hook fires. */
  listSureCommands(repo: Repository, hook: HookName, file: HookFile): string[];
}

export const nameScript = (hook: HookName): string => `${hook}/ctxd.sh`;

/** Whether this is a command that earlier releases printed for the user to paste into a config. */
export const isPrintedCommand = (command: unknown, hook: HookName): boolean =>
  command === hookCommand(hook) || command === `sh -c '${hookCommand(hook)} || true'`;
