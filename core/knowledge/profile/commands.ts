import { inFolder, joinPath } from '../../base/text/path.ts';
import { node } from '../../source/project/toolchains/node.ts';
import { packagesAround } from '../../source/project/workspaces.ts';
import type { Frame } from '../../source/snapshot/types.ts';

const PLACED = /^(?:cd ([\w@./-]+) && )?([^&|;]+)$/;
const SCRIPT = /^(?:npm|pnpm|yarn|bun) run ([\w:.-]*\w)$|^(?:npm|pnpm|yarn) (test)$/;
const PROJECT = /^dotnet test (\w[\w./-]*)(?: |$)/;

/** The folder, script or project that a simple command names and the repository lacks. */
export function findMissing(
  frame: Frame,
  command: string,
  exists: (path: string) => boolean,
): string | undefined {
  const [, typed = '', rest = ''] = PLACED.exec(command.trim()) ?? [];
  const folder = joinPath('', typed);
  if (folder === undefined) return undefined;
  if (!exists(folder)) return `the folder ${folder}`;
  const project = joinPath(folder, PROJECT.exec(rest)?.[1] ?? '');
  if (project && !exists(project)) return project;
  const script = SCRIPT.exec(rest)?.slice(1).join('');
  const packages = packagesAround(frame, node, inFolder(folder, 'package.json'));
  const isLacking = script && packages.length > 0 && !packages.some(({ scripts }) => script in scripts);
  return isLacking ? `the script "${script}"` : undefined;
}
