import { join, relative, sep } from 'node:path';
import { InputError } from '../../core/api/errors.ts';
import { type Backup, startBackup } from '../../core/api/files.ts';
import { type Repository, readConfiguredHooks } from '../../core/api/git.ts';
import { ALL_HOOKS, HOOKS, type HookName, hookText } from './block.ts';
import { type FileEdit, holdsOnlyBlock, planBlock, planBlockRemoval } from './edit.ts';
import { findCall, readHookFile } from './hook-file.ts';
import { removeLaunchers, writeLaunchers } from './launchers.ts';
import { planLineEnds } from './line-ends.ts';
import { readManagerConfig } from './managers/config.ts';
import { detectHookManager, MANAGERS } from './managers/index.ts';
import type { Manager } from './managers/manager.ts';
import { planMerge, planUnmerge } from './managers/merge.ts';
import { findPlaces, type HookDir, nativeFolder, resolvePlace, shownPath } from './places.ts';
import { writeRunner } from './runner.ts';

export interface HookChange {
  hook: HookName;
  path: string;
  /** The file is in the work tree, where teammates get it once it is committed. */
  shared: boolean;
  action: FileEdit['action'] | 'manual';
  /** The tool whose config `path` is. */
  manager?: string;
  /** For `manual`: who owns the hook, and the lines that the user has to add to which file. */
  advice?: { owner: string; file: string; lines: string[] };
}

interface Plan {
  changes: HookChange[];
  edits: FileEdit[];
}

const isShared = (repo: Repository, path: string): boolean =>
  path.startsWith(repo.root + sep) && !path.startsWith(repo.commonDir + sep);

function planFile(repo: Repository, place: HookDir, hook: HookName): Plan {
  const old = readHookFile(join(place.folder, hook));
  const manager = detectHookManager(old);
  const suffix = old && manager ? manager.findChainedSuffix?.(old, hook) : '';
  if (suffix === undefined) return { changes: [], edits: [] };
  const path = join(place.folder, hook + suffix);
  const subject = {
    hook,
    path: shownPath(repo, path),
    shared: place.kind !== 'foreign' && isShared(repo, path),
  };
  if (place.kind !== 'foreign') {
    const edit = planBlock(path, hook, place.kind === 'native' ? 'native' : 'shared', place.kind === 'husky');
    return { changes: [{ ...subject, action: edit.action }], edits: [edit] };
  }
  if (findCall(readHookFile(path)?.text, hook))
    return { changes: [{ ...subject, action: 'unchanged' }], edits: [] };
  const lines = hookText(hook, 'global').trimEnd().split('\n');
  const advice = { owner: 'a hooks folder outside this repository', file: path, lines };
  return { changes: [{ ...subject, action: 'manual', advice }], edits: [] };
}

function planFolder(repo: Repository, place: HookDir, hooks: readonly HookName[]): Plan[] {
  const plans = hooks.map((hook) => planFile(repo, place, hook));
  const isCommitted = place.kind !== 'foreign' && isShared(repo, join(place.folder, HOOKS[0]));
  const lineEnds = isCommitted && planLineEnds(repo, place.folder, hooks, true);
  return lineEnds ? [...plans, { changes: [], edits: [lineEnds] }] : plans;
}

function planManager(repo: Repository, manager: Manager, place: HookDir, hooks: readonly HookName[]): Plan[] {
  const readOthers = (hook: HookName): ReturnType<typeof readHookFile> =>
    holdsOnlyBlock(join(place.folder, hook)) ? undefined : readHookFile(join(place.folder, hook));
  const owned = hooks.filter((hook) => detectHookManager(readOthers(hook)) === manager);
  // With husky or a global folder in charge, a config that is lying about runs nothing.
  const found =
    place.kind === 'native' || place.kind === 'folder' || owned.length > 0
      ? readManagerConfig(repo, manager.configs)
      : undefined;
  const config = found ?? { file: manager.configs[0], text: '', settings: {} };
  const taken = (found ? hooks : owned).filter((hook) =>
    manager.takes(config.settings, hook, readOthers(hook)),
  );
  if (taken.length === 0) return [];
  const { edits, changed, unmerged } = planMerge(repo, manager, config, taken);
  const changes = taken.map((hook): HookChange => {
    const subject = { hook, path: config.file, shared: true, manager: manager.name };
    const lines = unmerged.get(hook);
    if (lines)
      return { ...subject, action: 'manual', advice: { owner: manager.name, file: config.file, lines } };
    return { ...subject, action: changed.includes(hook) ? 'updated' : 'unchanged' };
  });
  return [{ changes, edits }];
}

