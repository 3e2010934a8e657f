import { join } from 'node:path';
import { InputError } from '../../core/api/errors.ts';
import {
  addedRules,
  IGNORE_FILES,
  IGNORE_HEADER,
  listFolder,
  readTextInside,
  recordBackup,
  remove,
  removeInside,
  startBackup,
  tryStat,
  writeInside,
} from '../../core/api/files.ts';
import type { Repository } from '../../core/api/git.ts';
import {
  type Cleared,
  clearContext,
  inspectLayout,
  setAttributes,
  trackedOutputs,
} from '../../core/api/layout.ts';
import { cacheFolder, PATHS } from '../../core/api/paths.ts';
import { type BackupRecord, removeAgentsBlock } from '../../core/api/refresh.ts';
import { dirName, isInside, sortedUnique } from '../../core/api/text.ts';
import { stopDaemon } from '../../daemon/control.ts';
import { type AgentChanges, uninstallAgents } from '../agents/install/install.ts';
import { uninstallHooks } from './install.ts';
import { runnerPath } from './runner.ts';

export interface Teardown extends Cleared {
  hooks: string[];
  daemonsStopped: number;
  agentsBlock: boolean;
  /** The committed docs among the removed files; git shows them as deleted. */
  tracked: string[];
  agents: AgentChanges;
  hookBackup?: BackupRecord;
  warnings: string[];
  /** What still holds something of ctxd's, and has to be edited by hand. */
  left: { file: string; message: string; fix?: string }[];
}

const WORK_FILES = /^(queue|search|parsing|checkpoint|index-\d+|conversations-v1|unfinished-v1)$/;
const RECORDS = /^(state|withheld|staged|docs-staged|docs-held|churn|failure)\.json$/;
const PROCESS_FILES = /^(daemon\..+|\w+\.lock)$/;

/** The rest of the state folder, such as backups and prose, cannot be made again for free. */
const isDisposable = (name: string): boolean =>
  [WORK_FILES, RECORDS, PROCESS_FILES].some((pattern) => pattern.test(name));

/** Worktrees share their hooks, so an uninstall concerns the daemon of each. */
async function stopAllDaemons(repo: Repository): Promise<number> {
  const linked = listFolder(repo.commonDir, 'worktrees').map((name) =>
    join(repo.commonDir, 'worktrees', name),
  );
  const stopped = await Promise.all(
    [repo.commonDir, ...linked].map((gitDir) =>
      stopDaemon({ ...repo, gitDir, stateDir: join(gitDir, 'ctxd') }),
    ),
  );
  return stopped.filter(Boolean).length;
}

function removeGenerated(repo: Repository): Cleared {
  if (inspectLayout(repo).kind === 'foreign') return { removed: [] };
  // Agents' sessions stay, and so must the rule that keeps them out of commits.
  const hidesSessions = (path: string): boolean =>
    isInside(dirName(path), PATHS.sessions) && listFolder(repo.root, PATHS.sessions).length > 0;
  const present = IGNORE_FILES.filter(
    (path) => readTextInside(repo.root, path)?.includes(IGNORE_HEADER) && !hidesSessions(path),
  );
  const kept = new Map(present.map((path) => [path, addedRules(repo, path)]));
  const attributes = setAttributes(repo, false).filter((path) => !tryStat(join(repo.root, path)));
  const cleared = clearContext(repo, { ownOnly: true });
  for (const [path, rules] of kept) {
    if (rules.length > 0) writeInside(repo, path, `${rules.join('\n')}\n`);
    else removeInside(repo, path);
  }
  const removed = sortedUnique([...cleared.removed, ...present, ...attributes]).filter(
    (path) => !kept.get(path)?.length,
  );
  return { ...cleared, removed };
}

function removeState(repo: Repository): void {
  remove(cacheFolder(repo));
  const names = listFolder(repo.stateDir, '.');
  const disposable = names.filter(isDisposable);
  if (disposable.length === names.length) remove(repo.stateDir);
  else for (const name of disposable) remove(join(repo.stateDir, name));
}

function tryRemoveAgentsBlock(repo: Repository, left: InputError[]): ReturnType<typeof removeAgentsBlock> {
  try {
    return removeAgentsBlock(repo);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    left.push(
      new InputError(error.file, error.line, error.reason, "Delete what is left of ctxd's block by hand."),
    );
    return { changed: false, warnings: [] };
  }
}

/** Undoes `init`. Authored files, backups and prose stay. */
export async function tearDown(repo: Repository): Promise<Teardown> {
  const agents = uninstallAgents(repo);
  const backup = startBackup(repo);
  const { files: hooks, left } = await uninstallHooks(repo, backup);
  remove(runnerPath(repo));
  const daemonsStopped = await stopAllDaemons(repo);
  const { changed: agentsBlock, warnings } = tryRemoveAgentsBlock(repo, left);
  const cleared = removeGenerated(repo);
  removeState(repo);
  const tracked = (await trackedOutputs(repo)).docs.filter((path) => cleared.removed.includes(path));
  return {
    hooks,
    tracked,
    agents,
    daemonsStopped,
    agentsBlock,
    ...cleared,
    hookBackup: recordBackup(backup),
    warnings,
    left: left.map(({ file, message, fix }) => ({ file, message, fix })),
  };
}
