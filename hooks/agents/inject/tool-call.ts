import { resolve } from 'node:path';
import { CtxdError } from '../../../core/api/errors.ts';
import { locateInside, resolveTypedPath } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { type HookEvent, safeText } from './event.ts';
import { listNamedFiles, listPrograms, translatePowerShell } from './shell.ts';

/** The plain names that a policy uses for Claude Code's tools and for shell programs. */
const PLAIN_NAMES = new Map([
  ['multiedit', 'edit'],
  ['notebookedit', 'edit'],
  ['notebookread', 'read'],
  ['powershell', 'bash'],
  ['rg', 'grep'],
]);
const MAX_COMMAND = 4000;
const MAX_PATCHED = 50;
/** What an agent with no tool for reading runs instead. */
const READING_PROGRAMS = ['cat', 'sed', 'head', 'tail', 'nl'];

function readShellCommand({ tool, toolInput }: HookEvent): string {
  const command = safeText(toolInput.command)?.slice(0, MAX_COMMAND) ?? '';
  if (tool === 'PowerShell') return translatePowerShell(command);
  return tool === 'Bash' ? command : '';
}

/** Every name under which a policy may list this call: the tool's, and those of the programs that it runs. */
export function listCallNames(event: HookEvent): string[] {
  const programs = listPrograms(readShellCommand(event));
  const reads = event.adapter.readsByShell && programs.some((name) => READING_PROGRAMS.includes(name));
  return [event.tool, ...programs, ...(reads ? ['read'] : [])].flatMap((typed) => {
    const name = typed.toLowerCase();
    return [name, PLAIN_NAMES.get(name) ?? name];
  });
}

const PATCHED_FILE = /(?<=^\*\*\* (?:Add|Update|Delete) File: ).+/gm;

const listPatchedFiles = ({ tool, toolInput }: HookEvent): string[] =>
  (tool === 'Edit' && safeText(toolInput.command)?.match(PATCHED_FILE)?.slice(0, MAX_PATCHED)) || [];

/** The paths of this repository that the call touches, with links followed. */
export function listCallPaths(repo: Repository, event: HookEvent): string[] {
  const { toolInput, cwd = repo.root } = event;
  const named =
    safeText(toolInput.file_path) ?? safeText(toolInput.notebook_path) ?? safeText(toolInput.path);
  return (
    named ? [named] : [...listPatchedFiles(event), ...listNamedFiles(readShellCommand(event), cwd)]
  ).flatMap((typed) => {
    try {
      return [resolveTypedPath(repo, locateInside(repo.root, resolve(cwd, typed)))];
    } catch (error) {
      if (error instanceof CtxdError) return [];
      throw error;
    }
  });
}