function applyEdits(repo: Repository, edits: readonly FileEdit[], backup: Backup): void {
  for (const { path, loses } of edits)
    if (loses) backup.save(relative(isShared(repo, path) ? repo.root : repo.commonDir, path), loses);
  for (const { apply } of edits) apply?.();
}

export interface Installation {
  hooks: HookChange[];
  /** The files of the work tree that changed. */
  toCommit: string[];
}

/** Every change is planned before any is made, so a refusal leaves all the hooks as they were. */
export async function installHooks(
  repo: Repository,
  {
    dryRun = false,
    hooks = HOOKS,
    backup = startBackup(repo),
  }: { dryRun?: boolean; hooks?: readonly HookName[]; backup?: Backup } = {},
): Promise<Installation> {
  const [{ active, upcoming }, configured] = await Promise.all([findPlaces(repo), readConfiguredHooks(repo)]);
  const inGitConfig = hooks.filter((hook) =>
    configured.listCommands(hook).some((command) => findCall(command, hook)),
  );
  const needed = hooks.filter((hook) => !inGitConfig.includes(hook));
  const plans = [
    ...(upcoming ? [active, upcoming] : [active]).flatMap((place) => planFolder(repo, place, needed)),
    ...MANAGERS.flatMap((manager) => planManager(repo, manager, active, needed)),
  ];
  const edits = plans.flatMap((plan) => plan.edits).filter(({ apply }) => apply);
  if (!dryRun) {
    writeRunner(repo);
    applyEdits(repo, edits, backup);
    await writeLaunchers(repo);
  }
  return {
    hooks: [
      ...inGitConfig.map(
        (hook): HookChange => ({
          hook,
          path: '.git/config',
          shared: false,
          action: 'unchanged',
          manager: 'git',
        }),
      ),
      ...plans.flatMap(({ changes }) => changes),
    ],
    toCommit: edits.filter(({ path }) => isShared(repo, path)).map(({ path }) => shownPath(repo, path)),
  };
}

/** lefthook and pre-commit rename a hook that is in their way. */
const RENAMED = ['', '.old', '.legacy'];

export interface Removal {
  /** The files that held ctxd's hooks or entries. */
  files: string[];
  /** What has to be taken out by hand. */
  left: InputError[];
}

/** Takes ctxd out of every folder and config that may hold it. A file that cannot be edited does not stop the rest. */
export async function uninstallHooks(
  repo: Repository,
  backup: Backup = startBackup(repo),
  hooks: readonly HookName[] = ALL_HOOKS,
): Promise<Removal> {
  const { active } = await findPlaces(repo);
  const usual = [nativeFolder(repo), join(repo.root, '.husky')].map((folder) => resolvePlace(repo, folder));
  const folders = new Set(
    [active, ...usual].flatMap((place) => (place && place.kind !== 'foreign' ? place.folder : [])),
  );
  const edits: FileEdit[] = [];
  const left: InputError[] = [];
  const attempt = (plan: () => FileEdit | FileEdit[] | undefined): void => {
    try {
      edits.push(...[plan() ?? []].flat());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      left.push(error);
    }
  };
  for (const folder of folders) {
    for (const hook of hooks)
      for (const suffix of RENAMED) attempt(() => planBlockRemoval(join(folder, hook + suffix), hook));
    if (isShared(repo, join(folder, HOOKS[0]))) attempt(() => planLineEnds(repo, folder, hooks, false));
  }
  for (const manager of MANAGERS) {
    attempt(() => {
      const config = readManagerConfig(repo, manager.configs);
      if (!config) return undefined;
      const { edits, stuck } = planUnmerge(repo, manager, config, hooks);
      const fix = 'Delete the entry, and run `ctxd uninstall` again.';
      for (const hook of stuck)
        left.push(
          new InputError(config.file, undefined, `ctxd's ${hook} entry cannot be taken out safely`, fix),
        );
      return edits;
    });
  }
  applyEdits(repo, edits, backup);
  removeLaunchers(repo, active, hooks);
  const files = edits
    .map(({ path }) => shownPath(repo, path))
    .filter((path) => !path.endsWith('.gitattributes'));
  return { files, left };
}
