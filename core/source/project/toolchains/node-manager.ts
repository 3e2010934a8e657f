// Which of npm, pnpm, Yarn and Bun a folder is worked on with.
import { dirName } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import type { Frame } from '../../snapshot/types.ts';
import { isMember, isYarnClassic } from './node-members.ts';
import { pickFile, readText } from './toolchain.ts';

const LOCKFILES = {
  pnpm: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'],
  yarn: ['yarn.lock'],
  bun: ['bun.lock', 'bun.lockb'],
  npm: ['package-lock.json'],
};

export const EXECUTORS: Record<string, string> = { npm: 'npx', pnpm: 'pnpm exec', yarn: 'yarn', bun: 'bunx' };

/** The manager that the nearest package states, or those whose lock files are nearest. */
function listManagers(frame: Frame, start: string): string[] {
  for (let folder = start; ; folder = dirName(folder)) {
    const stated = /"packageManager"\s*:\s*"(npm|pnpm|yarn|bun)@/.exec(
      readText(frame, folder, 'package.json'),
    )?.[1];
    const locked = Object.entries(LOCKFILES).filter(([, names]) => pickFile(frame, folder, ...names));
    if (!folder || ((stated || locked.length > 0) && !isMember(frame, folder)))
      return stated ? [stated] : locked.map(([name]) => name);
  }
}

export const detectManager = (frame: Frame, { folder }: Package): string =>
  listManagers(frame, folder)[0] ?? 'npm';

// `bun test` is Bun's own runner, not the script.
export const scriptCommand = (manager: string, name: string): string =>
  name === 'test' && manager !== 'bun' ? `${manager} test` : `${manager} run ${name}`;

/** Yarn 2 dropped `workspaces run`. */
export function isRefusedByYarn(frame: Frame, folder: string, command: string): boolean {
  return /^yarn workspaces run /.test(command) && !isYarnClassic(frame, folder);
}

/** False for a command that names another manager than the project's, as a generator's README does. */
export function isOwnManager(frame: Frame, folder: string, command: string): boolean {
  const typed = /^(npm|pnpm|yarn|bun)(?: |$)(?!test .*\.\w+$|.*--(?:prefix|cwd|dir)\b|-C )/.exec(
    command,
  )?.[1];
  const managers = typed ? listManagers(frame, folder) : [];
  return !typed || managers.length === 0 || managers.includes(typed);
}

/** A library's `"node": ">=12"` is the oldest that its users may have, and its own tools need a newer one. */
export const isConsumerRange = ({ tree }: Frame, source: string, range: string): boolean =>
  source.endsWith('package.json') &&
  range.startsWith('>') &&
  /"(exports|peerDependencies|files|types)"\s*:/.test(tree.text(source) ?? '');
