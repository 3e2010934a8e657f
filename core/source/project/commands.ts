import { query } from '../../base/query/query.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { getCiSteps } from './ci.ts';
import { taskCommands } from './task-runners.ts';
import { type CommandKind, type Commands, inDir, PURPOSES } from './toolchains/toolchain.ts';
import { getWorkspaces, type Workspace } from './workspaces.ts';

export interface ProjectCommand {
  purpose: CommandKind;
  /** To run at the repository's root. */
  command: string;
  /** The file that shows it. */
  source: string;
}

function toList(commands: Commands | undefined, source: string): ProjectCommand[] {
  return PURPOSES.flatMap((purpose) => {
    const command = commands?.[purpose];
    return command ? [{ purpose, command, source }] : [];
  });
}

const toolName = ({ command }: ProjectCommand): string | undefined => command.split(' ', 1)[0];

/** CI knows the arguments that a checker really needs, such as the folders to check. */
function asCiRunsIt(frame: Frame, usual: ProjectCommand): ProjectCommand {
  if (usual.purpose !== 'lint' && usual.purpose !== 'typecheck') return usual;
  return (
    getCiSteps(frame).find((step) => step.purpose === usual.purpose && toolName(step) === toolName(usual)) ??
    usual
  );
}

function firstForEachPurpose(candidates: readonly ProjectCommand[]): ProjectCommand[] {
  return PURPOSES.flatMap((wanted) => candidates.find(({ purpose }) => purpose === wanted) ?? []);
}

function listCommands(frame: Frame, { toolchain, root }: Workspace, ownsTasks: boolean): ProjectCommand[] {
  const usual = toList(toolchain.usual(frame, root), root.file);
  return firstForEachPurpose([
    ...toList(toolchain.declared?.(frame, root), root.file),
    ...(ownsTasks ? taskCommands(frame, root.folder) : []),
    ...(root.folder ? usual : usual.map((command) => asCiRunsIt(frame, command))),
  ]).map((found) => ({ ...found, command: inDir(root.folder, found.command) }));
}

/** How to install, build, test and lint: what the project declares first, then what its tools do. */
export const getCommands = query(FRAME, 'commands', (frame: Frame): ProjectCommand[] => {
  const workspaces = getWorkspaces(frame);
  const folders = workspaces.map(({ root }) => root.folder);
  const own = workspaces.flatMap((workspace, place) =>
    listCommands(frame, workspace, folders.indexOf(workspace.root.folder) === place),
  );
  const atRoot = folders.includes('') ? [] : firstForEachPurpose(taskCommands(frame, ''));
  const found = [...atRoot, ...own];
  const onlyInCi = getCiSteps(frame).filter((step) => !found.some(({ purpose }) => purpose === step.purpose));
  return [...found, ...firstForEachPurpose(onlyInCi)].sort(
    (a, b) => PURPOSES.indexOf(a.purpose) - PURPOSES.indexOf(b.purpose),
  );
});
